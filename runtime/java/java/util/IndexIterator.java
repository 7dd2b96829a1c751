package java.util;

/** Walks a list through its public operations on indices. */
final class IndexIterator<E> implements ListIterator<E> {
    private final AbstractList<E> list;
    private int position, last = -1, expectedModCount;

    IndexIterator(AbstractList<E> list, int position) {
        this.list = list;
        this.position = position;
        expectedModCount = list.modCount;
    }

    public boolean hasNext() { return position != list.size(); }

    public boolean hasPrevious() { return position != 0; }

    public int nextIndex() { return position; }

    public int previousIndex() { return position - 1; }

    public E next() { return visit(position, 1); }

    public E previous() { return visit(position - 1, -1); }

    private E visit(int index, int step) {
        list.checkModCount(expectedModCount);
        try {
            E element = list.get(index);
            last = index;
            position += step;
            return element;
        } catch (IndexOutOfBoundsException pastTheEnd) {
            throw new NoSuchElementException(pastTheEnd);
        }
    }

    public void set(E element) {
        list.set(lastVisited(), element);
        expectedModCount = list.modCount;
    }

    public void remove() {
        list.remove(lastVisited());
        position = last;
        acceptChange();
    }

    public void add(E element) {
        list.checkModCount(expectedModCount);
        list.add(position, element);
        position++;
        acceptChange();
    }

    private int lastVisited() {
        if (last < 0) throw new IllegalStateException();
        list.checkModCount(expectedModCount);
        return last;
    }

    private void acceptChange() {
        expectedModCount = list.modCount;
        last = -1;
    }
}
