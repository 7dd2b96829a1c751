package java.lang;

/** The compiler writes these three for each record that does not declare them. */
public abstract class Record {
    protected Record() {}

    public abstract boolean equals(Object other);

    public abstract int hashCode();

    public abstract String toString();
}
