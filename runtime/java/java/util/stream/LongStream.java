package java.util.stream;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;

/** A sequence of longs that is computed when a terminal operation asks for it. */
public interface LongStream extends BaseStream<Long, LongStream> {
    LongStream filter(LongPredicate test);
    <R> Stream<R> mapToObj(LongFunction<? extends R> function);
    IntStream mapToInt(LongToIntFunction function);
    LongStream map(LongUnaryOperator function);
    DoubleStream mapToDouble(LongToDoubleFunction function);
    LongStream flatMap(LongFunction<? extends LongStream> function);
    LongStream mapMulti(LongMapMultiConsumer function);
    Stream<Long> boxed();
    DoubleStream asDoubleStream();
    LongStream distinct();
    LongStream sorted();
    LongStream peek(LongConsumer action);
    LongStream limit(long count);
    LongStream skip(long count);
    LongStream takeWhile(LongPredicate test);
    LongStream dropWhile(LongPredicate test);

    long count();
    void forEach(LongConsumer action);
    void forEachOrdered(LongConsumer action);
    long[] toArray();
    long reduce(long identity, LongBinaryOperator operator);
    OptionalLong reduce(LongBinaryOperator operator);
    <R> R collect(Supplier<R> supplier, ObjLongConsumer<R> accumulator, BiConsumer<R, R> combiner);
    OptionalLong min();
    OptionalLong max();
    long sum();
    OptionalDouble average();
    LongSummaryStatistics summaryStatistics();
    boolean anyMatch(LongPredicate test);
    boolean allMatch(LongPredicate test);
    boolean noneMatch(LongPredicate test);
    OptionalLong findFirst();
    OptionalLong findAny();
    PrimitiveIterator.OfLong iterator();
    Spliterator.OfLong spliterator();
    LongStream sequential();
    LongStream parallel();

    static LongStream empty() { return StreamSupport.longStream(Spliterators.emptyLongSpliterator(), false); }

    static LongStream of(long element) { return Arrays.stream(new long[] {element}); }

    static LongStream of(long... elements) { return Arrays.stream(elements); }

    static LongStream range(long from, long to) { return from < to ? rangeClosed(from, to - 1) : empty(); }

    static LongStream rangeClosed(long first, long last) {
        return first <= last ? StreamSupport.longStream(new LongRange(first, last), false) : empty();
    }

    static LongStream iterate(long seed, LongUnaryOperator step) { return iterate(seed, element -> true, step); }

    static LongStream iterate(long seed, LongPredicate goesOn, LongUnaryOperator step) {
        Objects.requireNonNull(goesOn);
        Objects.requireNonNull(step);
        int traits = Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL;
        return StreamSupport.longStream(new Spliterators.AbstractLongSpliterator(Long.MAX_VALUE, traits) {
            private long current = seed;
            private boolean hasBegun, hasEnded;

            public boolean tryAdvance(LongConsumer action) {
                Objects.requireNonNull(action);
                if (hasEnded) return false;
                if (hasBegun) current = step.applyAsLong(current);
                hasBegun = true;
                hasEnded = !goesOn.test(current);
                if (!hasEnded) action.accept(current);
                return !hasEnded;
            }
        }, false);
    }

    static LongStream generate(LongSupplier supplier) {
        Objects.requireNonNull(supplier);
        return StreamSupport.longStream(
                new Spliterators.AbstractLongSpliterator(Long.MAX_VALUE, Spliterator.IMMUTABLE) {
            public boolean tryAdvance(LongConsumer action) {
                Objects.requireNonNull(action);
                action.accept(supplier.getAsLong());
                return true;
            }
        }, false);
    }

    static LongStream concat(LongStream a, LongStream b) {
        Objects.requireNonNull(b);
        Spliterator.OfLong front = a.spliterator(), back = b.spliterator();
        LongStream all =
                StreamSupport.longStream(new Concatenation.OfLongs(front, back), a.isParallel() || b.isParallel());
        return all.onClose(Pipeline.both(a::close, b::close));
    }

    static Builder builder() { return new Buffer.OfLongs(); }

    /** Gathers the elements of a stream one at a time. */
    interface Builder extends LongConsumer {
        LongStream build();

        default Builder add(long element) {
            accept(element);
            return this;
        }
    }

    /** Replaces an element with any number of others. */
    @FunctionalInterface
    interface LongMapMultiConsumer {
        void accept(long element, LongConsumer results);
    }
}
