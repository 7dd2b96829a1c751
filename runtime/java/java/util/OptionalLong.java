package java.util;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** A number that may be absent. */
public final class OptionalLong {
    private static final OptionalLong EMPTY = new OptionalLong(false, 0);

    private final boolean isPresent;
    private final long value;

    private OptionalLong(boolean isPresent, long value) {
        this.isPresent = isPresent;
        this.value = value;
    }

    public static OptionalLong empty() { return EMPTY; }

    public static OptionalLong of(long value) { return new OptionalLong(true, value); }

    public boolean isPresent() { return isPresent; }

    public boolean isEmpty() { return !isPresent; }

    public long getAsLong() { return orElseThrow(); }

    public long orElse(long otherwise) { return isPresent ? value : otherwise; }

    public long orElseGet(LongSupplier otherwise) { return isPresent ? value : otherwise.getAsLong(); }

    public long orElseThrow() {
        if (!isPresent) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> long orElseThrow(Supplier<? extends X> failure) throws X {
        if (!isPresent) throw failure.get();
        return value;
    }

    public void ifPresent(LongConsumer action) {
        if (isPresent) action.accept(value);
    }

    public void ifPresentOrElse(LongConsumer action, Runnable otherwise) {
        if (isPresent) action.accept(value);
        else otherwise.run();
    }

    public LongStream stream() { return isPresent ? LongStream.of(value) : LongStream.empty(); }

    public boolean equals(Object other) {
        if (!(other instanceof OptionalLong)) return false;
        return ((OptionalLong) other).isPresent == isPresent && Long.compare(((OptionalLong) other).value, value) == 0;
    }

    public int hashCode() { return Long.hashCode(value); }

    public String toString() { return isPresent ? "OptionalLong[" + value + "]" : "OptionalLong.empty"; }
}
