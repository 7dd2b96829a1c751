package java.util;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** Conversions between spliterators, arrays and iterators. */
public final class Spliterators {
    /** How many elements a split takes from a source that can only be walked. */
    private static final int BATCH = 1024;

    private Spliterators() {}

    static int sized(int characteristics) {
        boolean mayChange = (characteristics & Spliterator.CONCURRENT) != 0;
        return mayChange ? characteristics : characteristics | Spliterator.SIZED | Spliterator.SUBSIZED;
    }

    private static int unsized(int characteristics) {
        return characteristics & ~(Spliterator.SIZED | Spliterator.SUBSIZED);
    }

    private static int subsized(int characteristics) {
        return (characteristics & Spliterator.SIZED) != 0 ? characteristics | Spliterator.SUBSIZED : characteristics;
    }

    static <T> Comparator<T> naturalIfSorted(Spliterator<?> source) {
        if (!source.hasCharacteristics(Spliterator.SORTED)) throw new IllegalStateException();
        return null;
    }

    // Objects.

    public static <T> Spliterator<T> emptySpliterator() { return spliterator(new Object[0], 0); }

    public static <T> Spliterator<T> spliterator(Object[] array, int characteristics) {
        return spliterator(array, 0, array.length, characteristics);
    }

    public static <T> Spliterator<T> spliterator(Object[] array, int from, int to, int characteristics) {
        return new ArraySpliterator.OfObjects<T>(array, from, to, characteristics);
    }

    public static <T> Spliterator<T> spliterator(Collection<? extends T> collection, int characteristics) {
        return new IteratorSpliterator<T>(collection, characteristics);
    }

    public static <T> Spliterator<T> spliterator(Iterator<? extends T> iterator, long size, int characteristics) {
        return new IteratorSpliterator<T>(iterator, size, sized(characteristics));
    }

    public static <T> Spliterator<T> spliteratorUnknownSize(Iterator<? extends T> iterator, int characteristics) {
        return new IteratorSpliterator<T>(iterator, Long.MAX_VALUE, unsized(characteristics));
    }

    public static <T> Iterator<T> iterator(Spliterator<? extends T> source) {
        Objects.requireNonNull(source);
        return new Iterator<T>() {
            private final Consumer<T> keep = element -> coming = element;
            private T coming;
            private boolean isFetched;

            public boolean hasNext() { return isFetched || (isFetched = source.tryAdvance(keep)); }

            public void forEachRemaining(Consumer<? super T> action) {
                Objects.requireNonNull(action);
                if (isFetched) action.accept(next());
                source.forEachRemaining(action);
            }

            public T next() {
                if (!hasNext()) throw new NoSuchElementException();
                isFetched = false;
                return coming;
            }
        };
    }

    /** A spliterator for which only tryAdvance need be written. */
    public abstract static class AbstractSpliterator<T> implements Spliterator<T> {
        long estimate;
        int traits;

        protected AbstractSpliterator(long estimate, int characteristics) {
            this.estimate = estimate;
            traits = subsized(characteristics);
        }

        public long estimateSize() { return estimate; }

        public int characteristics() { return traits; }

        public Spliterator<T> trySplit() {
            if (estimateSize() <= 1) return null;
            Object[] batch = new Object[BATCH];
            int[] count = {0};
            Consumer<T> keep = element -> batch[count[0]++] = element;
            while (count[0] < BATCH && tryAdvance(keep)) continue;
            if (estimate != Long.MAX_VALUE) estimate -= count[0];
            return count[0] == 0 ? null : Spliterators.<T>spliterator(batch, 0, count[0], traits);
        }
    }

    // Elements of type int.

    public static Spliterator.OfInt emptyIntSpliterator() { return spliterator(new int[0], 0); }

    public static Spliterator.OfInt spliterator(int[] array, int characteristics) {
        return spliterator(array, 0, array.length, characteristics);
    }

    public static Spliterator.OfInt spliterator(int[] array, int from, int to, int characteristics) {
        return new ArraySpliterator.OfInts(array, from, to, characteristics);
    }

    public static Spliterator.OfInt spliterator(PrimitiveIterator.OfInt iterator, long size, int characteristics) {
        return over(iterator, size, sized(characteristics));
    }

    public static Spliterator.OfInt spliteratorUnknownSize(PrimitiveIterator.OfInt iterator, int characteristics) {
        return over(iterator, Long.MAX_VALUE, unsized(characteristics));
    }

    private static Spliterator.OfInt over(PrimitiveIterator.OfInt iterator, long size, int characteristics) {
        Objects.requireNonNull(iterator);
        return new AbstractIntSpliterator(size, characteristics) {
            public boolean tryAdvance(IntConsumer action) {
                Objects.requireNonNull(action);
                if (!iterator.hasNext()) return false;
                action.accept(iterator.nextInt());
                return true;
            }

            public Comparator<? super Integer> getComparator() { return naturalIfSorted(this); }
        };
    }

    public static PrimitiveIterator.OfInt iterator(Spliterator.OfInt source) {
        Objects.requireNonNull(source);
        return new PrimitiveIterator.OfInt() {
            private final IntConsumer keep = element -> coming = element;
            private int coming;
            private boolean isFetched;

            public boolean hasNext() { return isFetched || (isFetched = source.tryAdvance(keep)); }

            public void forEachRemaining(IntConsumer action) {
                Objects.requireNonNull(action);
                if (isFetched) action.accept(nextInt());
                source.forEachRemaining(action);
            }

            public int nextInt() {
                if (!hasNext()) throw new NoSuchElementException();
                isFetched = false;
                return coming;
            }
        };
    }

    public abstract static class AbstractIntSpliterator implements Spliterator.OfInt {
        private long estimate;
        private final int traits;

        protected AbstractIntSpliterator(long estimate, int characteristics) {
            this.estimate = estimate;
            traits = subsized(characteristics);
        }

        public long estimateSize() { return estimate; }

        public int characteristics() { return traits; }

        public Spliterator.OfInt trySplit() {
            if (estimate <= 1) return null;
            int[] batch = new int[BATCH];
            int[] count = {0};
            IntConsumer keep = element -> batch[count[0]++] = element;
            while (count[0] < BATCH && tryAdvance(keep)) continue;
            if (estimate != Long.MAX_VALUE) estimate -= count[0];
            return count[0] == 0 ? null : spliterator(batch, 0, count[0], traits);
        }
    }

    // Elements of type long.

    public static Spliterator.OfLong emptyLongSpliterator() { return spliterator(new long[0], 0); }

    public static Spliterator.OfLong spliterator(long[] array, int characteristics) {
        return spliterator(array, 0, array.length, characteristics);
    }

    public static Spliterator.OfLong spliterator(long[] array, int from, int to, int characteristics) {
        return new ArraySpliterator.OfLongs(array, from, to, characteristics);
    }

    public static Spliterator.OfLong spliterator(PrimitiveIterator.OfLong iterator, long size, int characteristics) {
        return over(iterator, size, sized(characteristics));
    }

    public static Spliterator.OfLong spliteratorUnknownSize(PrimitiveIterator.OfLong iterator, int characteristics) {
        return over(iterator, Long.MAX_VALUE, unsized(characteristics));
    }

    private static Spliterator.OfLong over(PrimitiveIterator.OfLong iterator, long size, int characteristics) {
        Objects.requireNonNull(iterator);
        return new AbstractLongSpliterator(size, characteristics) {
            public boolean tryAdvance(LongConsumer action) {
                Objects.requireNonNull(action);
                if (!iterator.hasNext()) return false;
                action.accept(iterator.nextLong());
                return true;
            }

            public Comparator<? super Long> getComparator() { return naturalIfSorted(this); }
        };
    }

    public static PrimitiveIterator.OfLong iterator(Spliterator.OfLong source) {
        Objects.requireNonNull(source);
        return new PrimitiveIterator.OfLong() {
            private final LongConsumer keep = element -> coming = element;
            private long coming;
            private boolean isFetched;

            public boolean hasNext() { return isFetched || (isFetched = source.tryAdvance(keep)); }

            public void forEachRemaining(LongConsumer action) {
                Objects.requireNonNull(action);
                if (isFetched) action.accept(nextLong());
                source.forEachRemaining(action);
            }

            public long nextLong() {
                if (!hasNext()) throw new NoSuchElementException();
                isFetched = false;
                return coming;
            }
        };
    }

    public abstract static class AbstractLongSpliterator implements Spliterator.OfLong {
        private long estimate;
        private final int traits;

        protected AbstractLongSpliterator(long estimate, int characteristics) {
            this.estimate = estimate;
            traits = subsized(characteristics);
        }

        public long estimateSize() { return estimate; }

        public int characteristics() { return traits; }

        public Spliterator.OfLong trySplit() {
            if (estimate <= 1) return null;
            long[] batch = new long[BATCH];
            int[] count = {0};
            LongConsumer keep = element -> batch[count[0]++] = element;
            while (count[0] < BATCH && tryAdvance(keep)) continue;
            if (estimate != Long.MAX_VALUE) estimate -= count[0];
            return count[0] == 0 ? null : spliterator(batch, 0, count[0], traits);
        }
    }

    // Elements of type double.

    public static Spliterator.OfDouble emptyDoubleSpliterator() { return spliterator(new double[0], 0); }

    public static Spliterator.OfDouble spliterator(double[] array, int characteristics) {
        return spliterator(array, 0, array.length, characteristics);
    }

    public static Spliterator.OfDouble spliterator(double[] array, int from, int to, int characteristics) {
        return new ArraySpliterator.OfDoubles(array, from, to, characteristics);
    }

    public static Spliterator.OfDouble spliterator(
            PrimitiveIterator.OfDouble iterator, long size, int characteristics) {
        return over(iterator, size, sized(characteristics));
    }

    public static Spliterator.OfDouble spliteratorUnknownSize(
            PrimitiveIterator.OfDouble iterator, int characteristics) {
        return over(iterator, Long.MAX_VALUE, unsized(characteristics));
    }

    private static Spliterator.OfDouble over(PrimitiveIterator.OfDouble iterator, long size, int characteristics) {
        Objects.requireNonNull(iterator);
        return new AbstractDoubleSpliterator(size, characteristics) {
            public boolean tryAdvance(DoubleConsumer action) {
                Objects.requireNonNull(action);
                if (!iterator.hasNext()) return false;
                action.accept(iterator.nextDouble());
                return true;
            }

            public Comparator<? super Double> getComparator() { return naturalIfSorted(this); }
        };
    }

    public static PrimitiveIterator.OfDouble iterator(Spliterator.OfDouble source) {
        Objects.requireNonNull(source);
        return new PrimitiveIterator.OfDouble() {
            private final DoubleConsumer keep = element -> coming = element;
            private double coming;
            private boolean isFetched;

            public boolean hasNext() { return isFetched || (isFetched = source.tryAdvance(keep)); }

            public void forEachRemaining(DoubleConsumer action) {
                Objects.requireNonNull(action);
                if (isFetched) action.accept(nextDouble());
                source.forEachRemaining(action);
            }

            public double nextDouble() {
                if (!hasNext()) throw new NoSuchElementException();
                isFetched = false;
                return coming;
            }
        };
    }

    public abstract static class AbstractDoubleSpliterator implements Spliterator.OfDouble {
        private long estimate;
        private final int traits;

        protected AbstractDoubleSpliterator(long estimate, int characteristics) {
            this.estimate = estimate;
            traits = subsized(characteristics);
        }

        public long estimateSize() { return estimate; }

        public int characteristics() { return traits; }

        public Spliterator.OfDouble trySplit() {
            if (estimate <= 1) return null;
            double[] batch = new double[BATCH];
            int[] count = {0};
            DoubleConsumer keep = element -> batch[count[0]++] = element;
            while (count[0] < BATCH && tryAdvance(keep)) continue;
            if (estimate != Long.MAX_VALUE) estimate -= count[0];
            return count[0] == 0 ? null : spliterator(batch, 0, count[0], traits);
        }
    }
}
