package java.util.stream;

import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** The elements of one spliterator and then those of another. */
abstract class Concatenation<T, S extends Spliterator<T>> {
    /** Null once it has been used up. */
    S front;
    final S back;
    private final boolean isTooLong;

    Concatenation(S front, S back) {
        this.front = front;
        this.back = back;
        isTooLong = front.estimateSize() + back.estimateSize() < 0;
    }

    public final S trySplit() {
        S split = front != null ? front : (S) back.trySplit();
        front = null;
        return split;
    }

    public final long estimateSize() {
        long size = (front == null ? 0 : front.estimateSize()) + back.estimateSize();
        return size < 0 ? Long.MAX_VALUE : size;
    }

    public final int characteristics() {
        if (front == null) return back.characteristics();
        int lost = Spliterator.DISTINCT | Spliterator.SORTED
                | (isTooLong ? Spliterator.SIZED | Spliterator.SUBSIZED : 0);
        return front.characteristics() & back.characteristics() & ~lost;
    }

    static final class OfObjects<T> extends Concatenation<T, Spliterator<T>> implements Spliterator<T> {
        OfObjects(Spliterator<T> front, Spliterator<T> back) { super(front, back); }

        public boolean tryAdvance(Consumer<? super T> action) {
            if (front != null && front.tryAdvance(action)) return true;
            front = null;
            return back.tryAdvance(action);
        }

        public void forEachRemaining(Consumer<? super T> action) {
            if (front != null) front.forEachRemaining(action);
            back.forEachRemaining(action);
        }
    }

    static final class OfInts extends Concatenation<Integer, Spliterator.OfInt> implements Spliterator.OfInt {
        OfInts(Spliterator.OfInt front, Spliterator.OfInt back) { super(front, back); }

        public boolean tryAdvance(IntConsumer action) {
            if (front != null && front.tryAdvance(action)) return true;
            front = null;
            return back.tryAdvance(action);
        }

        public void forEachRemaining(IntConsumer action) {
            if (front != null) front.forEachRemaining(action);
            back.forEachRemaining(action);
        }
    }

    static final class OfLongs extends Concatenation<Long, Spliterator.OfLong> implements Spliterator.OfLong {
        OfLongs(Spliterator.OfLong front, Spliterator.OfLong back) { super(front, back); }

        public boolean tryAdvance(LongConsumer action) {
            if (front != null && front.tryAdvance(action)) return true;
            front = null;
            return back.tryAdvance(action);
        }

        public void forEachRemaining(LongConsumer action) {
            if (front != null) front.forEachRemaining(action);
            back.forEachRemaining(action);
        }
    }

    static final class OfDoubles extends Concatenation<Double, Spliterator.OfDouble> implements Spliterator.OfDouble {
        OfDoubles(Spliterator.OfDouble front, Spliterator.OfDouble back) { super(front, back); }

        public boolean tryAdvance(DoubleConsumer action) {
            if (front != null && front.tryAdvance(action)) return true;
            front = null;
            return back.tryAdvance(action);
        }

        public void forEachRemaining(DoubleConsumer action) {
            if (front != null) front.forEachRemaining(action);
            back.forEachRemaining(action);
        }
    }
}
