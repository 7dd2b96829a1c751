package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A binary heap, with its least element at the root. */
public class PriorityQueue<E> extends AbstractQueue<E> implements Serializable {
    private static final int FIRST_CAPACITY = 11;

    private final Comparator<? super E> order;
    private Object[] heap;
    private int size, modCount;

    public PriorityQueue() { this(FIRST_CAPACITY, null); }

    public PriorityQueue(int capacity) { this(capacity, null); }

    public PriorityQueue(Comparator<? super E> order) { this(FIRST_CAPACITY, order); }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        if (capacity < 1) throw new IllegalArgumentException();
        heap = new Object[capacity];
        this.order = order;
    }

    public PriorityQueue(PriorityQueue<? extends E> others) { this((Collection<? extends E>) others); }

    public PriorityQueue(SortedSet<? extends E> others) { this((Collection<? extends E>) others); }

    public PriorityQueue(Collection<? extends E> others) {
        if (others instanceof SortedSet) order = ((SortedSet<E>) others).comparator();
        else if (others instanceof PriorityQueue) order = ((PriorityQueue<E>) others).comparator();
        else order = null;
        Object[] given = others.toArray();
        for (Object element : given) Objects.requireNonNull(element);
        size = given.length;
        heap = ObjectArrays.copy(given, size, size + 1);
        if (!(others instanceof SortedSet || others instanceof PriorityQueue)) heapify();
    }

    private int compare(Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((E) a, (E) b);
    }

    private void heapify() {
        for (int parent = (size >> 1) - 1; parent >= 0; parent--) siftDown(parent, heap[parent]);
    }

    /** Moves a hole up until the element fits it, and returns where that is. */
    private int siftUp(int hole, Object element) {
        Object[] array = heap;
        while (hole > 0) {
            int parent = hole - 1 >> 1;
            Object above = array[parent];
            if (compare(element, above) >= 0) break;
            array[hole] = above;
            hole = parent;
        }
        array[hole] = element;
        return hole;
    }

    private int siftDown(int hole, Object element) {
        Object[] array = heap;
        for (int end = size, child; (child = 2 * hole + 1) < end; hole = child) {
            Object least = array[child];
            if (child + 1 < end && compare(least, array[child + 1]) > 0) least = array[++child];
            if (compare(element, least) <= 0) break;
            array[hole] = least;
        }
        array[hole] = element;
        return hole;
    }

    public int size() { return size; }

    public Comparator<? super E> comparator() { return order; }

    public boolean add(E element) { return offer(element); }

    public boolean offer(E element) {
        if (element == null) throw new NullPointerException();
        modCount++;
        if (size == heap.length) heap = ObjectArrays.copy(heap, size, size + (size < 64 ? size + 2 : size >> 1));
        // Even the first element must be comparable, though nothing is compared with it yet.
        siftUp(size, order == null ? (Comparable<?>) element : element);
        size++;
        return true;
    }

    public E peek() { return (E) heap[0]; }

    public E poll() {
        E least = (E) heap[0];
        if (least != null) removeAt(0);
        return least;
    }

    /** Fills the hole with the last element, which it returns if that ends up before the hole. */
    private E removeAt(int hole) {
        modCount++;
        E moved = (E) heap[--size];
        heap[size] = null;
        return hole < size && siftDown(hole, moved) == hole && siftUp(hole, moved) < hole ? moved : null;
    }

    private int find(Object element) { return element == null ? -1 : ObjectArrays.indexOf(heap, 0, size, element); }

    public boolean contains(Object element) { return find(element) >= 0; }

    public boolean remove(Object element) {
        int index = find(element);
        if (index >= 0) removeAt(index);
        return index >= 0;
    }

    public void clear() {
        modCount++;
        while (size > 0) heap[--size] = null;
    }

    public boolean removeIf(Predicate<? super E> filter) { return removeMatching(filter); }

    public boolean removeAll(Collection<?> others) { return removeMatching(others::contains); }

    public boolean retainAll(Collection<?> others) {
        Objects.requireNonNull(others);
        return removeMatching(element -> !others.contains(element));
    }

    private boolean removeMatching(Predicate<? super E> filter) {
        Objects.requireNonNull(filter);
        int expected = ++modCount;
        boolean[] doomed = ObjectArrays.<E>select(heap, size, filter);
        checkModCount(expected);
        if (doomed == null) return false;
        size = ObjectArrays.drop(heap, doomed);
        heapify();
        return true;
    }

    private void checkModCount(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int expected = modCount;
        Object[] walked = heap;
        for (int i = 0, end = size; i < end; i++) action.accept((E) walked[i]);
        checkModCount(expected);
    }

    public Object[] toArray() { return ObjectArrays.copy(heap, size, size); }

    public <T> T[] toArray(T[] into) { return ObjectArrays.export(heap, size, into); }

    public Iterator<E> iterator() { return new Walk(); }

    public Spliterator<E> spliterator() {
        return new FailFastSpliterator<E>(
                () -> new Walk(), () -> size, Spliterator.NONNULL | Spliterator.SIZED | Spliterator.SUBSIZED);
    }

    private final class Walk extends FailFastIterator<E> {
        private int position, expectedModCount = modCount;
        /** Elements that a removal moved from ahead of the walk to behind it. They are visited last. */
        private ArrayDeque<E> missed;
        private E visited;
        private boolean wasMissed;

        void checkUnchanged() { checkModCount(expectedModCount); }

        E advance() {
            if (!hasNext()) throw new NoSuchElementException();
            wasMissed = position >= size;
            return visited = wasMissed ? missed.pollFirst() : (E) heap[position++];
        }

        public boolean hasNext() { return position < size || missed != null && !missed.isEmpty(); }

        public E next() {
            checkUnchanged();
            return advance();
        }

        public void remove() {
            checkUnchanged();
            if (visited == null) throw new IllegalStateException();
            if (wasMissed) {
                int index = 0;
                while (heap[index] != visited) index++;
                removeAt(index);
            } else {
                E moved = removeAt(position - 1);
                if (moved == null) position--;
                else (missed == null ? missed = new ArrayDeque<E>() : missed).addLast(moved);
            }
            visited = null;
            expectedModCount = modCount;
        }
    }
}
