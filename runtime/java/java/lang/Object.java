package java.lang;

public class Object {
    /** Zero until it is asked for. Objects have room for it only in a program that can ask. */
    int identityHash;

    public boolean equals(Object other) { return this == other; }

    public int hashCode() { return System.identityHashCode(this); }

    public String toString() {
        return getClass().getName() + "@" + Integer.toHexString(hashCode());
    }

    public final native Class<?> getClass();

    protected Object clone() throws CloneNotSupportedException {
        if (this instanceof Cloneable) return shallowCopy();
        throw new CloneNotSupportedException(getClass().getName());
    }

    private native Object shallowCopy();

    /** Never called. */
    protected void finalize() throws Throwable {}

    // These cannot be called, there being no threads. They are here so that none is overridden.
    public final native void notify();
    public final native void notifyAll();
    public final native void wait();
    public final native void wait(long milliseconds);
}
