package java.util.function;

/** An action on a value and an int. */
@FunctionalInterface
public interface ObjIntConsumer<T> {
    void accept(T first, int second);
}
