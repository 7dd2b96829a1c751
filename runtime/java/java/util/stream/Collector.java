package java.util.stream;

import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gathers elements of type T in a container of type A, and makes a result of type R from that. */
public interface Collector<T, A, R> {
    enum Characteristics { CONCURRENT, UNORDERED, IDENTITY_FINISH }

    Supplier<A> supplier();
    BiConsumer<A, T> accumulator();
    BinaryOperator<A> combiner();
    Function<A, R> finisher();
    Set<Characteristics> characteristics();

    static <T, R> Collector<T, R, R> of(
            Supplier<R> supplier, BiConsumer<R, T> accumulator, BinaryOperator<R> combiner, Characteristics... traits) {
        return checked(supplier, accumulator, combiner, null, traits);
    }

    static <T, A, R> Collector<T, A, R> of(Supplier<A> supplier, BiConsumer<A, T> accumulator,
            BinaryOperator<A> combiner, Function<A, R> finisher, Characteristics... traits) {
        Objects.requireNonNull(finisher);
        return checked(supplier, accumulator, combiner, finisher, traits);
    }

    private static <T, A, R> Collector<T, A, R> checked(Supplier<A> supplier, BiConsumer<A, T> accumulator,
            BinaryOperator<A> combiner, Function<A, R> finisher, Characteristics[] traits) {
        if (supplier == null || accumulator == null || combiner == null) throw new NullPointerException();
        return new SimpleCollector<T, A, R>(supplier, accumulator, combiner, finisher).with(traits);
    }
}
