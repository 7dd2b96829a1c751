// A box of strings holds an Integer. Each line shows whether javac casts in one context.
import java.util.function.Supplier;

class CastPlaces {
    static class Box<T> {
        T value;
        T get() { return value; }
    }

    static <T> T id(T value) { return value; }
    static void takeObject(Object value) {}
    static void takeComparable(Comparable<String> value) {}
    static void takeSequence(CharSequence value) {}
    static void takeMany(Object... values) {}
    static Object asObject(Box<String> box) { return box.get(); }
    static String asString(Box<String> box) { return box.get(); }

    static void attempt(String context, Runnable action) {
        try {
            action.run();
            System.out.println(context + ": no failure");
        } catch (ClassCastException e) {
            System.out.println(context + ": cast fails");
        }
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) {
        Box<Integer> numbers = new Box<>();
        numbers.value = 7;
        Box<String> box = (Box<String>) (Box<?>) numbers;
        boolean yes = args.length == 0;
        attempt("statement", () -> { box.get(); });
        attempt("Object variable", () -> { Object o = box.get(); });
        attempt("String variable", () -> { String s = box.get(); });
        attempt("var", () -> { var s = box.value; });
        attempt("assignment to Object", () -> { Object o; o = box.value; });
        attempt("Comparable variable", () -> { Comparable<String> c = box.get(); });
        attempt("Object argument", () -> takeObject(box.get()));
        attempt("Comparable argument", () -> takeComparable(box.get()));
        attempt("CharSequence argument", () -> takeSequence(box.value));
        attempt("variadic argument", () -> takeMany(box.get(), box.value));
        attempt("generic argument", () -> id(box.get()));
        attempt("generic method", () -> { Object o = id(box).get(); });
        attempt("own method", () -> box.get().length());
        attempt("method of Object", () -> box.get().hashCode());
        attempt("getClass", () -> box.get().getClass());
        attempt("concatenation", () -> { String s = "" + box.get(); });
        attempt("compound concatenation", () -> { String s = ""; s += box.value; });
        attempt("comparison", () -> { boolean b = box.get() == null; });
        attempt("instanceof", () -> { boolean b = box.get() instanceof Comparable; });
        attempt("cast to Object", () -> { Object o = (Object) box.get(); });
        attempt("cast to Comparable", () -> { Object o = (Comparable<String>) box.get(); });
        attempt("parentheses", () -> { Object o = (box.get()); });
        attempt("conditional", () -> { Object o = yes ? box.get() : "other"; });
        attempt("returned as Object", () -> asObject(box));
        attempt("returned as String", () -> asString(box));
        attempt("array initialiser", () -> { Object[] all = {box.get()}; });
        attempt("array store", () -> { Object[] all = new Object[1]; all[0] = box.get(); });
        attempt("field to field", () -> { new Box<String>().value = box.value; });
        attempt("switch", () -> { switch (box.get()) { default: } });
        attempt("lambda result", () -> { Supplier<String> s = () -> box.get(); s.get(); });
        attempt("lambda result as Object", () -> { Supplier<Object> s = () -> box.get(); s.get(); });
        attempt("reference result", () -> { Supplier<String> s = box::get; s.get(); });
    }
}
