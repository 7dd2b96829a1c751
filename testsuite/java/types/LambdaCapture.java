// What lambdas capture, how they nest, and the contexts that give them a type.
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

class LambdaCapture {
    static class Counter { int count; }
    static class Base { String who() { return "base"; } }
    static class Derived extends Base {
        int level = 1;
        final Supplier<Integer> early = () -> level * 10;
        final IntSupplier fromConstructor;
        Derived(int start) { fromConstructor = () -> start + level++; }
        String who() { return "derived"; }
        Supplier<Supplier<String>> both() { return () -> () -> this.who() + super.who() + level; }
    }

    static final UnaryOperator<Integer> FACTORIAL = n -> n < 2 ? 1 : n * LambdaCapture.FACTORIAL.apply(n - 1);

    static int alternate(Counter seen, Runnable action) {
        int sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += seen.count;
            action.run();
        }
        return sum;
    }

    public static void main(String[] args) {
        Counter counter = new Counter(), other = new Counter();
        System.out.println(alternate(counter, () -> counter.count += 2) + " " + alternate(counter, () -> other.count++));
        List<IntSupplier> squares = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            int copy = i;
            squares.add(() -> copy * copy);
        }
        for (long wide : new long[] {1L << 33}) {
            double half = 0.5;
            char letter = 'a';
            squares.add(() -> (int) (wide * half / (1 << 30)) + letter);
        }
        for (IntSupplier square : squares) System.out.println(square.getAsInt());
        Derived derived = new Derived(5);
        System.out.println(derived.fromConstructor.getAsInt() + " " + derived.early.get() + derived.both().get().get());
        Function<Integer, Function<Integer, Function<String, String>>> curried = a -> b -> text -> text.substring(a, b);
        System.out.println(curried.apply(1).apply(3).apply("lambda") + FACTORIAL.apply(5));
        IntBinaryOperator[] operators = {(a, b) -> a + b, (int a, int b) -> a * b, (var a, var b) -> { return a - b; }};
        for (IntBinaryOperator operator : operators) System.out.println(operator.applyAsInt(7, 3));
        Predicate<String> test = args.length == 0 ? s -> s.isEmpty() : s -> true;
        Object cast = (BinaryOperator<String>) (a, b) -> b + a;
        System.out.println(test.negate().and(s -> s.length() < 3).test("ab") + " " + (cast instanceof BinaryOperator<?>));
        int base = 40;
        class Adder { int add(int n) { return base + n; } }
        Supplier<Adder> adders = Adder::new;
        Supplier<Supplier<Integer>> mixed = () -> new Supplier<>() {
            public Integer get() { return new Adder().add(adders.get().add(1)); }
        };
        System.out.println(mixed.get().get());
    }
}
