package java.util.stream;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** Receives the elements of a stream. It overrides the one form of accept that suits their type. */
abstract class Sink<T> implements Consumer<T>, IntConsumer, LongConsumer, DoubleConsumer {
    /** The traits are the characteristics of a spliterator over the elements to come. */
    void begin(int traits) {}

    void end() {}

    /** Whether it might stop before the end. If any sink might, the source gives one element at a time. */
    boolean shortCircuits() { return false; }

    boolean isSatisfied() { return false; }

    public void accept(T element) { throw new IllegalStateException(); }

    public void accept(int element) { throw new IllegalStateException(); }

    public void accept(long element) { throw new IllegalStateException(); }

    public void accept(double element) { throw new IllegalStateException(); }
}
