package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A list in an array that grows by half when it is full. */
public class ArrayList<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    private static final int FIRST_CAPACITY = 10;

    // The loops that move elements are written out here. A routine shared with other classes would
    // make a points-to analysis merge their arrays with these.
    Object[] elements;
    int size;

    public ArrayList() { elements = new Object[FIRST_CAPACITY]; }

    public ArrayList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        elements = new Object[capacity];
    }

    public ArrayList(Collection<? extends E> others) {
        Object[] given = others.toArray();
        size = given.length;
        elements = given;
        // Another class might keep the array that it gave, or give one of a narrower type.
        if (!(others instanceof ArrayList)) reallocate(size);
    }

    private void reallocate(int capacity) {
        Object[] old = elements, fresh = new Object[capacity];
        for (int i = size - 1; i >= 0; i--) fresh[i] = old[i];
        elements = fresh;
    }

    private void grow(int needed) {
        int ample = elements.length + (elements.length >> 1);
        reallocate(needed > ample ? needed : ample);
    }

    public void ensureCapacity(int needed) {
        if (needed <= elements.length) return;
        modCount++;
        grow(needed);
    }

    public void trimToSize() {
        modCount++;
        if (size < elements.length) reallocate(size);
    }

    public int size() { return size; }

    public boolean isEmpty() { return size == 0; }

    public E get(int index) {
        if (index < 0 || index >= size) throw Bounds.badIndex(index, size);
        return (E) elements[index];
    }

    public E set(int index, E element) {
        if (index < 0 || index >= size) throw Bounds.badIndex(index, size);
        Object[] array = elements;
        E old = (E) array[index];
        array[index] = element;
        return old;
    }

    public boolean add(E element) {
        int end = size;
        if (end == elements.length) grow(end + 1);
        elements[end] = element;
        size = end + 1;
        modCount++;
        return true;
    }

    public void add(int index, E element) {
        Bounds.checkPosition(index, size);
        openGap(index, 1);
        elements[index] = element;
    }

    public boolean addAll(Collection<? extends E> others) { return insertAll(size, others.toArray()); }

    public boolean addAll(int index, Collection<? extends E> others) {
        Bounds.checkPosition(index, size);
        return insertAll(index, others.toArray());
    }

    private boolean insertAll(int index, Object[] added) {
        openGap(index, added.length);
        Object[] array = elements;
        for (int i = 0; i < added.length; i++) array[index + i] = added[i];
        return added.length > 0;
    }

    private void openGap(int index, int width) {
        if (width > elements.length - size) grow(size + width);
        Object[] array = elements;
        for (int i = size - 1; i >= index; i--) array[i + width] = array[i];
        size += width;
        modCount++;
    }

    private void closeGap(int index, int width) {
        Object[] array = elements;
        int end = size - width;
        for (int i = index; i < end; i++) array[i] = array[i + width];
        for (int i = 0; i < width; i++) array[end + i] = null;
        size = end;
        modCount++;
    }

    public E remove(int index) {
        if (index < 0 || index >= size) throw Bounds.badIndex(index, size);
        E old = (E) elements[index];
        closeGap(index, 1);
        return old;
    }

    public boolean remove(Object element) {
        int index = ObjectArrays.indexOf(elements, 0, size, element);
        if (index >= 0) closeGap(index, 1);
        return index >= 0;
    }

    protected void removeRange(int from, int to) {
        if (from > to) throw new IndexOutOfBoundsException("From Index: " + from + " > To Index: " + to);
        Objects.checkFromToIndex(from, to, size);
        closeGap(from, to - from);
    }

    public void clear() { closeGap(0, size); }

    public boolean removeAll(Collection<?> others) { return removeByMembership(others, true, 0, size); }

    public boolean retainAll(Collection<?> others) { return removeByMembership(others, false, 0, size); }

    /** If contains throws, what has been removed so far stays removed. */
    final boolean removeByMembership(Collection<?> others, boolean removesMembers, int from, int to) {
        Objects.requireNonNull(others);
        int seen = from, kept = from;
        try {
            for (; seen < to; seen++) {
                if (others.contains(elements[seen]) != removesMembers) elements[kept++] = elements[seen];
            }
        } finally {
            if (kept < seen) closeGap(kept, seen - kept);
        }
        return kept < seen;
    }

    public boolean removeIf(Predicate<? super E> filter) { return removeMatching(filter, 0, size); }

    /** Tests every element before it removes any, so the filter sees the list whole. */
    final boolean removeMatching(Predicate<? super E> filter, int from, int to) {
        Objects.requireNonNull(filter);
        int expected = modCount, kept = from;
        Object[] array = elements;
        boolean[] isDoomed = new boolean[to - from];
        for (int i = from; i < to; i++) isDoomed[i - from] = filter.test((E) array[i]);
        checkModCount(expected);
        for (int i = from; i < to; i++) if (!isDoomed[i - from]) array[kept++] = array[i];
        if (kept < to) closeGap(kept, to - kept);
        return kept < to;
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }

    public int indexOf(Object element) { return ObjectArrays.indexOf(elements, 0, size, element); }

    public int lastIndexOf(Object element) { return ObjectArrays.lastIndexOf(elements, size - 1, element); }

    public Object[] toArray() { return ObjectArrays.copy(elements, size, size); }

    public <T> T[] toArray(T[] into) { return ObjectArrays.export(elements, size, into); }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int expected = modCount;
        for (int i = 0; i < size && modCount == expected; i++) action.accept((E) elements[i]);
        checkModCount(expected);
    }

    public void replaceAll(UnaryOperator<E> operator) {
        replaceRange(operator, 0, size);
        modCount++;
    }

    final void replaceRange(UnaryOperator<E> operator, int from, int to) {
        Objects.requireNonNull(operator);
        int expected = modCount;
        Object[] array = elements;
        for (int i = from; i < to && modCount == expected; i++) array[i] = operator.apply((E) array[i]);
        checkModCount(expected);
    }

    public void sort(Comparator<? super E> order) {
        int expected = modCount;
        MergeSort.sort(elements, 0, size, order);
        checkModCount(expected);
        modCount++;
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List)) return false;
        Iterator<?> theirs = ((List<?>) other).iterator();
        for (int i = 0; i < size; i++) {
            if (!theirs.hasNext() || !Objects.equals(elements[i], theirs.next())) return false;
        }
        return !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < size; i++) hash = 31 * hash + Objects.hashCode(elements[i]);
        return hash;
    }

    public Object clone() {
        try {
            ArrayList<?> copy = (ArrayList<?>) super.clone();
            copy.reallocate(size);
            copy.modCount = 0;
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public List<E> subList(int from, int to) {
        Bounds.checkSubList(from, to, size);
        return new ArraySubList<E>(this, null, from, to - from);
    }

    public Spliterator<E> spliterator() {
        return new ListSpliterator<E>(this) {
            int currentSize() { return size; }

            E elementAt(int index) { return (E) elements[index]; }
        };
    }

    public Iterator<E> iterator() { return new Forward<E>(this, 0); }

    public ListIterator<E> listIterator() { return new TwoWay<E>(this, 0); }

    public ListIterator<E> listIterator(int index) {
        Bounds.checkPosition(index, size);
        return new TwoWay<E>(this, index);
    }

    private static class Forward<E> implements Iterator<E> {
        final ArrayList<E> list;
        int position, last = -1, expectedModCount;

        Forward(ArrayList<E> list, int position) {
            this.list = list;
            this.position = position;
            expectedModCount = list.modCount;
        }

        public boolean hasNext() { return position != list.size; }

        public E next() {
            ArrayList<E> walked = list;
            int index = position;
            if (walked.modCount != expectedModCount) throw new ConcurrentModificationException();
            if (index >= walked.size) throw new NoSuchElementException();
            position = index + 1;
            last = index;
            return (E) walked.elements[index];
        }

        public void remove() {
            list.remove(lastVisited());
            position = last;
            acceptChange();
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            int index = position, end = list.size;
            if (index >= end) return;
            while (index < end && list.modCount == expectedModCount) action.accept((E) list.elements[index++]);
            position = index;
            last = index - 1;
            list.checkModCount(expectedModCount);
        }

        final int lastVisited() {
            if (last < 0) throw new IllegalStateException();
            list.checkModCount(expectedModCount);
            return last;
        }

        final void acceptChange() {
            expectedModCount = list.modCount;
            last = -1;
        }
    }

    private static final class TwoWay<E> extends Forward<E> implements ListIterator<E> {
        TwoWay(ArrayList<E> list, int position) { super(list, position); }

        public boolean hasPrevious() { return position != 0; }

        public int nextIndex() { return position; }

        public int previousIndex() { return position - 1; }

        public E previous() {
            list.checkModCount(expectedModCount);
            if (position == 0) throw new NoSuchElementException();
            last = --position;
            return (E) list.elements[last];
        }

        public void set(E element) { list.set(lastVisited(), element); }

        public void add(E element) {
            list.checkModCount(expectedModCount);
            list.add(position++, element);
            acceptChange();
        }
    }
}
