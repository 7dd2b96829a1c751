package java.util;

import java.io.Serializable;
import java.util.function.Consumer;

/** A doubly linked list. */
public class LinkedList<E> extends AbstractSequentialList<E> implements List<E>, Deque<E>, Cloneable, Serializable {
    private static final class Node<E> {
        E element;
        Node<E> previous, next;
    }

    private Node<E> first, last;
    private int size;

    public LinkedList() {}

    public LinkedList(Collection<? extends E> others) { addAll(others); }

    /** A null successor stands for the end of the list. */
    private void insertBefore(Node<E> successor, E element) {
        Node<E> node = new Node<E>(), predecessor = successor == null ? last : successor.previous;
        node.element = element;
        node.previous = predecessor;
        node.next = successor;
        if (predecessor == null) first = node;
        else predecessor.next = node;
        if (successor == null) last = node;
        else successor.previous = node;
        size++;
        modCount++;
    }

    private E unlink(Node<E> node) {
        Node<E> predecessor = node.previous, successor = node.next;
        if (predecessor == null) first = successor;
        else predecessor.next = successor;
        if (successor == null) last = predecessor;
        else successor.previous = predecessor;
        size--;
        modCount++;
        return node.element;
    }

    /** Walks from the nearer end. */
    private Node<E> nodeAt(int index) {
        if (index < 0 || index >= size) throw Bounds.badPosition(index, size);
        Node<E> node;
        if (index < size >> 1) for (node = first; index > 0; index--) node = node.next;
        else for (node = last, index = size - 1 - index; index > 0; index--) node = node.previous;
        return node;
    }

    private Node<E> nodeAfter(int position) { return position == size ? null : nodeAt(position); }

    private Node<E> present(Node<E> end) {
        if (end == null) throw new NoSuchElementException();
        return end;
    }

    public int size() { return size; }

    public E get(int index) { return nodeAt(index).element; }

    public E set(int index, E element) {
        Node<E> node = nodeAt(index);
        E old = node.element;
        node.element = element;
        return old;
    }

    public boolean add(E element) {
        insertBefore(null, element);
        return true;
    }

    public void add(int index, E element) { insertBefore(nodeAfter(index), element); }

    public boolean addAll(Collection<? extends E> others) { return addAll(size, others); }

    public boolean addAll(int index, Collection<? extends E> others) {
        Node<E> successor = nodeAfter(index);
        Object[] added = others.toArray();
        for (Object element : added) insertBefore(successor, (E) element);
        return added.length > 0;
    }

    public E remove(int index) { return unlink(nodeAt(index)); }

    public boolean remove(Object element) {
        Node<E> node = first;
        while (node != null && !ObjectArrays.matches(element, node.element)) node = node.next;
        if (node != null) unlink(node);
        return node != null;
    }

    public boolean removeFirstOccurrence(Object element) { return remove(element); }

    public boolean removeLastOccurrence(Object element) {
        Node<E> node = last;
        while (node != null && !ObjectArrays.matches(element, node.element)) node = node.previous;
        if (node != null) unlink(node);
        return node != null;
    }

    public void clear() {
        first = last = null;
        size = 0;
        modCount++;
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }

    public int indexOf(Object element) {
        int index = 0;
        for (Node<E> node = first; node != null; node = node.next, index++) {
            if (ObjectArrays.matches(element, node.element)) return index;
        }
        return -1;
    }

    public int lastIndexOf(Object element) {
        int index = size - 1;
        for (Node<E> node = last; node != null && !ObjectArrays.matches(element, node.element); index--) {
            node = node.previous;
        }
        return index;
    }

    public void addFirst(E element) { insertBefore(first, element); }

    public void addLast(E element) { insertBefore(null, element); }

    public boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    public boolean offerLast(E element) {
        addLast(element);
        return true;
    }

    public E getFirst() { return present(first).element; }

    public E getLast() { return present(last).element; }

    public E removeFirst() { return unlink(present(first)); }

    public E removeLast() { return unlink(present(last)); }

    public E peekFirst() { return first == null ? null : first.element; }

    public E peekLast() { return last == null ? null : last.element; }

    public E pollFirst() { return first == null ? null : unlink(first); }

    public E pollLast() { return last == null ? null : unlink(last); }

    public boolean offer(E element) { return add(element); }

    public E peek() { return first == null ? null : first.element; }

    public E poll() { return first == null ? null : unlink(first); }

    public E element() { return getFirst(); }

    public E remove() { return removeFirst(); }

    public void push(E element) { addFirst(element); }

    public E pop() { return removeFirst(); }

    public Object[] toArray() { return snapshot(); }

    public <T> T[] toArray(T[] into) { return ObjectArrays.export(snapshot(), size, into); }

    private Object[] snapshot() {
        Object[] array = new Object[size];
        int count = 0;
        for (Node<E> node = first; node != null; node = node.next) array[count++] = node.element;
        return array;
    }

    public Object clone() {
        try {
            LinkedList<E> copy = (LinkedList<E>) super.clone();
            copy.first = copy.last = null;
            copy.size = copy.modCount = 0;
            for (Node<E> node = first; node != null; node = node.next) copy.add(node.element);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public ListIterator<E> listIterator(int index) { return new Walk(index); }

    public Iterator<E> descendingIterator() {
        Walk backwards = new Walk(size());
        return new Iterator<E>() {
            public boolean hasNext() { return backwards.hasPrevious(); }

            public E next() { return backwards.previous(); }

            public void remove() { backwards.remove(); }
        };
    }

    public Spliterator<E> spliterator() {
        return new FailFastSpliterator<E>(
                () -> new Walk(0), () -> size, Spliterator.ORDERED | Spliterator.SIZED | Spliterator.SUBSIZED);
    }

    private final class Walk extends FailFastIterator<E> implements ListIterator<E> {
        private Node<E> coming, visited;
        private int position, expectedModCount = modCount;

        Walk(int position) {
            coming = nodeAfter(position);
            this.position = position;
        }

        void checkUnchanged() { checkModCount(expectedModCount); }

        E advance() {
            if (position >= size) throw new NoSuchElementException();
            visited = coming;
            coming = visited.next;
            position++;
            return visited.element;
        }

        public boolean hasNext() { return position < size; }

        public boolean hasPrevious() { return position > 0; }

        public int nextIndex() { return position; }

        public int previousIndex() { return position - 1; }

        public E next() {
            checkUnchanged();
            return advance();
        }

        public E previous() {
            checkUnchanged();
            if (position == 0) throw new NoSuchElementException();
            visited = coming = coming == null ? last : coming.previous;
            position--;
            return visited.element;
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            while (modCount == expectedModCount && position < size) action.accept(advance());
            checkUnchanged();
        }

        public void set(E element) {
            if (visited == null) throw new IllegalStateException();
            checkUnchanged();
            visited.element = element;
        }

        public void remove() {
            checkUnchanged();
            if (visited == null) throw new IllegalStateException();
            if (visited == coming) coming = visited.next;
            else position--;
            unlink(visited);
            visited = null;
            expectedModCount++;
        }

        public void add(E element) {
            checkUnchanged();
            insertBefore(coming, element);
            visited = null;
            position++;
            expectedModCount++;
        }
    }
}
