package java.util;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** A spliterator over a range of an array. */
abstract class ArraySpliterator<T> implements Spliterator<T> {
    int position;
    final int end, traits;

    ArraySpliterator(int length, int from, int to, int characteristics) {
        if (from > to) throw new ArrayIndexOutOfBoundsException("origin(" + from + ") > fence(" + to + ")");
        Bounds.checkArrayRange(from, to, length);
        position = from;
        end = to;
        traits = characteristics | SIZED | SUBSIZED;
    }

    public long estimateSize() { return end - position; }

    public int characteristics() { return traits; }

    public Comparator<? super T> getComparator() { return Spliterators.naturalIfSorted(this); }

    /** Gives up the first half of what remains, and returns where that begins. */
    final int skipHalf() {
        int from = position;
        position = from + end >>> 1;
        return from;
    }

    static final class OfObjects<T> extends ArraySpliterator<T> {
        private final Object[] array;

        OfObjects(Object[] array, int from, int to, int characteristics) {
            super(array.length, from, to, characteristics);
            this.array = array;
        }

        public boolean tryAdvance(Consumer<? super T> action) {
            Objects.requireNonNull(action);
            if (position >= end) return false;
            action.accept((T) array[position++]);
            return true;
        }

        public void forEachRemaining(Consumer<? super T> action) {
            Objects.requireNonNull(action);
            int from = position;
            position = end;
            for (int i = from; i < end; i++) action.accept((T) array[i]);
        }

        public Spliterator<T> trySplit() {
            return end - position < 2 ? null : new OfObjects<T>(array, skipHalf(), position, traits);
        }
    }

    static final class OfInts extends ArraySpliterator<Integer> implements Spliterator.OfInt {
        private final int[] array;

        OfInts(int[] array, int from, int to, int characteristics) {
            super(array.length, from, to, characteristics);
            this.array = array;
        }

        public boolean tryAdvance(IntConsumer action) {
            Objects.requireNonNull(action);
            if (position >= end) return false;
            action.accept(array[position++]);
            return true;
        }

        public void forEachRemaining(IntConsumer action) {
            Objects.requireNonNull(action);
            int from = position;
            position = end;
            for (int i = from; i < end; i++) action.accept(array[i]);
        }

        public Spliterator.OfInt trySplit() {
            return end - position < 2 ? null : new OfInts(array, skipHalf(), position, traits);
        }
    }

    static final class OfLongs extends ArraySpliterator<Long> implements Spliterator.OfLong {
        private final long[] array;

        OfLongs(long[] array, int from, int to, int characteristics) {
            super(array.length, from, to, characteristics);
            this.array = array;
        }

        public boolean tryAdvance(LongConsumer action) {
            Objects.requireNonNull(action);
            if (position >= end) return false;
            action.accept(array[position++]);
            return true;
        }

        public void forEachRemaining(LongConsumer action) {
            Objects.requireNonNull(action);
            int from = position;
            position = end;
            for (int i = from; i < end; i++) action.accept(array[i]);
        }

        public Spliterator.OfLong trySplit() {
            return end - position < 2 ? null : new OfLongs(array, skipHalf(), position, traits);
        }
    }

    static final class OfDoubles extends ArraySpliterator<Double> implements Spliterator.OfDouble {
        private final double[] array;

        OfDoubles(double[] array, int from, int to, int characteristics) {
            super(array.length, from, to, characteristics);
            this.array = array;
        }

        public boolean tryAdvance(DoubleConsumer action) {
            Objects.requireNonNull(action);
            if (position >= end) return false;
            action.accept(array[position++]);
            return true;
        }

        public void forEachRemaining(DoubleConsumer action) {
            Objects.requireNonNull(action);
            int from = position;
            position = end;
            for (int i = from; i < end; i++) action.accept(array[i]);
        }

        public Spliterator.OfDouble trySplit() {
            return end - position < 2 ? null : new OfDoubles(array, skipHalf(), position, traits);
        }
    }
}
