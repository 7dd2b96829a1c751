package java.util.stream;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** The common collectors. Their combiners are never needed here, but a program may call them. */
public final class Collectors {
    private Collectors() {}

    /** A combiner that pours the second container into the first. */
    private static <A> BinaryOperator<A> pouring(BiConsumer<A, A> pour) {
        return (first, second) -> {
            pour.accept(first, second);
            return first;
        };
    }

    // Into collections.

    private static <T, C extends Collection<T>,
            R> SimpleCollector<T, C, R> into(Supplier<C> factory, Function<C, R> finisher) {
        return new SimpleCollector<T, C, R>(
                factory, (all, element) -> all.add(element), Collectors.<C>pouring((a, b) -> a.addAll(b)), finisher);
    }

    public static <T, C extends Collection<T>> Collector<T, ?, C> toCollection(Supplier<C> factory) {
        return Collectors.<T, C, C>into(factory, null);
    }

    public static <T> Collector<T, ?, List<T>> toList() {
        return Collectors.<T, List<T>, List<T>>into(() -> new ArrayList<T>(), null);
    }

    public static <T> Collector<T, ?, List<T>> toUnmodifiableList() {
        return Collectors.<T, List<T>, List<T>>into(() -> new ArrayList<T>(), all -> List.copyOf(all));
    }

    public static <T> Collector<T, ?, Set<T>> toSet() {
        return Collectors.<T, Set<T>, Set<T>>into(() -> new HashSet<T>(), null).unordered();
    }

    public static <T> Collector<T, ?, Set<T>> toUnmodifiableSet() {
        return Collectors.<T, Set<T>, Set<T>>into(() -> new HashSet<T>(), all -> Set.copyOf(all)).unordered();
    }

    public static Collector<CharSequence, ?, String> joining() {
        return new SimpleCollector<CharSequence, StringBuilder, String>(
                () -> new StringBuilder(), (all, part) -> all.append(part), (a, b) -> a.append(b),
                        all -> all.toString());
    }

    public static Collector<CharSequence, ?, String> joining(CharSequence separator) {
        return joining(separator, "", "");
    }

    public static Collector<CharSequence, ?, String> joining(
            CharSequence separator, CharSequence prefix, CharSequence suffix) {
        return new SimpleCollector<CharSequence, StringJoiner, String>(
                () -> new StringJoiner(separator, prefix, suffix),
                (all, part) -> all.add(part), (a, b) -> a.merge(b), all -> all.toString());
    }

    // Into maps.

    private static <K, V> void putNew(Map<K, V> map, K key, V value) {
        V old = map.putIfAbsent(key, Objects.requireNonNull(value));
        if (old == null) return;
        throw new IllegalStateException(
                "Duplicate key " + key + " (attempted merging values " + old + " and " + value + ")");
    }

    private static <K, V, M extends Map<K, V>> BinaryOperator<M> mergingMaps(BinaryOperator<V> merger) {
        return Collectors.<M>pouring((a, b) -> b.forEach((key, value) -> a.merge(key, value, merger)));
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends U> value) {
        return new SimpleCollector<T, Map<K, U>, Map<K, U>>(() -> new HashMap<K, U>(),
                (map, element) -> Collectors.<K, U>putNew(map, key.apply(element), value.apply(element)),
                Collectors.<Map<K, U>>pouring((a, b) -> b.forEach((k, v) -> putNew(a, k, v))), null);
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends U> value, BinaryOperator<U> merger) {
        return Collectors.<T, K, U, Map<K, U>>toMap(key, value, merger, () -> new HashMap<K, U>());
    }

    public static <T, K, U, M extends Map<K, U>> Collector<T, ?, M> toMap(Function<? super T, ? extends K> key,
            Function<? super T, ? extends U> value, BinaryOperator<U> merger, Supplier<M> factory) {
        return new SimpleCollector<T, M, M>(
                factory, (map, element) -> map.merge(key.apply(element), value.apply(element), merger),
                Collectors.<K, U, M>mergingMaps(merger), null);
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toUnmodifiableMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends U> value) {
        Objects.requireNonNull(key, "keyMapper");
        Objects.requireNonNull(value, "valueMapper");
        return collectingAndThen(Collectors.<T, K, U>toMap(key, value), map -> Map.<K, U>copyOf(map));
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toUnmodifiableMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends U> value, BinaryOperator<U> merger) {
        Objects.requireNonNull(key, "keyMapper");
        Objects.requireNonNull(value, "valueMapper");
        Objects.requireNonNull(merger, "mergeFunction");
        return collectingAndThen(Collectors.<T, K, U>toMap(key, value, merger), map -> Map.<K, U>copyOf(map));
    }

    public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(Function<? super T, ? extends K> key) {
        return groupingBy(key, Collectors.<T>toList());
    }

    public static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingBy(
            Function<? super T, ? extends K> key, Collector<? super T, A, D> inner) {
        return Collectors.<T, K, D, A, Map<K, D>>groupingBy(key, () -> new HashMap<K, D>(), inner);
    }

    /** The one map holds the groups' containers at first, and their results in the end. */
    public static <T, K, D, A, M extends Map<K, D>> Collector<T, ?, M> groupingBy(
            Function<? super T, ? extends K> key, Supplier<M> factory, Collector<? super T, A, D> inner) {
        Supplier<A> supplier = inner.supplier();
        Function<K, A> newGroup = unused -> supplier.get();
        BiConsumer<A, ? super T> accumulator = inner.accumulator();
        BiConsumer<Map<K, A>, T> classify = (groups, element) -> {
            K group = key.apply(element);
            Objects.requireNonNull(group, "element cannot be mapped to a null key");
            accumulator.accept(groups.computeIfAbsent(group, newGroup), element);
        };
        Function<Map<K, A>, M> finish = groups -> {
            groups.replaceAll((group, container) -> (A) inner.finisher().apply(container));
            return (M) groups;
        };
        return new SimpleCollector<T, Map<K, A>, M>((Supplier<Map<K, A>>) factory, classify,
                Collectors.<K, A, Map<K, A>>mergingMaps(inner.combiner()),
                        SimpleCollector.skipsFinisher(inner) ? null : finish);
    }

    public static <T> Collector<T, ?, Map<Boolean, List<T>>> partitioningBy(Predicate<? super T> test) {
        return partitioningBy(test, Collectors.<T>toList());
    }

    public static <T, D, A> Collector<T, ?, Map<Boolean, D>> partitioningBy(
            Predicate<? super T> test, Collector<? super T, A, D> inner) {
        BiConsumer<A, ? super T> accumulator = inner.accumulator();
        Function<Halves<A>, Map<Boolean, D>> finish =
                both -> new Halves<D>(inner.finisher().apply(both.yes), inner.finisher().apply(both.no));
        return new SimpleCollector<T, Halves<A>, Map<Boolean, D>>(
                () -> new Halves<A>(inner.supplier().get(), inner.supplier().get()),
                (both, element) -> accumulator.accept(test.test(element) ? both.yes : both.no, element),
                (a, b) -> new Halves<A>(inner.combiner().apply(a.yes, b.yes), inner.combiner().apply(a.no, b.no)),
                SimpleCollector.skipsFinisher(inner) ? null : finish);
    }

    private static final class Halves<V> extends AbstractMap<Boolean, V> {
        final V yes, no;

        Halves(V yes, V no) {
            this.yes = yes;
            this.no = no;
        }

        private Map.Entry<Boolean, V> half(boolean key) {
            return new AbstractMap.SimpleImmutableEntry<Boolean, V>(key, key ? yes : no);
        }

        public Set<Map.Entry<Boolean, V>> entrySet() {
            return new AbstractSet<Map.Entry<Boolean, V>>() {
                public int size() { return 2; }

                public Iterator<Map.Entry<Boolean, V>> iterator() {
                    return List.of(half(false), half(true)).iterator();
                }
            };
        }
    }

    // Collectors that adapt others.

    public static <T, U, A, R> Collector<T, ?, R> mapping(
            Function<? super T, ? extends U> function, Collector<? super U, A, R> inner) {
        BiConsumer<A, ? super U> accumulator = inner.accumulator();
        return SimpleCollector.<T, A, R>feeding(
                inner, (all, element) -> accumulator.accept(all, function.apply(element)));
    }

    public static <T, U, A, R> Collector<T, ?, R> flatMapping(
            Function<? super T, ? extends Stream<? extends U>> function, Collector<? super U, A, R> inner) {
        BiConsumer<A, ? super U> accumulator = inner.accumulator();
        return SimpleCollector.<T, A, R>feeding(inner, (all, element) -> {
            try (Stream<? extends U> parts = function.apply(element)) {
                if (parts != null) parts.forEach(part -> accumulator.accept(all, part));
            }
        });
    }

    public static <T, A, R> Collector<T, ?, R> filtering(Predicate<? super T> test, Collector<? super T, A, R> inner) {
        BiConsumer<A, ? super T> accumulator = inner.accumulator();
        return SimpleCollector.<T, A, R>feeding(inner, (all, element) -> {
            if (test.test(element)) accumulator.accept(all, element);
        });
    }

    public static <T, A, R, S> Collector<T, A, S> collectingAndThen(Collector<T, A, R> inner, Function<R, S> finisher) {
        SimpleCollector<T, A, S> outer = new SimpleCollector<T, A, S>(
                inner.supplier(), inner.accumulator(), inner.combiner(), inner.finisher().andThen(finisher));
        return SimpleCollector.isUnordered(inner) ? outer.unordered() : outer;
    }

    public static <T, R1, R2, R> Collector<T, ?, R> teeing(Collector<? super T, ?, R1> first,
            Collector<? super T, ?, R2> second, BiFunction<? super R1, ? super R2, R> merger) {
        Collector<T, Object, R1> one = (Collector<T, Object, R1>) Objects.requireNonNull(first, "downstream1");
        Collector<T, Object, R2> two = (Collector<T, Object, R2>) Objects.requireNonNull(second, "downstream2");
        Objects.requireNonNull(merger, "merger");
        SimpleCollector<T, Object[], R> tee = new SimpleCollector<T, Object[], R>(
                () -> new Object[] {one.supplier().get(), two.supplier().get()},
                (both, element) -> {
                    one.accumulator().accept(both[0], element);
                    two.accumulator().accept(both[1], element);
                },
                (a, b) -> new Object[] {one.combiner().apply(a[0], b[0]), two.combiner().apply(a[1], b[1])},
                both -> merger.apply(one.finisher().apply(both[0]), two.finisher().apply(both[1])));
        return SimpleCollector.isUnordered(one) && SimpleCollector.isUnordered(two) ? tee.unordered() : tee;
    }

    // Reductions.

    private static final class Cell<T> {
        boolean isFull;
        T value;

        Cell<T> fold(T element, BinaryOperator<T> operator) {
            value = isFull ? operator.apply(value, element) : element;
            isFull = true;
            return this;
        }
    }

    public static <T> Collector<T, ?, Optional<T>> reducing(BinaryOperator<T> operator) {
        return new SimpleCollector<T, Cell<T>, Optional<T>>(
                () -> new Cell<T>(), (cell, element) -> cell.fold(element, operator),
                (a, b) -> b.isFull ? a.fold(b.value, operator) : a, cell -> Optional.ofNullable(cell.value));
    }

    public static <T> Collector<T, ?, T> reducing(T identity, BinaryOperator<T> operator) {
        return Collectors.<T, T>reducing(identity, element -> element, operator);
    }

    public static <T, U> Collector<T, ?, U> reducing(
            U identity, Function<? super T, ? extends U> function, BinaryOperator<U> operator) {
        return new SimpleCollector<T, Cell<U>, U>(() -> new Cell<U>().fold(identity, operator),
                (cell, element) -> cell.fold(function.apply(element), operator),
                (a, b) -> a.fold(b.value, operator), cell -> cell.value);
    }

    public static <T> Collector<T, ?, Optional<T>> minBy(Comparator<? super T> order) {
        return reducing(BinaryOperator.<T>minBy(order));
    }

    public static <T> Collector<T, ?, Optional<T>> maxBy(Comparator<? super T> order) {
        return reducing(BinaryOperator.<T>maxBy(order));
    }

    public static <T> Collector<T, ?, Long> counting() { return summingLong(element -> 1); }

    private static <T, R> Collector<T, ?, R> totalling(BiConsumer<Total, T> accumulator, Function<Total, R> finisher) {
        return new SimpleCollector<T, Total, R>(Total::new, accumulator, (a, b) -> a.add(b), finisher);
    }

    public static <T> Collector<T, ?, Integer> summingInt(ToIntFunction<? super T> function) {
        return totalling((all, element) -> all.add(function.applyAsInt(element)), all -> (int) all.ofIntegers);
    }

    public static <T> Collector<T, ?, Double> averagingInt(ToIntFunction<? super T> function) {
        return totalling((all, element) -> all.add(function.applyAsInt(element)), Total::averageOfIntegers);
    }

    public static <T> Collector<T, ?, IntSummaryStatistics> summarizingInt(ToIntFunction<? super T> function) {
        return new SimpleCollector<T, IntSummaryStatistics, IntSummaryStatistics>(IntSummaryStatistics::new,
                (all, element) -> all.accept(function.applyAsInt(element)),
                pouring(IntSummaryStatistics::combine), null);
    }

    public static <T> Collector<T, ?, Long> summingLong(ToLongFunction<? super T> function) {
        return totalling((all, element) -> all.add(function.applyAsLong(element)), all -> all.ofIntegers);
    }

    public static <T> Collector<T, ?, Double> averagingLong(ToLongFunction<? super T> function) {
        return totalling((all, element) -> all.add(function.applyAsLong(element)), Total::averageOfIntegers);
    }

    public static <T> Collector<T, ?, LongSummaryStatistics> summarizingLong(ToLongFunction<? super T> function) {
        return new SimpleCollector<T, LongSummaryStatistics, LongSummaryStatistics>(LongSummaryStatistics::new,
                (all, element) -> all.accept(function.applyAsLong(element)),
                pouring(LongSummaryStatistics::combine), null);
    }

    public static <T> Collector<T, ?, Double> summingDouble(ToDoubleFunction<? super T> function) {
        return totalling((all, element) -> all.add(function.applyAsDouble(element)), all -> all.ofDoubles());
    }

    public static <T> Collector<T, ?, Double> averagingDouble(ToDoubleFunction<? super T> function) {
        return totalling((all, element) -> all.add(function.applyAsDouble(element)), Total::averageOfDoubles);
    }

    public static <T> Collector<T, ?, DoubleSummaryStatistics> summarizingDouble(ToDoubleFunction<? super T> function) {
        return new SimpleCollector<T, DoubleSummaryStatistics, DoubleSummaryStatistics>(DoubleSummaryStatistics::new,
                (all, element) -> all.accept(function.applyAsDouble(element)),
                pouring(DoubleSummaryStatistics::combine), null);
    }
}
