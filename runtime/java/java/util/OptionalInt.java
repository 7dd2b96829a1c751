package java.util;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A number that may be absent. */
public final class OptionalInt {
    private static final OptionalInt EMPTY = new OptionalInt(false, 0);

    private final boolean isPresent;
    private final int value;

    private OptionalInt(boolean isPresent, int value) {
        this.isPresent = isPresent;
        this.value = value;
    }

    public static OptionalInt empty() { return EMPTY; }

    public static OptionalInt of(int value) { return new OptionalInt(true, value); }

    public boolean isPresent() { return isPresent; }

    public boolean isEmpty() { return !isPresent; }

    public int getAsInt() { return orElseThrow(); }

    public int orElse(int otherwise) { return isPresent ? value : otherwise; }

    public int orElseGet(IntSupplier otherwise) { return isPresent ? value : otherwise.getAsInt(); }

    public int orElseThrow() {
        if (!isPresent) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> int orElseThrow(Supplier<? extends X> failure) throws X {
        if (!isPresent) throw failure.get();
        return value;
    }

    public void ifPresent(IntConsumer action) {
        if (isPresent) action.accept(value);
    }

    public void ifPresentOrElse(IntConsumer action, Runnable otherwise) {
        if (isPresent) action.accept(value);
        else otherwise.run();
    }

    public IntStream stream() { return isPresent ? IntStream.of(value) : IntStream.empty(); }

    public boolean equals(Object other) {
        if (!(other instanceof OptionalInt)) return false;
        return ((OptionalInt) other).isPresent == isPresent && Integer.compare(((OptionalInt) other).value, value) == 0;
    }

    public int hashCode() { return Integer.hashCode(value); }

    public String toString() { return isPresent ? "OptionalInt[" + value + "]" : "OptionalInt.empty"; }
}
