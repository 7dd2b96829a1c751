package java.util;

/** The sets of Set.of. The JDK's iterate in an order that changes from run to run, and these in the order given. */
final class ImmutableSet<E> extends ImmutableCollection<E> implements Set<E> {
    private final Object[] elements;
    private final ProbingIndex index;

    ImmutableSet(Object[] given) {
        index = new ProbingIndex(given.length);
        elements = index.keys;
        for (int i = 0; i < given.length; i++) index.put(i, given[i], "duplicate element: ");
    }

    public int size() { return elements.length; }

    public boolean contains(Object element) { return index.find(element) >= 0; }

    public Iterator<E> iterator() { return new FixedIterator<E>(elements, 0, 0, elements.length); }

    public boolean equals(Object other) {
        if (!(other instanceof Set) || ((Set<?>) other).size() != elements.length) return false;
        for (Object element : (Set<?>) other) if (element == null || !contains(element)) return false;
        return true;
    }

    public int hashCode() {
        int hash = 0;
        for (Object element : elements) hash += element.hashCode();
        return hash;
    }
}
