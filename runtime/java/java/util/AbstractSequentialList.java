package java.util;

/** Everything that follows from a list iterator. */
public abstract class AbstractSequentialList<E> extends AbstractList<E> {
    protected AbstractSequentialList() {}

    public abstract ListIterator<E> listIterator(int index);

    public Iterator<E> iterator() { return listIterator(); }

    public E get(int index) { return elementAfter(listIterator(index), index); }

    public E set(int index, E element) {
        ListIterator<E> position = listIterator(index);
        E old = elementAfter(position, index);
        position.set(element);
        return old;
    }

    public void add(int index, E element) { listIterator(index).add(element); }

    public E remove(int index) {
        ListIterator<E> position = listIterator(index);
        E old = elementAfter(position, index);
        position.remove();
        return old;
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        ListIterator<E> position = listIterator(index);
        boolean hasChanged = false;
        for (E other : others) {
            position.add(other);
            hasChanged = true;
        }
        return hasChanged;
    }

    private E elementAfter(ListIterator<E> position, int index) {
        try {
            return position.next();
        } catch (NoSuchElementException atTheEnd) {
            throw new IndexOutOfBoundsException("Index: " + index);
        }
    }
}
