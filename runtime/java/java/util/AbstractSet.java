package java.util;

public abstract class AbstractSet extends AbstractCollection implements Set {
    public boolean equals(Object other) {
        return other instanceof Set && ((Set) other).size() == size() && containsAll((Set) other);
    }

    public int hashCode() {
        int hash = 0;
        for (Object element : this) hash += Objects.hashCode(element);
        return hash;
    }
}
