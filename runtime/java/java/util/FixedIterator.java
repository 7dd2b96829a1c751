package java.util;

/** Walks a range of an array, and refuses every change. */
class FixedIterator<E> implements ListIterator<E>, Enumeration<E> {
    private final Object[] elements;
    private final int start, end;
    private int position;

    FixedIterator(Object[] elements, int start, int position, int end) {
        this.elements = elements;
        this.start = start;
        this.position = position;
        this.end = end;
    }

    /** The iterator of an empty collection, which objects only that it has visited nothing. */
    static <E> FixedIterator<E> empty() {
        return new FixedIterator<E>(null, 0, 0, 0) {
            public void remove() { throw new IllegalStateException(); }

            public void set(E element) { throw new IllegalStateException(); }
        };
    }

    public boolean hasNext() { return position < end; }

    public boolean hasPrevious() { return position > start; }

    public int nextIndex() { return position - start; }

    public int previousIndex() { return position - start - 1; }

    public E next() {
        if (position >= end) throw new NoSuchElementException();
        return (E) elements[position++];
    }

    public E previous() {
        if (position <= start) throw new NoSuchElementException();
        return (E) elements[--position];
    }

    public boolean hasMoreElements() { return hasNext(); }

    public E nextElement() { return next(); }

    public Iterator<E> asIterator() { return this; }

    public void remove() { throw new UnsupportedOperationException(); }

    public void set(E element) { throw new UnsupportedOperationException(); }

    public void add(E element) { throw new UnsupportedOperationException(); }
}
