package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A circular buffer. One slot is always free, so the two ends meet only when it is empty. */
public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, Serializable {
    private Object[] slots;
    /** The slot of the first element, and the slot after the last. */
    private int head, tail;

    public ArrayDeque() { slots = new Object[17]; }

    public ArrayDeque(int capacity) { slots = new Object[capacity < 1 ? 1 : capacity + 1]; }

    public ArrayDeque(Collection<? extends E> others) {
        this(others.size());
        for (E other : others) addLast(other);
    }

    private int after(int slot) { return slot + 1 >= slots.length ? 0 : slot + 1; }

    private int before(int slot) { return (slot == 0 ? slots.length : slot) - 1; }

    private int distance(int from, int to) { return to >= from ? to - from : to - from + slots.length; }

    /** The new room goes between the tail and the head. */
    private void grow(int needed) {
        Object[] old = slots;
        int extra = old.length < 64 ? old.length + 2 : old.length >> 1;
        if (extra < needed) extra = needed;
        Object[] fresh = new Object[old.length + extra];
        int shift = tail < head || tail == head && old[head] != null ? extra : 0;
        for (int i = 0; i < old.length; i++) fresh[i < head ? i : i + shift] = old[i];
        head += shift;
        slots = fresh;
    }

    public int size() { return distance(head, tail); }

    public boolean isEmpty() { return head == tail; }

    public void addFirst(E element) {
        if (element == null) throw new NullPointerException();
        head = before(head);
        slots[head] = element;
        if (head == tail) grow(1);
    }

    public void addLast(E element) {
        if (element == null) throw new NullPointerException();
        slots[tail] = element;
        tail = after(tail);
        if (head == tail) grow(1);
    }

    public boolean addAll(Collection<? extends E> others) {
        int before = size(), needed = before + others.size() + 1 - slots.length;
        if (needed > 0) grow(needed);
        others.forEach(this::addLast);
        return size() > before;
    }

    public E pollFirst() {
        E element = (E) slots[head];
        if (element != null) {
            slots[head] = null;
            head = after(head);
        }
        return element;
    }

    public E pollLast() {
        int slot = before(tail);
        E element = (E) slots[slot];
        if (element != null) {
            slots[slot] = null;
            tail = slot;
        }
        return element;
    }

    private E present(Object element) {
        if (element == null) throw new NoSuchElementException();
        return (E) element;
    }

    public E peekFirst() { return (E) slots[head]; }

    public E peekLast() { return (E) slots[before(tail)]; }

    public E getFirst() { return present(slots[head]); }

    public E getLast() { return present(slots[before(tail)]); }

    public E removeFirst() { return present(pollFirst()); }

    public E removeLast() { return present(pollLast()); }

    public boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    public boolean offerLast(E element) {
        addLast(element);
        return true;
    }

    public boolean add(E element) {
        addLast(element);
        return true;
    }

    public boolean offer(E element) { return offerLast(element); }

    public E remove() { return removeFirst(); }

    public E poll() { return pollFirst(); }

    public E element() { return getFirst(); }

    public E peek() { return peekFirst(); }

    public void push(E element) { addFirst(element); }

    public E pop() { return removeFirst(); }

    private int firstSlotOf(Object element) {
        if (element == null) return -1;
        for (int slot = head; slot != tail; slot = after(slot)) if (element.equals(slots[slot])) return slot;
        return -1;
    }

    public boolean contains(Object element) { return firstSlotOf(element) >= 0; }

    public boolean remove(Object element) { return removeFirstOccurrence(element); }

    public boolean removeFirstOccurrence(Object element) {
        int slot = firstSlotOf(element);
        if (slot >= 0) vacate(slot);
        return slot >= 0;
    }

    public boolean removeLastOccurrence(Object element) {
        for (int slot = tail; element != null && slot != head; ) {
            slot = before(slot);
            if (!element.equals(slots[slot])) continue;
            vacate(slot);
            return true;
        }
        return false;
    }

    /** Closes the gap from the nearer end, and returns whether that was the tail. */
    private boolean vacate(int slot) {
        boolean movesTail = distance(head, slot) >= distance(slot, tail) - 1;
        if (movesTail) {
            for (tail = before(tail); slot != tail; slot = after(slot)) slots[slot] = slots[after(slot)];
        } else {
            for (; slot != head; slot = before(slot)) slots[slot] = slots[before(slot)];
            head = after(head);
        }
        slots[slot] = null;
        return movesTail;
    }

    public boolean removeIf(Predicate<? super E> filter) { return removeMatching(filter); }

    public boolean removeAll(Collection<?> others) { return removeMatching(others::contains); }

    public boolean retainAll(Collection<?> others) {
        Objects.requireNonNull(others);
        return removeMatching(element -> !others.contains(element));
    }

    /** Tests every element before it removes any. */
    private boolean removeMatching(Predicate<? super E> filter) {
        Objects.requireNonNull(filter);
        int end = tail, first = head;
        while (first != end && !filter.test((E) slots[first])) first = after(first);
        boolean[] isDoomed = null;
        if (first != end) {
            end = tail;
            isDoomed = new boolean[distance(first, end)];
            for (int i = 1, slot = after(first); i < isDoomed.length; i++, slot = after(slot)) {
                isDoomed[i] = filter.test((E) slots[slot]);
            }
        }
        if (tail != end) throw new ConcurrentModificationException();
        if (isDoomed == null) return false;
        tail = first;
        for (int i = 0, slot = first; i < isDoomed.length; i++, slot = after(slot)) {
            Object element = slots[slot];
            slots[slot] = null;
            if (i == 0 || isDoomed[i]) continue;
            slots[tail] = element;
            tail = after(tail);
        }
        return true;
    }

    public void clear() {
        for (; head != tail; head = after(head)) slots[head] = null;
        head = tail = 0;
    }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int end = tail;
        visit(head, end, action);
        if (tail != end) throw new ConcurrentModificationException();
    }

    private void visit(int from, int to, Consumer<? super E> action) {
        Object[] walked = slots;
        for (int slot = from; slot != to; slot = (slot + 1) % walked.length) action.accept((E) walked[slot]);
    }

    private Object[] snapshot() {
        Object[] array = new Object[distance(head, tail)];
        for (int i = 0, slot = head; i < array.length; i++, slot = after(slot)) array[i] = slots[slot];
        return array;
    }

    public Object[] toArray() { return snapshot(); }

    public <T> T[] toArray(T[] into) { return ObjectArrays.export(snapshot(), size(), into); }

    public ArrayDeque<E> clone() {
        try {
            ArrayDeque<E> copy = (ArrayDeque<E>) super.clone();
            copy.slots = ObjectArrays.copy(slots, slots.length, slots.length);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public Iterator<E> iterator() { return new Walk(true); }

    public Iterator<E> descendingIterator() { return new Walk(false); }

    public Spliterator<E> spliterator() {
        int traits = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.SIZED;
        return new Spliterators.AbstractSpliterator<E>(0, traits) {
            private int slot, end = -1;

            public long estimateSize() {
                if (end < 0) {
                    slot = head;
                    end = tail;
                }
                return distance(slot, end);
            }

            public Spliterator<E> trySplit() { return null; }

            public boolean tryAdvance(Consumer<? super E> action) {
                Objects.requireNonNull(action);
                if (estimateSize() == 0) return false;
                int visited = slot;
                slot = after(slot);
                action.accept(occupant(visited));
                return true;
            }

            public void forEachRemaining(Consumer<? super E> action) {
                Objects.requireNonNull(action);
                if (estimateSize() == 0) return;
                int from = slot;
                slot = end;
                occupant(from);
                occupant(before(end));
                visit(from, end, action);
            }
        };
    }

    private E occupant(int slot) {
        if (slots[slot] == null) throw new ConcurrentModificationException();
        return (E) slots[slot];
    }

    /** As in the JDK, changes are not counted: a walk notices one only when it meets an empty slot. */
    private final class Walk implements Iterator<E> {
        private final boolean isForward;
        private int slot, last = -1, remaining = size();

        Walk(boolean isForward) {
            this.isForward = isForward;
            slot = isForward ? head : before(tail);
        }

        public boolean hasNext() { return remaining > 0; }

        public E next() {
            if (remaining <= 0) throw new NoSuchElementException();
            E element = occupant(slot);
            last = slot;
            slot = isForward ? after(slot) : before(slot);
            remaining--;
            return element;
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            int count = remaining, end = isForward ? tail : head;
            if (count <= 0) return;
            remaining = 0;
            occupant(slot);
            if (count != (isForward ? distance(slot, end) : distance(end, slot) + 1)) {
                throw new ConcurrentModificationException();
            }
            Object[] walked = slots;
            int at = slot, step = isForward ? 1 : walked.length - 1;
            for (; count > 0; count--, at = (at + step) % walked.length) action.accept((E) walked[at]);
            if (end != (isForward ? tail : head)) throw new ConcurrentModificationException();
            last = isForward ? before(end) : end;
        }

        public void remove() {
            if (last < 0) throw new IllegalStateException();
            // If the elements still to come have moved, the next of them is in the vacated slot.
            if (vacate(last) == isForward) slot = last;
            last = -1;
        }
    }
}
