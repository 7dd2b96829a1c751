package java.util;

/** The operations that throw, in terms of those that return null or false. */
public abstract class AbstractQueue<E> extends AbstractCollection<E> implements Queue<E> {
    protected AbstractQueue() {}

    public boolean add(E element) {
        if (!offer(element)) throw new IllegalStateException("Queue full");
        return true;
    }

    public E remove() {
        E head = poll();
        if (head == null) throw new NoSuchElementException();
        return head;
    }

    public E element() {
        E head = peek();
        if (head == null) throw new NoSuchElementException();
        return head;
    }

    public void clear() {
        while (poll() != null) continue;
    }

    public boolean addAll(Collection<? extends E> others) {
        if (others == this) throw new IllegalArgumentException();
        return super.addAll(others);
    }
}
