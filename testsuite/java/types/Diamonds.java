// The diamond, inferred from arguments and targets, and with the body of an anonymous class.
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

class Diamonds {
    static class Holder<T> {
        T held;
        Holder() {}
        Holder(T held) { this.held = held; }
        Holder(Holder<? extends T> other, int unused) { this(other.held); }
        <S extends T> Holder(Supplier<S> source, boolean unused) { held = source.get(); }
        String describe() { return "holds " + held; }
    }
    static abstract class Fold<A, R extends Number> {
        R result;
        Fold(R start) { result = start; }
        abstract R step(R sofar, A item);
        R over(Iterable<? extends A> items) {
            for (A item : items) result = step(result, item);
            return result;
        }
    }

    static <T> Iterable<T> twice(T item) {
        return new Iterable<>() {
            public Iterator<T> iterator() {
                return new Iterator<>() {
                    int left = 2;
                    public boolean hasNext() { return left > 0; }
                    public T next() { left--; return item; }
                };
            }
        };
    }
    static int width(Holder<String> holder) { return holder.held == null ? -1 : holder.held.length(); }

    public static void main(String[] args) {
        Holder<Number> number = new Holder<>(3);
        Holder<Object> copy = new Holder<>(number, 0);
        Holder<CharSequence> lazy = new Holder<>(() -> "late", true);
        Holder<? extends Number> bounded = new Holder<>(2.5);
        System.out.println(copy.describe() + lazy.held.length() + bounded.held.intValue());
        System.out.println(width(new Holder<>()) + width(new Holder<>("abc")) + new Holder<>("xy").held.length());
        Holder<Holder<List<String>>> deep = new Holder<>(new Holder<>(new ArrayList<>()));
        deep.held.held.add("in");
        Map<String, List<Integer>> index = new HashMap<>();
        index.put("k", new ArrayList<>());
        index.get("k").add(4);
        System.out.println(deep.held.held + " " + index);
        Holder<String> loud = new Holder<>("quiet") {
            @Override
            String describe() { return held.toUpperCase(); }
        };
        System.out.println(loud.describe());
        Fold<String, Integer> lengths = new Fold<>(0) {
            Integer step(Integer sofar, String item) { return sofar + item.length(); }
        };
        System.out.println(lengths.over(twice("four")) + 1);
        Function<? super String, ? extends Integer> size = new Function<>() {
            public Integer apply(String text) { return text.length(); }
        };
        var anything = new Holder<>();
        anything.held = size.apply("seven");
        System.out.println(anything.describe());
    }
}
