package java.util;

import java.util.function.UnaryOperator;

/** The lists of List.of, and their sublists. */
final class ImmutableList<E> extends ImmutableCollection<E> implements List<E>, RandomAccess {
    private final Object[] elements;
    private final int offset, size;
    private final boolean isSubList;

    private ImmutableList(Object[] elements, int offset, int size, boolean isSubList) {
        this.elements = elements;
        this.offset = offset;
        this.size = size;
        this.isSubList = isSubList;
    }

    /** Keeps the array. */
    static <E> List<E> of(Object[] elements) {
        for (Object element : elements) Objects.requireNonNull(element);
        return new ImmutableList<E>(elements, 0, elements.length, false);
    }

    boolean isOwnCopy() { return !isSubList; }

    public int size() { return size; }

    public E get(int index) {
        if (index < 0 || index >= size) throw badIndex(index);
        return (E) elements[offset + index];
    }

    /** In the JDK, what is thrown depends on how the list is held. */
    private RuntimeException badIndex(int index) {
        if (isSubList) return Bounds.badIndex(index, size);
        if (size == 1 || size == 2) return badPosition(index);
        return new ArrayIndexOutOfBoundsException(Bounds.badIndex(index, size).getMessage());
    }

    private RuntimeException badPosition(int index) {
        return new IndexOutOfBoundsException("Index: " + index + " Size: " + size);
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }

    public int indexOf(Object element) {
        Objects.requireNonNull(element);
        int index = ObjectArrays.indexOf(elements, offset, offset + size, element);
        return index < 0 ? -1 : index - offset;
    }

    public int lastIndexOf(Object element) {
        Objects.requireNonNull(element);
        int index = ObjectArrays.lastIndexOf(elements, offset + size - 1, element);
        return index < offset ? -1 : index - offset;
    }

    public List<E> subList(int from, int to) {
        Bounds.checkSubList(from, to, size);
        return new ImmutableList<E>(elements, offset + from, to - from, true);
    }

    public boolean equals(Object other) {
        if (!(other instanceof List)) return false;
        Iterator<?> theirs = ((List<?>) other).iterator();
        for (int i = 0; i < size; i++) if (!theirs.hasNext() || !Objects.equals(get(i), theirs.next())) return false;
        return !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < size; i++) hash = 31 * hash + Objects.hashCode(get(i));
        return hash;
    }

    public E set(int index, E element) { throw new UnsupportedOperationException(); }

    public void add(int index, E element) { throw new UnsupportedOperationException(); }

    public boolean addAll(int index, Collection<? extends E> others) { throw new UnsupportedOperationException(); }

    public E remove(int index) { throw new UnsupportedOperationException(); }

    public void replaceAll(UnaryOperator<E> operator) { throw new UnsupportedOperationException(); }

    public void sort(Comparator<? super E> order) { throw new UnsupportedOperationException(); }

    public Iterator<E> iterator() { return new FixedIterator<E>(elements, offset, offset, offset + size); }

    public ListIterator<E> listIterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        if (index < 0 || index > size) throw badPosition(index);
        return new FixedIterator<E>(elements, offset, offset + index, offset + size);
    }
}
