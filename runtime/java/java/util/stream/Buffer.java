package java.util.stream;

import java.util.Arrays;
import java.util.Comparator;

/** A growing array of elements, which serves for sorting, for toArray and as a stream's builder. */
abstract class Buffer<T> extends Sink<T> {
    int size;
    private boolean isBuilt;

    abstract void send(int index, Sink<T> sink);

    /** The order is null for the natural one, which is the only one for numbers. */
    abstract void sort(Comparator<? super T> order);

    final void checkNotBuilt() {
        if (isBuilt) throw new IllegalStateException();
    }

    final void markBuilt() {
        checkNotBuilt();
        isBuilt = true;
    }

    static final class OfObjects<T> extends Buffer<T> implements Stream.Builder<T> {
        T[] elements = (T[]) new Object[8];

        public void accept(T element) {
            checkNotBuilt();
            if (size == elements.length) elements = Arrays.copyOf(elements, 2 * size);
            elements[size++] = element;
        }

        void send(int index, Sink<T> sink) { sink.accept(elements[index]); }

        void sort(Comparator<? super T> order) { Arrays.sort(elements, 0, size, order); }

        public Stream<T> build() {
            markBuilt();
            return Arrays.stream(elements, 0, size);
        }
    }

    static final class OfInts extends Buffer<Integer> implements IntStream.Builder {
        int[] elements = new int[8];

        public void accept(int element) {
            checkNotBuilt();
            if (size == elements.length) elements = Arrays.copyOf(elements, 2 * size);
            elements[size++] = element;
        }

        void send(int index, Sink<Integer> sink) { sink.accept(elements[index]); }

        void sort(Comparator<? super Integer> order) { Arrays.sort(elements, 0, size); }

        public IntStream build() {
            markBuilt();
            return Arrays.stream(elements, 0, size);
        }
    }

    static final class OfLongs extends Buffer<Long> implements LongStream.Builder {
        long[] elements = new long[8];

        public void accept(long element) {
            checkNotBuilt();
            if (size == elements.length) elements = Arrays.copyOf(elements, 2 * size);
            elements[size++] = element;
        }

        void send(int index, Sink<Long> sink) { sink.accept(elements[index]); }

        void sort(Comparator<? super Long> order) { Arrays.sort(elements, 0, size); }

        public LongStream build() {
            markBuilt();
            return Arrays.stream(elements, 0, size);
        }
    }

    static final class OfDoubles extends Buffer<Double> implements DoubleStream.Builder {
        double[] elements = new double[8];

        public void accept(double element) {
            checkNotBuilt();
            if (size == elements.length) elements = Arrays.copyOf(elements, 2 * size);
            elements[size++] = element;
        }

        void send(int index, Sink<Double> sink) { sink.accept(elements[index]); }

        void sort(Comparator<? super Double> order) { Arrays.sort(elements, 0, size); }

        public DoubleStream build() {
            markBuilt();
            return Arrays.stream(elements, 0, size);
        }
    }
}
