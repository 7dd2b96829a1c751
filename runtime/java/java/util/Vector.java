package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The forerunner of ArrayList. It doubles when it is full, unless it is given an increment. */
public class Vector<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    protected Object[] elementData;
    protected int elementCount;
    protected int capacityIncrement;

    public Vector() { this(10, 0); }

    public Vector(int capacity) { this(capacity, 0); }

    public Vector(int capacity, int increment) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        elementData = new Object[capacity];
        capacityIncrement = increment;
    }

    public Vector(Collection<? extends E> others) {
        elementData = others.toArray();
        elementCount = elementData.length;
        reallocate(elementCount);
    }

    private void reallocate(int capacity) {
        Object[] old = elementData, fresh = new Object[capacity];
        for (int i = elementCount - 1; i >= 0; i--) fresh[i] = old[i];
        elementData = fresh;
    }

    private void reserve(int needed) {
        modCount++;
        int capacity = elementData.length;
        if (needed <= capacity) return;
        int ample = capacity + (capacityIncrement > 0 ? capacityIncrement : capacity);
        reallocate(needed > ample ? needed : ample);
    }

    private void openGap(int index, int width) {
        reserve(elementCount + width);
        Object[] array = elementData;
        for (int i = elementCount - 1; i >= index; i--) array[i + width] = array[i];
        elementCount += width;
    }

    private void closeGap(int index, int width) {
        Object[] array = elementData;
        int end = elementCount - width;
        for (int i = index; i < end; i++) array[i] = array[i + width];
        for (int i = 0; i < width; i++) array[end + i] = null;
        elementCount = end;
        modCount++;
    }

    /** What the methods named after elements throw. Those of List have another wording. */
    private RuntimeException beyondEnd(int index, String relation) {
        return new ArrayIndexOutOfBoundsException(index + relation + elementCount);
    }

    public int size() { return elementCount; }

    public boolean isEmpty() { return elementCount == 0; }

    public int capacity() { return elementData.length; }

    public void ensureCapacity(int needed) {
        if (needed > 0) reserve(needed);
    }

    public void trimToSize() {
        modCount++;
        reallocate(elementCount);
    }

    public void setSize(int size) {
        reserve(size);
        for (int i = size; i < elementCount; i++) elementData[i] = null;
        elementCount = size;
    }

    public E get(int index) {
        if (index >= elementCount) throw new ArrayIndexOutOfBoundsException(index);
        return (E) elementData[index];
    }

    public E elementAt(int index) {
        if (index >= elementCount) throw beyondEnd(index, " >= ");
        return (E) elementData[index];
    }

    public E firstElement() {
        if (elementCount == 0) throw new NoSuchElementException();
        return (E) elementData[0];
    }

    public E lastElement() {
        if (elementCount == 0) throw new NoSuchElementException();
        return (E) elementData[elementCount - 1];
    }

    public E set(int index, E element) {
        if (index >= elementCount) throw new ArrayIndexOutOfBoundsException(index);
        E old = (E) elementData[index];
        elementData[index] = element;
        return old;
    }

    public void setElementAt(E element, int index) {
        if (index >= elementCount) throw beyondEnd(index, " >= ");
        elementData[index] = element;
    }

    public boolean add(E element) {
        reserve(elementCount + 1);
        elementData[elementCount++] = element;
        return true;
    }

    public void addElement(E element) {
        reserve(elementCount + 1);
        elementData[elementCount++] = element;
    }

    public void add(int index, E element) { insertElementAt(element, index); }

    public void insertElementAt(E element, int index) {
        if (index > elementCount) throw beyondEnd(index, " > ");
        if (index < 0) {
            reserve(elementCount + 1);
            throw new ArrayIndexOutOfBoundsException(
                    "arraycopy: source index " + index + " out of bounds for object array[" + elementData.length + "]");
        }
        openGap(index, 1);
        elementData[index] = element;
    }

    public boolean addAll(Collection<? extends E> others) { return insertAll(elementCount, others.toArray()); }

    public boolean addAll(int index, Collection<? extends E> others) {
        if (index < 0 || index > elementCount) throw new ArrayIndexOutOfBoundsException(index);
        return insertAll(index, others.toArray());
    }

    private boolean insertAll(int index, Object[] added) {
        openGap(index, added.length);
        for (int i = 0; i < added.length; i++) elementData[index + i] = added[i];
        return added.length > 0;
    }

    public E remove(int index) {
        // Even a removal that fails ends the iterations under way.
        modCount++;
        if (index >= elementCount) throw new ArrayIndexOutOfBoundsException(index);
        E old = (E) elementData[index];
        closeGap(index, 1);
        return old;
    }

    public void removeElementAt(int index) {
        if (index >= elementCount) throw beyondEnd(index, " >= ");
        if (index < 0) throw new ArrayIndexOutOfBoundsException(index);
        closeGap(index, 1);
    }

    public boolean remove(Object element) { return removeElement(element); }

    public boolean removeElement(Object element) {
        modCount++;
        int index = indexOf(element);
        if (index >= 0) removeElementAt(index);
        return index >= 0;
    }

    protected void removeRange(int from, int to) { closeGap(from, to - from); }

    public void clear() { removeAllElements(); }

    public void removeAllElements() { closeGap(0, elementCount); }

    public boolean removeIf(Predicate<? super E> filter) { return removeMatching(filter); }

    public boolean removeAll(Collection<?> others) { return removeMatching(others::contains); }

    public boolean retainAll(Collection<?> others) {
        Objects.requireNonNull(others);
        return removeMatching(element -> !others.contains(element));
    }

    private boolean removeMatching(Predicate<? super E> filter) {
        int expected = modCount;
        boolean[] doomed = ObjectArrays.<E>select(elementData, elementCount, filter);
        checkModCount(expected);
        if (doomed == null) return false;
        elementCount = ObjectArrays.drop(elementData, doomed);
        modCount++;
        return true;
    }

    public boolean contains(Object element) { return indexOf(element, 0) >= 0; }

    public int indexOf(Object element) { return indexOf(element, 0); }

    public int indexOf(Object element, int from) {
        return ObjectArrays.indexOf(elementData, from, elementCount, element);
    }

    public int lastIndexOf(Object element) { return lastIndexOf(element, elementCount - 1); }

    public int lastIndexOf(Object element, int from) {
        if (from >= elementCount) throw new IndexOutOfBoundsException(from + " >= " + elementCount);
        return ObjectArrays.lastIndexOf(elementData, from, element);
    }

    public void copyInto(Object[] array) { System.arraycopy(elementData, 0, array, 0, elementCount); }

    public Object[] toArray() { return ObjectArrays.copy(elementData, elementCount, elementCount); }

    public <T> T[] toArray(T[] into) { return ObjectArrays.export(elementData, elementCount, into); }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int expected = modCount;
        for (int i = 0; i < elementCount && modCount == expected; i++) action.accept((E) elementData[i]);
        checkModCount(expected);
    }

    public void replaceAll(UnaryOperator<E> operator) {
        Objects.requireNonNull(operator);
        int expected = modCount;
        Object[] array = elementData;
        for (int i = 0; i < elementCount && modCount == expected; i++) array[i] = operator.apply((E) array[i]);
        checkModCount(expected);
        modCount++;
    }

    public void sort(Comparator<? super E> order) {
        int expected = modCount;
        MergeSort.sort(elementData, 0, elementCount, order);
        checkModCount(expected);
        modCount++;
    }

    public Object clone() {
        try {
            Vector<?> copy = (Vector<?>) super.clone();
            copy.reallocate(elementCount);
            copy.modCount = 0;
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public Enumeration<E> elements() {
        return new Enumeration<E>() {
            private int position;

            public boolean hasMoreElements() { return position < elementCount; }

            public E nextElement() {
                if (position >= elementCount) throw new NoSuchElementException("Vector Enumeration");
                return (E) elementData[position++];
            }
        };
    }

    public Spliterator<E> spliterator() {
        return new ListSpliterator<E>(this) {
            int currentSize() { return elementCount; }

            E elementAt(int index) { return (E) elementData[index]; }
        };
    }

    public Iterator<E> iterator() { return new Walk(0); }

    public ListIterator<E> listIterator() { return new Walk(0); }

    public ListIterator<E> listIterator(int index) {
        if (index < 0 || index > elementCount) throw new IndexOutOfBoundsException("Index: " + index);
        return new Walk(index);
    }

    private final class Walk implements ListIterator<E> {
        private int position, last = -1, expectedModCount = modCount;

        Walk(int position) { this.position = position; }

        public boolean hasNext() { return position != elementCount; }

        public boolean hasPrevious() { return position != 0; }

        public int nextIndex() { return position; }

        public int previousIndex() { return position - 1; }

        public E next() { return visit(position, 1); }

        public E previous() { return visit(position - 1, -1); }

        private E visit(int index, int step) {
            checkModCount(expectedModCount);
            if (index < 0 || index >= elementCount) throw new NoSuchElementException();
            position += step;
            last = index;
            return (E) elementData[index];
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            if (position >= elementCount) return;
            while (position < elementCount) action.accept(next());
            checkModCount(expectedModCount);
        }

        public void set(E element) { Vector.this.set(lastVisited(), element); }

        public void remove() {
            Vector.this.remove(lastVisited());
            position = last;
            acceptChange();
        }

        public void add(E element) {
            checkModCount(expectedModCount);
            Vector.this.add(position++, element);
            acceptChange();
        }

        private int lastVisited() {
            if (last < 0) throw new IllegalStateException();
            checkModCount(expectedModCount);
            return last;
        }

        private void acceptChange() {
            expectedModCount = modCount;
            last = -1;
        }
    }
}
