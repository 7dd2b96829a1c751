// Overriding, hiding and inheriting generic methods, and a visitor that depends on them.
import java.util.function.Function;

class GenericOverrides {
    interface Visitor<R, C> {
        R leaf(int value, C context);
        R fork(Tree left, Tree right, C context);
    }
    interface Tree { <R, C> R accept(Visitor<? extends R, ? super C> visitor, C context); }
    record Leaf(int value) implements Tree {
        public <X, Y> X accept(Visitor<? extends X, ? super Y> visitor, Y context) { return visitor.leaf(value, context); }
    }
    record Fork(Tree left, Tree right) implements Tree {
        public <R, C> R accept(Visitor<? extends R, ? super C> visitor, C context) { return visitor.fork(left, right, context); }
    }
    static class Weigh implements Visitor<Integer, Integer> {
        public Integer leaf(int value, Integer depth) { return value * depth; }
        public Integer fork(Tree left, Tree right, Integer depth) { return left.accept(this, depth + 1) + right.accept(this, depth + 1); }
    }

    interface Source<T> {
        T next();
        default Source<? extends T> rest() { return this; }
        default <R> Source<R> map(Function<? super T, R> f) { return () -> f.apply(next()); }
    }
    interface Numbers<N extends Number> extends Source<N> {
        @Override
        default Numbers<N> rest() { next(); return this; }
    }
    static abstract class Stateful<S, T> implements Source<T> {
        protected S state;
        static <T> String name(T value) { return "stateful"; }
        <U extends S> void reset(U state) { this.state = state; }
    }
    static class Naturals extends Stateful<Long, Integer> implements Numbers<Integer> {
        static <U> String name(U value) { return "naturals"; }
        @Override
        <U extends Long> void reset(U state) { super.reset(state + 1); }
        public Integer next() { return (int) (long) state++; }
        @Override
        public Numbers<Integer> rest() { next(); return Numbers.super.rest(); }
    }

    public static void main(String[] args) {
        Tree tree = new Fork(new Leaf(1), new Fork(new Leaf(2), new Leaf(3)));
        Number weight = tree.accept(new Weigh(), 0);
        String text = tree.accept(new Visitor<String, Object>() {
            public String leaf(int value, Object gap) { return value + "" + gap; }
            public String fork(Tree left, Tree right, Object gap) { return "(" + left.accept(this, gap) + right.accept(this, gap) + ")"; }
        }, ';');
        System.out.println(weight + text);
        Stateful<Long, Integer> stateful = new Naturals();
        stateful.reset(4L);
        Source<? extends Number> rest = stateful.rest();
        System.out.println(rest.map(n -> n.doubleValue() / 2).next() + Stateful.name(1) + Naturals.name(1) + stateful.state);
    }
}
