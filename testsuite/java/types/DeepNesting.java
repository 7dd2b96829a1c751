// Calls, diamonds and lambdas nested so deeply that checking each twice would take too long.
import java.util.function.Function;
import java.util.function.Supplier;

class DeepNesting {
    record Box<T>(T value) {
        <R> Box<R> bind(Function<? super T, Box<R>> f) { return f.apply(value); }
    }
    record Two<A, B>(A left, B right) {}

    static <T> T id(T value) { return value; }
    static <T> Box<T> box(T value) { return new Box<>(value); }
    static <T> T call(Supplier<T> source) { return source.get(); }
    static <A, B> Two<A, B> two(A left, B right) { return new Two<>(left, right); }
    static int add(int a, int b) { return a + b; }
    static long add(long a, long b) { return a + b; }
    static String add(String a, String b) { return a + b; }

    public static void main(String[] args) {
        String same = id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id(id("deep"))))))))))))))))))));
        Box<Box<Box<Box<Box<Box<Integer>>>>>> boxes = new Box<>(box(new Box<>(box(new Box<>(box(6))))));
        System.out.println(same + boxes.value().value().value().value().value().value());
        int called = call(() -> call(() -> call(() -> call(() -> call(() -> call(() -> call(() -> call(() -> 8))))))));
        System.out.println(add(add(add(add(add(add(add(add(add(add(add(add(called, 1), 2), 3), 4), 5), 6L), 7), 8), 9), 10), 11), 12));
        Box<String> bound = box(1).bind(a -> box(a + 1).bind(b -> box(b * 1.5).bind(c -> box("" + c).bind(d ->
                box(d.length()).bind(e -> box(e > a).bind(f -> box(a + " " + b + " " + c + " " + d + " " + e + " " + f)))))));
        System.out.println(bound.value());
        Two<Two<Two<Integer, String>, Two<Long, Character>>, Box<Two<Double, Boolean>>> tree =
                two(two(two(1, "b"), new Two<>(3L, 'd')), box(two(id(5.0), call(() -> true))));
        System.out.println(tree.left().right().left() + tree.right().value().left());
    }
}
