package java.util;

/** A window on a list. A change of size through it also resizes the windows that it was cut from. */
class SubList<E> extends AbstractList<E> {
    final AbstractList<E> whole;
    private final SubList<E> parent;
    final int offset;
    int size;

    SubList(AbstractList<E> whole, SubList<E> parent, int offset, int size) {
        this.whole = whole;
        this.parent = parent;
        this.offset = offset;
        this.size = size;
        modCount = whole.modCount;
    }

    static <E> List<E> of(AbstractList<E> whole, SubList<E> parent, int offset, int size) {
        if (whole instanceof RandomAccess) return new Indexed<E>(whole, parent, offset, size);
        return new SubList<E>(whole, parent, offset, size);
    }

    private static final class Indexed<E> extends SubList<E> implements RandomAccess {
        Indexed(AbstractList<E> whole, SubList<E> parent, int offset, int size) { super(whole, parent, offset, size); }
    }

    public int size() {
        whole.checkModCount(modCount);
        return size;
    }

    final int indexInWhole(int index) {
        Objects.checkIndex(index, size);
        whole.checkModCount(modCount);
        return offset + index;
    }

    final void resize(int change) {
        for (SubList<E> window = this; window != null; window = window.parent) {
            window.size += change;
            window.modCount = whole.modCount;
        }
    }

    public E get(int index) { return whole.get(indexInWhole(index)); }

    public E set(int index, E element) { return whole.set(indexInWhole(index), element); }

    public void add(int index, E element) {
        Bounds.checkPosition(index, size);
        whole.checkModCount(modCount);
        whole.add(offset + index, element);
        resize(1);
    }

    public E remove(int index) {
        E old = whole.remove(indexInWhole(index));
        resize(-1);
        return old;
    }

    protected void removeRange(int from, int to) {
        whole.checkModCount(modCount);
        whole.removeRange(offset + from, offset + to);
        resize(from - to);
    }

    public boolean addAll(Collection<? extends E> others) { return addAll(size, others); }

    public boolean addAll(int index, Collection<? extends E> others) {
        Bounds.checkPosition(index, size);
        int count = others.size();
        if (count == 0) return false;
        whole.checkModCount(modCount);
        whole.addAll(offset + index, others);
        resize(count);
        return true;
    }

    public List<E> subList(int from, int to) {
        Bounds.checkSubList(from, to, size);
        return of(whole, this, offset + from, to - from);
    }

    public Iterator<E> iterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        Bounds.checkPosition(index, size());
        ListIterator<E> inWhole = whole.listIterator(offset + index);
        return new ListIterator<E>() {
            public boolean hasNext() { return nextIndex() < size; }

            public boolean hasPrevious() { return nextIndex() > 0; }

            public int nextIndex() { return inWhole.nextIndex() - offset; }

            public int previousIndex() { return nextIndex() - 1; }

            public E next() {
                if (!hasNext()) throw new NoSuchElementException();
                return inWhole.next();
            }

            public E previous() {
                if (!hasPrevious()) throw new NoSuchElementException();
                return inWhole.previous();
            }

            public void set(E element) { inWhole.set(element); }

            public void remove() {
                inWhole.remove();
                resize(-1);
            }

            public void add(E element) {
                inWhole.add(element);
                resize(1);
            }
        };
    }
}
