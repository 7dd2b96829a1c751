package java.util;

/** Equality and hashing as sets define them. */
public abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {
    protected AbstractSet() {}

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof Set) || ((Set<?>) other).size() != size()) return false;
        try {
            return containsAll((Set<?>) other);
        } catch (ClassCastException | NullPointerException cannotBeMember) {
            return false;
        }
    }

    public int hashCode() {
        int hash = 0;
        for (E element : this) hash += Objects.hashCode(element);
        return hash;
    }

    /** Walks the smaller of the two. */
    public boolean removeAll(Collection<?> others) {
        Objects.requireNonNull(others);
        if (size() <= others.size()) return super.removeAll(others);
        boolean hasChanged = false;
        for (Object other : others) hasChanged |= remove(other);
        return hasChanged;
    }
}
