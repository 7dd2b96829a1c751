package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** With one thread, a plain variable. Programs use it to change a value from inside a lambda. */
public class AtomicReference<V> implements Serializable {
    private V value;

    public AtomicReference() {}

    public AtomicReference(V value) { this.value = value; }

    public final V get() { return value; }

    public final V getPlain() { return value; }

    public final V getOpaque() { return value; }

    public final V getAcquire() { return value; }

    public final void set(V replacement) { value = replacement; }

    public final void lazySet(V replacement) { value = replacement; }

    public final void setPlain(V replacement) { value = replacement; }

    public final void setOpaque(V replacement) { value = replacement; }

    public final void setRelease(V replacement) { value = replacement; }

    public final V getAndSet(V replacement) {
        V old = value;
        value = replacement;
        return old;
    }

    public final V compareAndExchange(V expected, V replacement) {
        return value == expected ? getAndSet(replacement) : value;
    }

    public final V compareAndExchangeAcquire(V expected, V replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final V compareAndExchangeRelease(V expected, V replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final boolean compareAndSet(V expected, V replacement) {
        return compareAndExchange(expected, replacement) == expected;
    }

    public final boolean weakCompareAndSet(V expected, V replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetPlain(V expected, V replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetVolatile(V expected, V replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetAcquire(V expected, V replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetRelease(V expected, V replacement) {
        return compareAndSet(expected, replacement);
    }

    public final V updateAndGet(UnaryOperator<V> function) { return value = function.apply(value); }

    public final V getAndUpdate(UnaryOperator<V> function) { return getAndSet(function.apply(value)); }

    public final V accumulateAndGet(V operand, BinaryOperator<V> function) {
        return value = function.apply(value, operand);
    }

    public final V getAndAccumulate(V operand, BinaryOperator<V> function) {
        return getAndSet(function.apply(value, operand));
    }

    public String toString() { return String.valueOf(value); }
}
