import java.util.*;
import java.util.function.*;

/** Lambdas among the other things that capture: local classes, prologues and initialisers. */
public class ClosureCorners {
    static String log = "";
    static <T> T note(String what, T value) { log += what; return value; }

    static class Base {
        final IntSupplier given;
        Base(IntSupplier given) { this.given = given; }
        String name() { return "base"; }
    }

    int field = 5;
    final Supplier<Supplier<Integer>> nested = () -> () -> field++;
    static final IntBinaryOperator ADD = Integer::sum;

    class Inner extends Base {
        Inner(int n) { super(() -> n + field); }
        String name() { return ((Supplier<String>) super::name).get() + ((Supplier<String>) () -> super.name()).get(); }
    }

    interface Noisy {
        int LOUD = note("noisy ", 1);
        int get();
        default int twice() { return 2 * get(); }
    }

    interface Named<T> { String of(T value); }
    interface OfText extends Named<String> { String of(String value); }
    interface Fixed extends Named<Integer> {
        default String of(Integer value) { return "fixed" + other(value); }
        int other(int value);
    }

    static Runnable nothing() { return () -> {}; }

    static Function<Integer, Function<Integer, Function<Integer, Integer>>> curried(int base) {
        return a -> {
            int twice = 2 * a;
            return b -> c -> base + twice + b * c;
        };
    }

    static <A, B> B apply(A value, Function<A, B> function) { return function.apply(value); }

    void run(int n) {
        class Counter {
            int count = n;
            IntSupplier next() { return () -> count++ + n + field; }
            Supplier<Counter> again() { return Counter::new; }
        }
        Supplier<Counter> make = Counter::new;
        Supplier<Supplier<Counter>> later = () -> () -> new Counter() { { count += n; } };
        System.out.println(make.get().next().getAsInt() + " " + later.get().get().count + " " + make.get().again().get().count);
        Function<Integer, Inner> inner = Inner::new;
        System.out.println(inner.apply(2).given.getAsInt() + inner.apply(0).name());
        Runnable declares = () -> {
            int own = n + 1;
            class Local { int sum() { return own + n + field; } }
            System.out.println(new Local().sum() + " " + (this == ClosureCorners.this));
        };
        declares.run();
    }

    public static void main(String[] args) {
        ClosureCorners corners = new ClosureCorners();
        corners.run(3);
        System.out.println(corners.nested.get().get() + " " + corners.nested.get().get() + " " + ADD.applyAsInt(1, 2));
        System.out.println(curried(1).apply(2).apply(3).apply(4));
        System.out.println(nothing() == nothing());

        log += "before ";
        Noisy noisy = () -> 4;
        System.out.println(log + noisy.twice());

        OfText text = value -> value + "!";
        Fixed fixed = value -> value + 1;
        System.out.println(((Named<String>) text).of("a") + text.of("b") + ((Named<Integer>) fixed).of(1));
        try {
            ((Named) text).of(1);
        } catch (ClassCastException e) {
            System.out.println("not a text");
        }

        log = "";
        StringBuilder builder = new StringBuilder("a");
        Supplier<String> bound = note("made ", builder)::toString;
        builder = null;
        System.out.println(log + bound.get() + bound.get() + log);
        try {
            Supplier<String> early = builder::toString;
            System.out.println("no fault");
        } catch (NullPointerException e) {
            System.out.println("null when made");
        }

        Supplier<String> inScope = apply(args.length, length -> {
            Object boxed = length + 7;
            if (boxed instanceof Integer number) {
                String shown = "n" + number;
                return (Supplier<String>) () -> shown + number;
            }
            return (Supplier<String>) () -> "none";
        });
        Optional<Supplier<String>> wrapped = apply(2, length -> {
            String shown = "m" + length;
            return Optional.of(() -> shown + length);
        });
        System.out.println(inScope.get() + wrapped.get().get());

        List<IntSupplier> each = new ArrayList<>();
        for (int value : new int[] {1, 2, 3}) {
            each.add(() -> switch (value) {
                case 1 -> 10;
                default -> {
                    try {
                        yield 20 / (value - 2);
                    } catch (ArithmeticException e) {
                        yield -1;
                    } finally {
                        log += value;
                    }
                }
            });
        }
        each.forEach(one -> System.out.print(1 + one.getAsInt() + " "));
        IntConsumer print = System.out::println;
        Function<int[], int[]> copy = int[]::clone;
        BiFunction<String, Object[], String> format = String::format;
        print.accept(copy.apply(new int[] {6})[0]);
        System.out.println(format.apply("%s-%s", new Object[] {1, 2}) + log);
    }
}
