package java.util;

/** Everything that follows from access by index. */
public abstract class AbstractList extends AbstractCollection implements List {
    /** Counts changes of size, so that an iterator can notice another's. */
    protected int modCount;

    public Object set(int index, Object element) { throw new UnsupportedOperationException(); }

    public void add(int index, Object element) { throw new UnsupportedOperationException(); }

    public Object remove(int index) { throw new UnsupportedOperationException(); }

    public boolean add(Object element) {
        add(size(), element);
        return true;
    }

    public int indexOf(Object element) {
        for (int i = 0; i < size(); i++) if (Objects.equals(element, get(i))) return i;
        return -1;
    }

    public int lastIndexOf(Object element) {
        for (int i = size() - 1; i >= 0; i--) if (Objects.equals(element, get(i))) return i;
        return -1;
    }

    public boolean equals(Object other) {
        if (!(other instanceof List) || ((List) other).size() != size()) return false;
        Iterator theirs = ((List) other).iterator();
        for (Object element : this) if (!Objects.equals(element, theirs.next())) return false;
        return true;
    }

    public int hashCode() {
        int hash = 1;
        for (Object element : this) hash = 31 * hash + Objects.hashCode(element);
        return hash;
    }

    public Iterator iterator() {
        return new Iterator() {
            private int position, expectedCount = modCount;
            private boolean canRemove;

            public boolean hasNext() { return position != size(); }

            public Object next() {
                if (modCount != expectedCount) throw new ConcurrentModificationException();
                if (position >= size()) throw new NoSuchElementException();
                canRemove = true;
                return get(position++);
            }

            public void remove() {
                if (!canRemove) throw new IllegalStateException();
                if (modCount != expectedCount) throw new ConcurrentModificationException();
                AbstractList.this.remove(--position);
                expectedCount = modCount;
                canRemove = false;
            }
        };
    }
}
