package java.util.stream;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** A sequence of ints that is computed when a terminal operation asks for it. */
public interface IntStream extends BaseStream<Integer, IntStream> {
    IntStream filter(IntPredicate test);
    <R> Stream<R> mapToObj(IntFunction<? extends R> function);
    IntStream map(IntUnaryOperator function);
    LongStream mapToLong(IntToLongFunction function);
    DoubleStream mapToDouble(IntToDoubleFunction function);
    IntStream flatMap(IntFunction<? extends IntStream> function);
    IntStream mapMulti(IntMapMultiConsumer function);
    Stream<Integer> boxed();
    LongStream asLongStream();
    DoubleStream asDoubleStream();
    IntStream distinct();
    IntStream sorted();
    IntStream peek(IntConsumer action);
    IntStream limit(long count);
    IntStream skip(long count);
    IntStream takeWhile(IntPredicate test);
    IntStream dropWhile(IntPredicate test);

    long count();
    void forEach(IntConsumer action);
    void forEachOrdered(IntConsumer action);
    int[] toArray();
    int reduce(int identity, IntBinaryOperator operator);
    OptionalInt reduce(IntBinaryOperator operator);
    <R> R collect(Supplier<R> supplier, ObjIntConsumer<R> accumulator, BiConsumer<R, R> combiner);
    OptionalInt min();
    OptionalInt max();
    int sum();
    OptionalDouble average();
    IntSummaryStatistics summaryStatistics();
    boolean anyMatch(IntPredicate test);
    boolean allMatch(IntPredicate test);
    boolean noneMatch(IntPredicate test);
    OptionalInt findFirst();
    OptionalInt findAny();
    PrimitiveIterator.OfInt iterator();
    Spliterator.OfInt spliterator();
    IntStream sequential();
    IntStream parallel();

    static IntStream empty() { return StreamSupport.intStream(Spliterators.emptyIntSpliterator(), false); }

    static IntStream of(int element) { return Arrays.stream(new int[] {element}); }

    static IntStream of(int... elements) { return Arrays.stream(elements); }

    static IntStream range(int from, int to) { return from < to ? rangeClosed(from, to - 1) : empty(); }

    static IntStream rangeClosed(int first, int last) {
        return first <= last ? StreamSupport.intStream(new IntRange(first, last), false) : empty();
    }

    static IntStream iterate(int seed, IntUnaryOperator step) { return iterate(seed, element -> true, step); }

    static IntStream iterate(int seed, IntPredicate goesOn, IntUnaryOperator step) {
        Objects.requireNonNull(goesOn);
        Objects.requireNonNull(step);
        int traits = Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL;
        return StreamSupport.intStream(new Spliterators.AbstractIntSpliterator(Long.MAX_VALUE, traits) {
            private int current = seed;
            private boolean hasBegun, hasEnded;

            public boolean tryAdvance(IntConsumer action) {
                Objects.requireNonNull(action);
                if (hasEnded) return false;
                if (hasBegun) current = step.applyAsInt(current);
                hasBegun = true;
                hasEnded = !goesOn.test(current);
                if (!hasEnded) action.accept(current);
                return !hasEnded;
            }
        }, false);
    }

    static IntStream generate(IntSupplier supplier) {
        Objects.requireNonNull(supplier);
        return StreamSupport.intStream(new Spliterators.AbstractIntSpliterator(Long.MAX_VALUE, Spliterator.IMMUTABLE) {
            public boolean tryAdvance(IntConsumer action) {
                Objects.requireNonNull(action);
                action.accept(supplier.getAsInt());
                return true;
            }
        }, false);
    }

    static IntStream concat(IntStream a, IntStream b) {
        Objects.requireNonNull(b);
        Spliterator.OfInt front = a.spliterator(), back = b.spliterator();
        IntStream all =
                StreamSupport.intStream(new Concatenation.OfInts(front, back), a.isParallel() || b.isParallel());
        return all.onClose(Pipeline.both(a::close, b::close));
    }

    static Builder builder() { return new Buffer.OfInts(); }

    /** Gathers the elements of a stream one at a time. */
    interface Builder extends IntConsumer {
        IntStream build();

        default Builder add(int element) {
            accept(element);
            return this;
        }
    }

    /** Replaces an element with any number of others. */
    @FunctionalInterface
    interface IntMapMultiConsumer {
        void accept(int element, IntConsumer results);
    }
}
