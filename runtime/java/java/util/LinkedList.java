package java.util;

/** A ring of links around a sentinel. It remembers the last link found, so scans are linear. */
public class LinkedList extends AbstractList implements Queue {
    private static final class Link {
        Object element;
        Link previous = this, next = this;
    }

    private final Link sentinel = new Link();
    private int size;
    private Link recent = sentinel;
    private int recentIndex = -1;

    public LinkedList() {}

    public LinkedList(Collection elements) { addAll(elements); }

    public int size() { return size; }

    /** The sentinel is both before the first link and after the last. */
    private Link linkAt(int index, int limit) {
        if (index < 0 || index >= limit) {
            throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
        }
        if (Math.min(index + 1, size - index) < Math.abs(index - recentIndex)) {
            recent = sentinel;
            recentIndex = index < size - index ? -1 : size;
        }
        for (; recentIndex < index; recentIndex++) recent = recent.next;
        for (; recentIndex > index; recentIndex--) recent = recent.previous;
        return recent;
    }

    public Object get(int index) { return linkAt(index, size).element; }

    public Object set(int index, Object element) {
        Link link = linkAt(index, size);
        Object old = link.element;
        link.element = element;
        return old;
    }

    public void add(int index, Object element) {
        Link after = linkAt(index, size + 1), link = recent = new Link();
        link.element = element;
        link.next = after;
        link.previous = after.previous;
        link.previous.next = after.previous = link;
        size++;
        modCount++;
    }

    public Object remove(int index) {
        Link link = linkAt(index, size);
        link.next.previous = link.previous;
        recent = link.previous.next = link.next;
        size--;
        modCount++;
        return link.element;
    }

    private int occupied(int index) {
        if (size == 0) throw new NoSuchElementException();
        return index;
    }

    public void addFirst(Object element) { add(0, element); }

    public void addLast(Object element) { add(size, element); }

    public Object getFirst() { return get(occupied(0)); }

    public Object getLast() { return get(occupied(size - 1)); }

    public Object removeFirst() { return remove(occupied(0)); }

    public Object removeLast() { return remove(occupied(size - 1)); }

    public boolean offer(Object element) { return add(element); }

    public Object peek() { return sentinel.next.element; }

    public Object poll() { return size == 0 ? null : removeFirst(); }

    public Object element() { return getFirst(); }

    public Object remove() { return removeFirst(); }

    public void push(Object element) { addFirst(element); }

    public Object pop() { return removeFirst(); }
}
