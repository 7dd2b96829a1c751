// Sealed hierarchies, and the casts among their generic types that are checked or impossible.
import java.util.function.Function;

class SealedTypes {
    sealed interface Expr<T> permits Num, Flag, Add, If, Wrapper {}
    record Num(int value) implements Expr<Integer> {}
    enum Flag implements Expr<Boolean> { YES, NO }
    record Add(Expr<Integer> left, Expr<Integer> right) implements Expr<Integer> {}
    record If<T>(Expr<Boolean> test, Expr<T> then, Expr<T> otherwise) implements Expr<T> {}
    static non-sealed abstract class Wrapper<T> implements Expr<T> { abstract T get(); }

    static sealed abstract class Result<V, E> {
        <W> Result<W, E> map(Function<? super V, ? extends W> f) {
            if (this instanceof Ok<V, E> ok) return new Ok<>(f.apply(ok.value));
            return new Failed<>(((Failed<V, E>) this).error);
        }
    }
    static final class Ok<V, E> extends Result<V, E> {
        final V value;
        Ok(V value) { this.value = value; }
    }
    static final class Failed<V, E> extends Result<V, E> {
        final E error;
        Failed(E error) { this.error = error; }
    }

    @SuppressWarnings("unchecked")
    static <T> T evaluate(Expr<T> expr) {
        if (expr instanceof Num num) return (T) (Integer) num.value();
        if (expr instanceof Add add) return (T) Integer.valueOf(evaluate(add.left()) + evaluate(add.right()));
        if (expr instanceof If<T> choice) return evaluate(evaluate(choice.test()) ? choice.then() : choice.otherwise());
        if (expr instanceof Wrapper<T> wrapper) return wrapper.get();
        return (T) Boolean.valueOf(expr == Flag.YES);
    }

    public static void main(String[] args) {
        Expr<Integer> ten = new Wrapper<>() {
            Integer get() { return 10; }
        };
        Expr<Integer> sum = new Add(new Num(1), new If<>(Flag.NO, new Num(2), ten));
        int value = evaluate(sum);
        Expr<? extends Number> some = sum;
        System.out.println(value + " " + evaluate(Flag.YES) + " " + ((Add) some).left() + (some instanceof Runnable));
        Result<String, Integer> good = new Ok<>("fine"), bad = new Failed<>(404);
        Result<Integer, Integer> length = good.map(String::length);
        if (length instanceof Ok<Integer, Integer> ok) System.out.println(ok.value + 1);
        if (bad.map(s -> s + s) instanceof Failed<?, Integer> failed) System.out.println(failed.error / 4);
    }
}
