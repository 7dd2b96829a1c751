package java.util.concurrent.atomic;

import java.io.Serializable;

/** With one thread, a plain variable. Programs use it to change a value from inside a lambda. */
public class AtomicBoolean implements Serializable {
    private boolean value;

    public AtomicBoolean() {}

    public AtomicBoolean(boolean value) { this.value = value; }

    public final boolean get() { return value; }

    public final boolean getPlain() { return value; }

    public final boolean getOpaque() { return value; }

    public final boolean getAcquire() { return value; }

    public final void set(boolean replacement) { value = replacement; }

    public final void lazySet(boolean replacement) { value = replacement; }

    public final void setPlain(boolean replacement) { value = replacement; }

    public final void setOpaque(boolean replacement) { value = replacement; }

    public final void setRelease(boolean replacement) { value = replacement; }

    public final boolean getAndSet(boolean replacement) {
        boolean old = value;
        value = replacement;
        return old;
    }

    public final boolean compareAndExchange(boolean expected, boolean replacement) {
        return value == expected ? getAndSet(replacement) : value;
    }

    public final boolean compareAndExchangeAcquire(boolean expected, boolean replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final boolean compareAndExchangeRelease(boolean expected, boolean replacement) {
        return compareAndExchange(expected, replacement);
    }

    public final boolean compareAndSet(boolean expected, boolean replacement) {
        return compareAndExchange(expected, replacement) == expected;
    }

    public final boolean weakCompareAndSet(boolean expected, boolean replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetPlain(boolean expected, boolean replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetVolatile(boolean expected, boolean replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetAcquire(boolean expected, boolean replacement) {
        return compareAndSet(expected, replacement);
    }

    public final boolean weakCompareAndSetRelease(boolean expected, boolean replacement) {
        return compareAndSet(expected, replacement);
    }

    public String toString() { return String.valueOf(value); }
}
