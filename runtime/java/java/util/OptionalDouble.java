package java.util;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** A number that may be absent. */
public final class OptionalDouble {
    private static final OptionalDouble EMPTY = new OptionalDouble(false, 0);

    private final boolean isPresent;
    private final double value;

    private OptionalDouble(boolean isPresent, double value) {
        this.isPresent = isPresent;
        this.value = value;
    }

    public static OptionalDouble empty() { return EMPTY; }

    public static OptionalDouble of(double value) { return new OptionalDouble(true, value); }

    public boolean isPresent() { return isPresent; }

    public boolean isEmpty() { return !isPresent; }

    public double getAsDouble() { return orElseThrow(); }

    public double orElse(double otherwise) { return isPresent ? value : otherwise; }

    public double orElseGet(DoubleSupplier otherwise) { return isPresent ? value : otherwise.getAsDouble(); }

    public double orElseThrow() {
        if (!isPresent) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> double orElseThrow(Supplier<? extends X> failure) throws X {
        if (!isPresent) throw failure.get();
        return value;
    }

    public void ifPresent(DoubleConsumer action) {
        if (isPresent) action.accept(value);
    }

    public void ifPresentOrElse(DoubleConsumer action, Runnable otherwise) {
        if (isPresent) action.accept(value);
        else otherwise.run();
    }

    public DoubleStream stream() { return isPresent ? DoubleStream.of(value) : DoubleStream.empty(); }

    public boolean equals(Object other) {
        if (!(other instanceof OptionalDouble)) return false;
        return ((OptionalDouble) other).isPresent == isPresent
                && Double.compare(((OptionalDouble) other).value, value) == 0;
    }

    public int hashCode() { return Double.hashCode(value); }

    public String toString() { return isPresent ? "OptionalDouble[" + value + "]" : "OptionalDouble.empty"; }
}
