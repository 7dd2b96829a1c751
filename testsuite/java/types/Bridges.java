// An override whose erased signature differs from the method it overrides is reached by a bridge,
// which casts the arguments.
class Bridges {
    interface Sink<T> { String take(T item); }
    interface Maker<T> { T make(); }
    interface TextSink extends Sink<String> {
        default String take(String item) { return "default " + item.length(); }
    }
    static class Base<T> {
        T last;
        T keep(T item) { last = item; return item; }
        Base<T> self() { return this; }
        String all(T[] items) { return "base"; }
    }
    static class Middle<N extends Number> extends Base<N> {
        @Override
        N keep(N item) { System.out.println("middle " + item.intValue()); return super.keep(item); }
    }
    static class Leaf extends Middle<Integer> {
        @Override
        Integer keep(Integer item) { return super.keep(item + 1) * 2; }
        @Override
        Leaf self() { return this; }
        @Override
        String all(Integer[] items) { return "leaf " + items.length; }
    }
    static class Plain {
        public String take(String item) { return "inherited " + item; }
        public String make() { return "made"; }
    }
    static class Adapter extends Plain implements Sink<String>, Maker<CharSequence> {}
    static class General<T> {
        public T echo(T item) { return item; }
    }
    interface Echo { String echo(String item); }
    static class Special extends General<String> implements Echo {}
    static class Overloaded implements Sink<Integer> {
        public String take(Integer item) { return "integer"; }
        public String take(String item) { return "string"; }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void offer(Sink sink, Object item) {
        try {
            System.out.println(sink.take(item));
        } catch (ClassCastException e) {
            System.out.println("refused " + item);
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) {
        Base<Integer> base = new Leaf();
        Middle<Integer> middle = new Leaf().self();
        System.out.println(base.self().keep(1) + " " + middle.keep(5) + " " + base.last + base.all(new Integer[2]));
        Sink<String> adapter = new Adapter();
        Maker<? extends CharSequence> maker = new Adapter();
        Echo echo = new Special();
        System.out.println(adapter.take("x") + maker.make().length() + echo.echo("back"));
        Sink<?>[] sinks = {adapter, new TextSink() {}, new Overloaded(), (Sink<Integer>) n -> "lambda " + n};
        for (Sink<?> sink : sinks) {
            offer(sink, "text");
            offer(sink, 7);
        }
        Base raw = base;
        try {
            raw.keep(2.5);
        } catch (ClassCastException e) {
            System.out.println("kept " + base.last);
        }
        try {
            raw.all(new Object[1]);
        } catch (ClassCastException e) {
            System.out.println("not an Integer[]");
        }
    }
}
