package java.util;

import java.io.Serializable;

/** The keys of a LinkedHashMap, in the order of their insertion. */
public class LinkedHashSet<E> extends HashSet<E> implements Set<E>, Cloneable, Serializable {
    public LinkedHashSet() { super(new LinkedHashMap<E, Object>(), null); }

    public LinkedHashSet(int capacity) { super(new LinkedHashMap<E, Object>(capacity), null); }

    public LinkedHashSet(int capacity, float loadFactor) {
        super(new LinkedHashMap<E, Object>(capacity, loadFactor), null);
    }

    public LinkedHashSet(Collection<? extends E> others) {
        this(Math.max(2 * others.size(), 11));
        addAll(others);
    }

    public Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.DISTINCT | Spliterator.ORDERED);
    }
}
