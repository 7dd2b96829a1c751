// A small library of sequences, comparators and collectors, whose chains need all of inference.
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

class InferenceChains {
    interface Order<T> {
        int compare(T a, T b);
        default Order<T> reversed() { return (a, b) -> compare(b, a); }
        default <K extends Comparable<? super K>> Order<T> then(Function<? super T, ? extends K> key) {
            return (a, b) -> compare(a, b) != 0 ? compare(a, b) : key.apply(a).compareTo(key.apply(b));
        }
        static <T, K extends Comparable<? super K>> Order<T> by(Function<? super T, ? extends K> key) {
            return (a, b) -> key.apply(a).compareTo(key.apply(b));
        }
    }
    record Gather<T, R>(Supplier<R> start, BiConsumer<R, T> add) {}
    record Flow<T>(List<T> items) {
        <R> Flow<R> map(Function<? super T, ? extends R> f) { return new Flow<>(into(mapping(f, toList()))); }
        <R> Flow<R> flatMap(Function<? super T, ? extends Flow<? extends R>> f) {
            return new Flow<>(into(new Gather<T, List<R>>(ArrayList::new, (all, t) -> all.addAll(f.apply(t).items()))));
        }
        <U> U fold(U start, BiFunction<U, ? super T, U> step) {
            for (T item : items) start = step.apply(start, item);
            return start;
        }
        T max(Order<? super T> order) { return fold(items.get(0), (a, b) -> order.compare(a, b) >= 0 ? a : b); }
        <R> R into(Gather<? super T, R> gather) {
            R result = gather.start().get();
            for (T item : items) gather.add().accept(result, item);
            return result;
        }
    }

    @SafeVarargs
    static <T> Flow<T> of(T... items) {
        List<T> list = new ArrayList<>();
        for (T item : items) list.add(item);
        return new Flow<>(list);
    }
    static <T> Gather<T, List<T>> toList() { return new Gather<>(ArrayList::new, List::add); }
    static <T, U, R> Gather<T, R> mapping(Function<? super T, ? extends U> f, Gather<? super U, R> next) {
        return new Gather<>(next.start(), (r, t) -> next.add().accept(r, f.apply(t)));
    }
    static <T, K, R> Gather<T, Map<K, R>> grouping(Function<? super T, ? extends K> key, Gather<? super T, R> next) {
        return new Gather<>(HashMap::new, (map, t) -> {
            K k = key.apply(t);
            if (!map.containsKey(k)) map.put(k, next.start().get());
            next.add().accept(map.get(k), t);
        });
    }

    public static void main(String[] args) {
        Flow<String> words = of("fig", "pear", "plum", "apple");
        int letters = words.map(String::length).map(n -> n * 2).fold(0, (a, b) -> a + b);
        List<Number> numbers = words.flatMap(w -> of(w.length(), 0.5)).into(toList());
        System.out.println(letters + " " + numbers);
        System.out.println(words.max(Order.by(w -> w.charAt(1))) + words.max(Order.by(String::length).reversed()));
        System.out.println(words.max(Order.<String, Boolean>by(w -> w.startsWith("p")).then(w -> w).reversed()));
        Map<Integer, List<Character>> initials = words.into(grouping(String::length, mapping(w -> w.charAt(0), toList())));
        Map<Boolean, Map<Integer, List<String>>> nested = words.into(grouping(w -> w.contains("l"), grouping(w -> w.length(), toList())));
        System.out.println(initials + " " + nested.get(true));
        System.out.println(words.into(grouping(w -> w.length() % 2, toList())).get(0).get(1).toUpperCase());
        System.out.println(of(1, 2).map(a -> of("x", "y").map(b -> b + a)).flatMap(f -> f).items());
    }
}
