// Inference from arguments, from the target, and through nested calls.
class GenericMethods {
    static class Seq<T> {
        final T head;
        final Seq<T> tail;
        Seq(T head, Seq<T> tail) { this.head = head; this.tail = tail; }
        public String toString() { return head + (tail == null ? "" : " " + tail); }
    }

    static class Label {
        final String text;
        <T extends CharSequence> Label(T text, int times) { this.text = text + "x" + times; }
    }

    static <T> T id(T value) { return value; }
    static <T> Seq<T> nil() { return null; }
    static <T> Seq<T> cons(T head, Seq<T> tail) { return new Seq<>(head, tail); }
    static <T> T either(boolean first, T one, T other) { return first ? one : other; }
    static <T, S extends T> Seq<T> widen(Seq<S> from) {
        return from == null ? nil() : cons(from.head, widen(from.tail));
    }
    static <N extends Number> double sum(Seq<N> numbers) {
        return numbers == null ? 0 : numbers.head.doubleValue() + sum(numbers.tail);
    }
    @SafeVarargs
    static <T> Seq<T> of(T... items) {
        Seq<T> result = nil();
        for (int i = items.length - 1; i >= 0; i--) result = cons(items[i], result);
        return result;
    }
    static int letters(Seq<String> words) { return words == null ? 0 : words.head.length() + letters(words.tail); }

    public static void main(String[] args) {
        Seq<String> words = cons("a", cons(id("bc"), nil()));
        System.out.println(letters(words) + letters(nil()) + letters(cons(id(id("def")), nil())));
        Seq<Number> mixed = cons(1, cons(2.5, nil()));
        System.out.println(sum(mixed) + " " + sum(of(1, 2L, 3f)));
        Seq<Object> objects = widen(words);
        System.out.println(cons(3, objects));
        Seq<Seq<Integer>> rows = of(of(1, 2), of(), cons(3, nil()));
        int corner = rows.head.tail.head;
        long wide = id(corner);
        double wider = id(id('a'));
        System.out.println(rows + " " + wide + " " + wider);
        System.out.println(either(false, 1, 2.5).intValue());
        Comparable<?> common = either(true, "text", 4);
        System.out.println(common);
        Seq<CharSequence> explicit = GenericMethods.<CharSequence>cons("x", GenericMethods.<CharSequence>nil());
        System.out.println(explicit.head.length());
        System.out.println(new Label("a", 2).text + new <StringBuilder>Label(new StringBuilder("b"), 3).text);
        Seq<String> chosen = args.length > 0 ? nil() : cons("z", nil());
        var inferred = cons(chosen, nil());
        System.out.println(inferred.head.head.toUpperCase());
    }
}
