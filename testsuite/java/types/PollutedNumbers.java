// Where a wrong value in a generic field is noticed by unboxing, loops, lambdas and arrays.
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;

class PollutedNumbers {
    static class Box<T> {
        T value;
        T[] values;
        Box(T value) { this.value = value; }
    }
    static class Numeric<N extends Number> {
        N value;
        int whole() { return value.intValue(); }
    }

    static int step;

    static void attempt(String context, Runnable action) {
        step = 0;
        try {
            action.run();
            System.out.println(context + ": no failure after " + step);
        } catch (ClassCastException e) {
            System.out.println(context + ": cast fails after " + step);
        }
    }

    @SuppressWarnings("unchecked")
    static <T> T disguise(Object value) { return (T) value; }

    public static void main(String[] args) {
        Box<Integer> box = disguise(new Box<Long>(5L));
        attempt("unboxing", () -> { step++; int n = box.value; step++; });
        attempt("widening", () -> { long n = box.value; });
        attempt("Number variable", () -> { Number n = box.value; step = n.intValue(); });
        attempt("arithmetic", () -> { step = ++step + box.value + ++step; });
        attempt("increment", () -> { box.value++; });
        attempt("compound assignment", () -> { box.value += ++step; });
        attempt("subscript", () -> { step = new int[9][box.value].length; });
        attempt("inferred result", () -> { step++; String s = disguise(3); step++; });
        attempt("unused result", () -> { PollutedNumbers.<String>disguise(3); step++; });

        List<Object> mixed = new ArrayList<>();
        mixed.add(1);
        mixed.add(2.5);
        mixed.add("three");
        List<Integer> list = disguise(mixed);
        attempt("loop over int", () -> { for (int n : list) step++; });
        attempt("loop over Number", () -> { for (Number n : list) step++; });
        attempt("loop over Object", () -> { for (Object n : list) step++; });

        Consumer<Integer> ignore = n -> step++;
        Function<Integer, String> show = Object::toString;
        ToIntFunction<Integer> unbox = Integer::intValue;
        Consumer<Object> anything = disguise(ignore);
        attempt("lambda parameter", () -> { anything.accept(1); anything.accept("one"); });
        attempt("reference receiver", () -> PollutedNumbers.<Function<Object, String>>disguise(show).apply("one"));
        attempt("unboxing reference", () -> PollutedNumbers.<ToIntFunction<Object>>disguise(unbox).applyAsInt(1L));

        Numeric<Double> real = new Numeric<>();
        real.value = 2.5;
        Numeric<Integer> whole = disguise(real);
        attempt("within the bound", () -> { step = whole.whole(); step += whole.value; });
        PollutedNumbers.<Box<Object>>disguise(box).values = new Object[] {1, 2};
        attempt("array length", () -> { step = box.values.length; });
        attempt("array element", () -> { Object first = box.values[0]; });
        attempt("array as Object", () -> { Object all = box.values; });
    }
}
