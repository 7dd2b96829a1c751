package java.util;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** The source of a stream: a walk over some elements that knows something about them. */
public interface Spliterator<T> {
    int DISTINCT = 0x1, SORTED = 0x4, ORDERED = 0x10, SIZED = 0x40, NONNULL = 0x100;
    int IMMUTABLE = 0x400, CONCURRENT = 0x1000, SUBSIZED = 0x4000;

    boolean tryAdvance(Consumer<? super T> action);
    Spliterator<T> trySplit();
    long estimateSize();
    int characteristics();

    default void forEachRemaining(Consumer<? super T> action) {
        while (tryAdvance(action)) continue;
    }

    default long getExactSizeIfKnown() { return (characteristics() & SIZED) != 0 ? estimateSize() : -1; }

    default boolean hasCharacteristics(int wanted) { return (characteristics() & wanted) == wanted; }

    default Comparator<? super T> getComparator() { throw new IllegalStateException(); }

    /** A spliterator that can give its elements unboxed, to a consumer of type C. */
    interface OfPrimitive<T, C, S extends OfPrimitive<T, C, S>> extends Spliterator<T> {
        S trySplit();

        boolean tryAdvance(C action);

        default void forEachRemaining(C action) {
            while (tryAdvance(action)) continue;
        }
    }

    interface OfInt extends OfPrimitive<Integer, IntConsumer, OfInt> {
        OfInt trySplit();

        boolean tryAdvance(IntConsumer action);

        default void forEachRemaining(IntConsumer action) {
            while (tryAdvance(action)) continue;
        }

        default boolean tryAdvance(Consumer<? super Integer> action) { return tryAdvance(unboxed(action)); }

        default void forEachRemaining(Consumer<? super Integer> action) { forEachRemaining(unboxed(action)); }

        private static IntConsumer unboxed(Consumer<? super Integer> action) {
            return action instanceof IntConsumer ? (IntConsumer) action : (IntConsumer) action::accept;
        }
    }

    interface OfLong extends OfPrimitive<Long, LongConsumer, OfLong> {
        OfLong trySplit();

        boolean tryAdvance(LongConsumer action);

        default void forEachRemaining(LongConsumer action) {
            while (tryAdvance(action)) continue;
        }

        default boolean tryAdvance(Consumer<? super Long> action) { return tryAdvance(unboxed(action)); }

        default void forEachRemaining(Consumer<? super Long> action) { forEachRemaining(unboxed(action)); }

        private static LongConsumer unboxed(Consumer<? super Long> action) {
            return action instanceof LongConsumer ? (LongConsumer) action : (LongConsumer) action::accept;
        }
    }

    interface OfDouble extends OfPrimitive<Double, DoubleConsumer, OfDouble> {
        OfDouble trySplit();

        boolean tryAdvance(DoubleConsumer action);

        default void forEachRemaining(DoubleConsumer action) {
            while (tryAdvance(action)) continue;
        }

        default boolean tryAdvance(Consumer<? super Double> action) { return tryAdvance(unboxed(action)); }

        default void forEachRemaining(Consumer<? super Double> action) { forEachRemaining(unboxed(action)); }

        private static DoubleConsumer unboxed(Consumer<? super Double> action) {
            return action instanceof DoubleConsumer ? (DoubleConsumer) action : (DoubleConsumer) action::accept;
        }
    }
}
