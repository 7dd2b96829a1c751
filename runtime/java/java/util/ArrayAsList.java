package java.util;

import java.io.Serializable;

/** The list that Arrays.asList gives: a view of an array. */
final class ArrayAsList<E> extends AbstractList<E> implements RandomAccess, Serializable {
    private final E[] array;

    ArrayAsList(E[] array) { this.array = Objects.requireNonNull(array); }

    public int size() { return array.length; }

    public E get(int index) { return array[index]; }

    public E set(int index, E element) {
        E old = array[index];
        array[index] = element;
        return old;
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }

    public int indexOf(Object element) { return ObjectArrays.indexOf(array, 0, array.length, element); }

    public Object[] toArray() { return ObjectArrays.copy(array, array.length, array.length); }

    public void sort(Comparator<? super E> order) { MergeSort.sort(array, 0, array.length, order); }

    public Spliterator<E> spliterator() { return Spliterators.spliterator(array, Spliterator.ORDERED); }

    public Iterator<E> iterator() {
        return new Iterator<E>() {
            private int position;

            public boolean hasNext() { return position < array.length; }

            public E next() {
                if (position >= array.length) throw new NoSuchElementException();
                return array[position++];
            }
        };
    }
}
