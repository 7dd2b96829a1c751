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

    public Iterator iterator() { return new Cursor(0); }

    public ListIterator listIterator() { return new Cursor(0); }

    public ListIterator listIterator(int index) {
        if (index < 0 || index > size()) {
            throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
        }
        return new Cursor(index);
    }

    private final class Cursor implements ListIterator {
        private int position, last = -1, expectedCount = modCount;

        Cursor(int position) { this.position = position; }

        public boolean hasNext() { return position != size(); }

        public boolean hasPrevious() { return position != 0; }

        public int nextIndex() { return position; }

        public int previousIndex() { return position - 1; }

        public Object next() { return visit(position, 1); }

        public Object previous() { return visit(position - 1, -1); }

        private Object visit(int index, int step) {
            checkUnchanged();
            if (index < 0 || index >= size()) throw new NoSuchElementException();
            position += step;
            return get(last = index);
        }

        public void set(Object element) { AbstractList.this.set(lastVisited(), element); }

        public void remove() {
            AbstractList.this.remove(position = lastVisited());
            acceptChange();
        }

        public void add(Object element) {
            checkUnchanged();
            AbstractList.this.add(position++, element);
            acceptChange();
        }

        private int lastVisited() {
            if (last < 0) throw new IllegalStateException();
            checkUnchanged();
            return last;
        }

        private void checkUnchanged() {
            if (modCount != expectedCount) throw new ConcurrentModificationException();
        }

        private void acceptChange() {
            expectedCount = modCount;
            last = -1;
        }
    }
}
