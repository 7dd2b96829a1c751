/** A subclass of a raw type overrides, through it, a method whose erasure is not its own. */
public class RawOverride {
    interface Sink<T> { String take(T item); }
    static class Any<T> implements Sink<T> { public String take(T item) { return "any"; } }
    static class Numbers<N extends Number> extends Any<N> { public String take(N item) { return "number"; } }
    static class Raw extends Numbers { public String take(Number item) { return "raw " + super.take(item); } }

    public static void main(String[] args) {
        Raw raw = new Raw();
        System.out.println(((Sink) raw).take(1) + ", " + ((Any) raw).take(2) + ", " + ((Numbers) raw).take(3));
    }
}
