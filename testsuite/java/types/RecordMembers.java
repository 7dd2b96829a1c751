// The members that a record is given, and those that it may declare itself.
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

class RecordMembers {
    interface HasFirst<T> { T first(); }
    record Pair<A, B>(A first, B second) implements HasFirst<A> {
        static <T> Pair<T, T> twin(T value) { return new Pair<>(value, value); }
        <C> Pair<C, B> mapFirst(Function<? super A, ? extends C> f) { return new Pair<>(f.apply(first), second); }
    }
    record Interval<T extends Comparable<T>>(T low, T high) {
        Interval {
            if (low.compareTo(high) > 0) {
                T lower = high;
                high = low;
                low = lower;
            }
        }
        Interval(T point) { this(point, point); }
    }
    record Name(String first, int... codes) implements HasFirst<String> {
        static int made;
        Name(String first, int... codes) {
            this.first = first.trim();
            this.codes = codes;
            made++;
        }
        public String first() { return first + "!"; }
        @Override
        public String toString() { return first + codes.length; }
    }
    record Primitives(boolean z, byte b, char c, short s, long l, float f, double d) {}
    record Unit() {}

    public static void main(String[] args) {
        Pair<String, Integer> pair = new Pair<>("one", 1);
        Pair<Integer, Integer> mapped = pair.mapFirst(String::length);
        System.out.println(pair + " " + mapped.equals(new Pair<>(3, 1)) + " " + Pair.twin(null) + new Unit());
        BiFunction<String, String, Interval<String>> between = Interval::new;
        System.out.println(between.apply("z", "a").low() + new Interval<>(4).high() * 2);
        HasFirst<String> name = new Name(" Ann ", 1, 2);
        int[] codes = {5};
        Name shared = new Name("Bo", codes);
        codes[0]++;
        System.out.println(name.first() + name + Name.made + shared.codes()[0]);
        System.out.println(shared.equals(new Name("Bo", codes)) + " " + shared.equals(new Name("Bo", 6)));
        Primitives all = new Primitives(true, (byte) -1, 'c', (short) 2, 1L << 40, Float.NaN, 0.0);
        System.out.println(all + " " + all.equals(new Primitives(true, (byte) -1, 'c', (short) 2, 1L << 40, Float.NaN, 0.0)));
        System.out.println(all.equals(new Primitives(true, (byte) -1, 'c', (short) 2, 1L << 40, Float.NaN, -0.0)));
        record Key(int x, Pair<String, ?> rest) {}
        Map<Key, String> map = new HashMap<>();
        map.put(new Key(1, pair), "found");
        Record general = new Key(1, new Pair<>("one", 1));
        System.out.println(map.get(general) + map.get(new Key(2, pair)) + pair.hashCode());
    }
}
