package java.util.stream;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;

/** A sequence of doubles that is computed when a terminal operation asks for it. */
public interface DoubleStream extends BaseStream<Double, DoubleStream> {
    DoubleStream filter(DoublePredicate test);
    <R> Stream<R> mapToObj(DoubleFunction<? extends R> function);
    IntStream mapToInt(DoubleToIntFunction function);
    LongStream mapToLong(DoubleToLongFunction function);
    DoubleStream map(DoubleUnaryOperator function);
    DoubleStream flatMap(DoubleFunction<? extends DoubleStream> function);
    DoubleStream mapMulti(DoubleMapMultiConsumer function);
    Stream<Double> boxed();
    DoubleStream distinct();
    DoubleStream sorted();
    DoubleStream peek(DoubleConsumer action);
    DoubleStream limit(long count);
    DoubleStream skip(long count);
    DoubleStream takeWhile(DoublePredicate test);
    DoubleStream dropWhile(DoublePredicate test);

    long count();
    void forEach(DoubleConsumer action);
    void forEachOrdered(DoubleConsumer action);
    double[] toArray();
    double reduce(double identity, DoubleBinaryOperator operator);
    OptionalDouble reduce(DoubleBinaryOperator operator);
    <R> R collect(Supplier<R> supplier, ObjDoubleConsumer<R> accumulator, BiConsumer<R, R> combiner);
    OptionalDouble min();
    OptionalDouble max();
    double sum();
    OptionalDouble average();
    DoubleSummaryStatistics summaryStatistics();
    boolean anyMatch(DoublePredicate test);
    boolean allMatch(DoublePredicate test);
    boolean noneMatch(DoublePredicate test);
    OptionalDouble findFirst();
    OptionalDouble findAny();
    PrimitiveIterator.OfDouble iterator();
    Spliterator.OfDouble spliterator();
    DoubleStream sequential();
    DoubleStream parallel();

    static DoubleStream empty() { return StreamSupport.doubleStream(Spliterators.emptyDoubleSpliterator(), false); }

    static DoubleStream of(double element) { return Arrays.stream(new double[] {element}); }

    static DoubleStream of(double... elements) { return Arrays.stream(elements); }

    static DoubleStream iterate(double seed, DoubleUnaryOperator step) { return iterate(seed, element -> true, step); }

    static DoubleStream iterate(double seed, DoublePredicate goesOn, DoubleUnaryOperator step) {
        Objects.requireNonNull(goesOn);
        Objects.requireNonNull(step);
        int traits = Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL;
        return StreamSupport.doubleStream(new Spliterators.AbstractDoubleSpliterator(Long.MAX_VALUE, traits) {
            private double current = seed;
            private boolean hasBegun, hasEnded;

            public boolean tryAdvance(DoubleConsumer action) {
                Objects.requireNonNull(action);
                if (hasEnded) return false;
                if (hasBegun) current = step.applyAsDouble(current);
                hasBegun = true;
                hasEnded = !goesOn.test(current);
                if (!hasEnded) action.accept(current);
                return !hasEnded;
            }
        }, false);
    }

    static DoubleStream generate(DoubleSupplier supplier) {
        Objects.requireNonNull(supplier);
        return StreamSupport.doubleStream(
                new Spliterators.AbstractDoubleSpliterator(Long.MAX_VALUE, Spliterator.IMMUTABLE) {
            public boolean tryAdvance(DoubleConsumer action) {
                Objects.requireNonNull(action);
                action.accept(supplier.getAsDouble());
                return true;
            }
        }, false);
    }

    static DoubleStream concat(DoubleStream a, DoubleStream b) {
        Objects.requireNonNull(b);
        Spliterator.OfDouble front = a.spliterator(), back = b.spliterator();
        DoubleStream all =
                StreamSupport.doubleStream(new Concatenation.OfDoubles(front, back), a.isParallel() || b.isParallel());
        return all.onClose(Pipeline.both(a::close, b::close));
    }

    static Builder builder() { return new Buffer.OfDoubles(); }

    /** Gathers the elements of a stream one at a time. */
    interface Builder extends DoubleConsumer {
        DoubleStream build();

        default Builder add(double element) {
            accept(element);
            return this;
        }
    }

    /** Replaces an element with any number of others. */
    @FunctionalInterface
    interface DoubleMapMultiConsumer {
        void accept(double element, DoubleConsumer results);
    }
}
