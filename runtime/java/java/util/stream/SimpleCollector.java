package java.util.stream;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/** A collector made of its four functions. */
final class SimpleCollector<T, A, R> implements Collector<T, A, R> {
    private final Supplier<A> supplier;
    private final BiConsumer<A, T> accumulator;
    private final BinaryOperator<A> combiner;
    /** Null if the container is the result. */
    private final Function<A, R> finisher;
    private boolean isConcurrent, isUnordered, skipsFinisher;

    SimpleCollector(
            Supplier<A> supplier, BiConsumer<A, T> accumulator, BinaryOperator<A> combiner, Function<A, R> finisher) {
        this.supplier = supplier;
        this.accumulator = accumulator;
        this.combiner = combiner;
        this.finisher = finisher;
        skipsFinisher = finisher == null;
    }

    SimpleCollector<T, A, R> unordered() {
        isUnordered = true;
        return this;
    }

    SimpleCollector<T, A, R> with(Collector.Characteristics[] traits) {
        for (Collector.Characteristics trait : traits) {
            isConcurrent |= Objects.requireNonNull(trait) == Collector.Characteristics.CONCURRENT;
            isUnordered |= trait == Collector.Characteristics.UNORDERED;
            skipsFinisher |= trait == Collector.Characteristics.IDENTITY_FINISH;
        }
        return this;
    }

    /** Whether a collector's container is its result. The library's own can say so without making a set. */
    static boolean skipsFinisher(Collector<?, ?, ?> collector) {
        if (collector instanceof SimpleCollector) return ((SimpleCollector<?, ?, ?>) collector).skipsFinisher;
        return collector.characteristics().contains(Collector.Characteristics.IDENTITY_FINISH);
    }

    /** Another collector with a new way of taking in an element. */
    static <T, A, R> SimpleCollector<T, A, R> feeding(Collector<?, A, R> inner, BiConsumer<A, T> accumulator) {
        Function<A, R> finisher = skipsFinisher(inner) ? null : inner.finisher();
        SimpleCollector<T, A, R> outer =
                new SimpleCollector<T, A, R>(inner.supplier(), accumulator, inner.combiner(), finisher);
        return isUnordered(inner) ? outer.unordered() : outer;
    }

    static boolean isUnordered(Collector<?, ?, ?> collector) {
        if (collector instanceof SimpleCollector) return ((SimpleCollector<?, ?, ?>) collector).isUnordered;
        return collector.characteristics().contains(Collector.Characteristics.UNORDERED);
    }

    public Supplier<A> supplier() { return supplier; }

    public BiConsumer<A, T> accumulator() { return accumulator; }

    public BinaryOperator<A> combiner() { return combiner; }

    public Function<A, R> finisher() { return finisher != null ? finisher : container -> (R) container; }

    /** Every call of collect can reach this, so it uses none of the larger sets. */
    public Set<Collector.Characteristics> characteristics() {
        int count = (isConcurrent ? 1 : 0) + (isUnordered ? 1 : 0) + (skipsFinisher ? 1 : 0);
        Collector.Characteristics[] traits = new Collector.Characteristics[count];
        if (skipsFinisher) traits[--count] = Collector.Characteristics.IDENTITY_FINISH;
        if (isUnordered) traits[--count] = Collector.Characteristics.UNORDERED;
        if (isConcurrent) traits[--count] = Collector.Characteristics.CONCURRENT;
        return new AbstractSet<Collector.Characteristics>() {
            public int size() { return traits.length; }

            public Iterator<Collector.Characteristics> iterator() { return Arrays.asList(traits).iterator(); }
        };
    }
}
