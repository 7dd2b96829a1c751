// Where the variable of a pattern is in scope, and which generic types a pattern may name.
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

class PatternScopes {
    static String text = "field";
    static int evaluations;

    record Link(int value, Object next) {}
    static class Box<T> {
        T value;
        Box(T value) { this.value = value; }
        @Override
        public boolean equals(Object other) { return other instanceof Box<?> box && value.equals(box.value); }
    }

    static Object counted(Object value) { evaluations++; return value; }
    static int length(Object value) {
        if (!(value instanceof String text)) return -text.length();
        return text.length();
    }
    static String describe(Object value) {
        if (counted(value) instanceof Integer n && n > 5) return "large " + (n - 5);
        else if (value instanceof Integer n) return "small " + n;
        if (!(value instanceof int[] numbers) || numbers.length == 0) return value instanceof String s ? s.trim() : "other";
        numbers = new int[] {numbers[0] + 1};
        return "array " + numbers[0];
    }
    static <T extends Number> int first(Collection<T> items) {
        return items instanceof List<T> list && !list.isEmpty() ? list.get(0).intValue() : 0;
    }

    public static void main(String[] args) {
        System.out.println(length("abc") + " " + length(3) + " " + length(null));
        for (Object value : new Object[] {9, 2, " s ", new int[] {4}, new int[0], null}) System.out.println(describe(value));
        Object chain = new Link(1, new Link(2, "end"));
        int sum = evaluations;
        for (Object at = chain; at instanceof Link link; at = link.next()) sum += link.value();
        while (!(chain instanceof String end)) chain = ((Link) chain).next();
        System.out.println(sum + end);
        List<Double> reals = new ArrayList<>();
        reals.add(2.5);
        Collection<? extends Number> numbers = reals;
        if (numbers instanceof ArrayList<? extends Number> list) System.out.println(list.get(0).intValue() + first(reals));
        Box<Object> box = new Box<>("before");
        if (box.value instanceof final String held) {
            Supplier<String> later = () -> held;
            box.value = 5;
            System.out.println(later.get() + box.equals(new Box<>(5)));
        }
    }
}
