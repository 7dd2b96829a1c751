// Generic classes, their subclasses and their inner classes, with members seen through each.
class GenericClasses {
    static class Box<T> {
        T value;
        Box(T value) { this.value = value; }
        T get() { return value; }
        void set(T value) { this.value = value; }
        <U> Pair<T, U> with(U other) { return new Pair<>(value, other); }

        class View {
            T peek() { return value; }
        }

        class Tagged<L> {
            final L label;
            Tagged(L label) { this.label = label; }
            Pair<L, T> both() { return new Pair<L, T>(label, get()); }
        }
    }

    static class Pair<A, B> {
        final A first;
        final B second;
        Pair(A first, B second) { this.first = first; this.second = second; }
        Pair<B, A> swap() { return new Pair<>(second, first); }
        public String toString() { return "(" + first + ", " + second + ")"; }
    }

    static class Named<V> extends Pair<String, V> {
        Named(String name, V value) { super(name, value); }
        int width() { return first.length(); }
    }

    static class Counter extends Box<Integer> {
        Counter() { super(0); }
        int next() { value++; value += 2; return value; }
    }

    static class Twice<T> extends Box<Pair<T, T>> {
        Twice(T one, T other) { super(new Pair<>(one, other)); }
        T last() { return get().second; }
    }

    public static void main(String[] args) {
        Box<String> word = new Box<String>("one");
        Box<Box<String>> nested = new Box<>(word);
        nested.get().set("three");
        System.out.println(nested.value.value.length());
        Pair<Integer, String> pair = word.with(4).swap();
        System.out.println(pair.first + pair.second.length());
        Box<String>.View view = word.new View();
        System.out.println(view.peek().charAt(1));
        Box<String>.Tagged<Double> tagged = word.new Tagged<>(1.5);
        Pair<Double, String> both = tagged.both();
        System.out.println(both.first * 2 + both.second);
        Named<Box<Long>> named = new Named<>("size", new Box<>(7L));
        long total = named.second.get() + named.width();
        System.out.println(total);
        Counter counter = new Counter();
        Box<Integer> same = counter;
        same.set(counter.next() * 2);
        System.out.println(counter.next());
        Twice<Character> letters = new Twice<>('a', 'b');
        char last = letters.last();
        System.out.println(last + " " + letters.get());
    }
}
