package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** With one thread, a plain variable. Programs use it to change a value from inside a lambda. */
public class AtomicLong extends Number implements Serializable {
    private long value;

    public AtomicLong() {}

    public AtomicLong(long value) { this.value = value; }

    public final long get() { return value; }

    public final long getPlain() { return value; }

    public final long getOpaque() { return value; }

    public final long getAcquire() { return value; }

    public final void set(long replacement) { value = replacement; }

    public final void lazySet(long replacement) { value = replacement; }

    public final void setPlain(long replacement) { value = replacement; }

    public final void setOpaque(long replacement) { value = replacement; }

    public final void setRelease(long replacement) { value = replacement; }

    public final long getAndSet(long replacement) {
        long old = value;
        value = replacement;
        return old;
    }

    public final long compareAndExchange(long expected, long replacement) {
        return value == expected ? getAndSet(replacement) : value;
    }

    public final long compareAndExchangeAcquire(long expected, long replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final long compareAndExchangeRelease(long expected, long replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final boolean compareAndSet(long expected, long replacement) {
        return compareAndExchange(expected, replacement) == expected;
    }

    public final boolean weakCompareAndSet(long expected, long replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetPlain(long expected, long replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetVolatile(long expected, long replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetAcquire(long expected, long replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetRelease(long expected, long replacement) {
        return compareAndSet(expected, replacement);
    }

    public final long addAndGet(long amount) { return value += amount; }

    public final long getAndAdd(long amount) { return getAndSet(value + amount); }

    public final long incrementAndGet() { return ++value; }

    public final long getAndIncrement() { return value++; }

    public final long decrementAndGet() { return --value; }

    public final long getAndDecrement() { return value--; }

    public final long updateAndGet(LongUnaryOperator function) { return value = function.applyAsLong(value); }

    public final long getAndUpdate(LongUnaryOperator function) { return getAndSet(function.applyAsLong(value)); }

    public final long accumulateAndGet(long operand, LongBinaryOperator function) {
        return value = function.applyAsLong(value, operand);
    }

    public final long getAndAccumulate(long operand, LongBinaryOperator function) {
        return getAndSet(function.applyAsLong(value, operand));
    }

    public int intValue() { return (int) value; }

    public long longValue() { return value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public String toString() { return String.valueOf(value); }
}
