package java.util;

/** Everything that follows from access by index. */
public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    /** Counts changes of structure, so that an iterator can notice another's. */
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);

    public E set(int index, E element) { throw new UnsupportedOperationException(); }

    public void add(int index, E element) { throw new UnsupportedOperationException(); }

    public E remove(int index) { throw new UnsupportedOperationException(); }

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        if (index < 0 || index > size()) throw Bounds.badPosition(index, size());
        int position = index;
        for (E other : others) add(position++, other);
        return position != index;
    }

    public int indexOf(Object element) {
        for (ListIterator<E> each = listIterator(); each.hasNext(); ) {
            if (ObjectArrays.matches(element, each.next())) return each.previousIndex();
        }
        return -1;
    }

    public int lastIndexOf(Object element) {
        for (ListIterator<E> each = listIterator(size()); each.hasPrevious(); ) {
            if (ObjectArrays.matches(element, each.previous())) return each.nextIndex();
        }
        return -1;
    }

    public void clear() { removeRange(0, size()); }

    protected void removeRange(int from, int to) {
        ListIterator<E> each = listIterator(from);
        for (int i = from; i < to; i++) {
            each.next();
            each.remove();
        }
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List)) return false;
        Iterator<E> ours = listIterator();
        Iterator<?> theirs = ((List<?>) other).listIterator();
        while (ours.hasNext() && theirs.hasNext()) {
            if (!ObjectArrays.matches(ours.next(), theirs.next())) return false;
        }
        return !ours.hasNext() && !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (E element : this) hash = 31 * hash + Objects.hashCode(element);
        return hash;
    }

    public Iterator<E> iterator() { return new IndexIterator<E>(this, 0); }

    public ListIterator<E> listIterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        if (index < 0 || index > size()) throw Bounds.badPosition(index, size());
        return new IndexIterator<E>(this, index);
    }

    public List<E> subList(int from, int to) {
        Bounds.checkSubList(from, to, size());
        return SubList.of(this, null, from, to - from);
    }

    final void checkModCount(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }
}
