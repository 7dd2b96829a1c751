package java.lang;

import java.io.Serializable;

public abstract class Enum<E extends Enum<E>> implements Comparable<E>, Serializable {
    /** The code that makes a constant sets these two before it calls the constructor. */
    private String name;
    private int ordinal;

    protected Enum() {}

    public static <T extends Enum<T>> T valueOf(Class<T> type, String name) {
        T[] constants = type.getEnumConstants();
        if (constants == null) throw new IllegalArgumentException(type.getName() + " is not an enum class");
        return (T) Support.constantNamed(constants, name, type.getName().replace('$', '.'));
    }

    public final String name() { return name; }

    public final int ordinal() { return ordinal; }

    public String toString() { return name; }

    public final boolean equals(Object other) { return this == other; }

    public final int hashCode() { return super.hashCode(); }

    public final int compareTo(E other) {
        if (getDeclaringClass() != other.getDeclaringClass()) throw new ClassCastException();
        return ordinal - other.ordinal();
    }

    public final Class<E> getDeclaringClass() { return (Class<E>) getClass().declaringEnum; }

    protected final Object clone() throws CloneNotSupportedException { throw new CloneNotSupportedException(); }

    protected final void finalize() {}
}
