package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** With one thread, a plain variable. Programs use it to change a value from inside a lambda. */
public class AtomicInteger extends Number implements Serializable {
    private int value;

    public AtomicInteger() {}

    public AtomicInteger(int value) { this.value = value; }

    public final int get() { return value; }

    public final int getPlain() { return value; }

    public final int getOpaque() { return value; }

    public final int getAcquire() { return value; }

    public final void set(int replacement) { value = replacement; }

    public final void lazySet(int replacement) { value = replacement; }

    public final void setPlain(int replacement) { value = replacement; }

    public final void setOpaque(int replacement) { value = replacement; }

    public final void setRelease(int replacement) { value = replacement; }

    public final int getAndSet(int replacement) {
        int old = value;
        value = replacement;
        return old;
    }

    public final int compareAndExchange(int expected, int replacement) {
        return value == expected ? getAndSet(replacement) : value;
    }

    public final int compareAndExchangeAcquire(int expected, int replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final int compareAndExchangeRelease(int expected, int replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final boolean compareAndSet(int expected, int replacement) {
        return compareAndExchange(expected, replacement) == expected;
    }

    public final boolean weakCompareAndSet(int expected, int replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetPlain(int expected, int replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetVolatile(int expected, int replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetAcquire(int expected, int replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetRelease(int expected, int replacement) {
        return compareAndSet(expected, replacement);
    }

    public final int addAndGet(int amount) { return value += amount; }

    public final int getAndAdd(int amount) { return getAndSet(value + amount); }

    public final int incrementAndGet() { return ++value; }

    public final int getAndIncrement() { return value++; }

    public final int decrementAndGet() { return --value; }

    public final int getAndDecrement() { return value--; }

    public final int updateAndGet(IntUnaryOperator function) { return value = function.applyAsInt(value); }

    public final int getAndUpdate(IntUnaryOperator function) { return getAndSet(function.applyAsInt(value)); }

    public final int accumulateAndGet(int operand, IntBinaryOperator function) {
        return value = function.applyAsInt(value, operand);
    }

    public final int getAndAccumulate(int operand, IntBinaryOperator function) {
        return getAndSet(function.applyAsInt(value, operand));
    }

    public int intValue() { return value; }

    public long longValue() { return value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public String toString() { return String.valueOf(value); }
}
