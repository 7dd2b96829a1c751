// Overloads chosen by a lambda's arity, shape and result, and by boxing and specificity.
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

class LambdaOverloads {
    interface Text { String get(); }
    interface Anything { Object get(); }
    static class Box<T> {}

    static String arity(Supplier<String> f) { return "none"; }
    static String arity(Function<String, String> f) { return "one"; }
    static String arity(BiFunction<String, String, String> f) { return "two"; }

    static String shape(Runnable f) { return "void"; }
    static <T> String shape(Supplier<T> f) { return "value"; }

    static String boxing(IntSupplier f) { return "int"; }
    static String boxing(Supplier<Integer> f) { return "Integer"; }

    static String result(Text f) { return "text"; }
    static String result(Anything f) { return "anything"; }

    static String measure(ToIntFunction<String> f) { return "to int"; }
    static String measure(Function<String, Object> f) { return "to object"; }

    static String use(Consumer<String> f) { return "consumer"; }
    static String use(Function<String, Integer> f) { return "function"; }

    static <T> String specific(T value) { return "any"; }
    static <T extends Number> String specific(T value) { return "number"; }
    static <T> String specific(Box<T> value) { return "box"; }
    static String specific(long value) { return "long"; }
    static String specific(Integer first, Object... rest) { return "variadic"; }

    static <T> T id(T value) { return value; }
    static int three() { return 3; }
    static Integer boxed() { return 3; }

    public static void main(String[] args) {
        System.out.println(arity(() -> "") + arity(a -> a) + arity((a, b) -> a + b));
        System.out.println(shape(() -> {}) + shape(() -> 1) + shape(() -> three()) + shape(() -> { three(); }));
        System.out.println(shape(() -> { throw new IllegalStateException(); }) + shape(() -> { while (true) {} }));
        System.out.println(boxing(() -> 1) + boxing(() -> boxed()) + boxing(() -> null));
        System.out.println(boxing(LambdaOverloads::three) + boxing(LambdaOverloads::boxed));
        System.out.println(result(() -> "s") + result(() -> 1) + result(() -> args.length > 0 ? "a" : "b"));
        System.out.println(measure((String s) -> s.length()) + measure((String s) -> s) + measure(String::length));
        System.out.println(use(s -> { s.length(); }) + use(s -> { return 1; }) + use((String s) -> s.length()));
        System.out.println(specific("s") + specific(2.5) + specific(new Box<String>()) + specific(2) + specific(boxed()));
        System.out.println(specific(id(2)) + specific(1, 2) + specific(id(new Box<Integer>())) + specific('c'));
    }
}
