package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Views that present one kind of collection as another. */
final class Adapters {
    private Adapters() {}

    static final class SetOfKeys<E> extends GuardedSet<E> {
        private final Map<E, Boolean> map;

        SetOfKeys(Map<E, Boolean> map) {
            super(map.keySet(), false);
            this.map = map;
        }

        public boolean add(E element) { return map.put(element, true) == null; }

        public boolean addAll(Collection<? extends E> others) {
            boolean hasChanged = false;
            for (E other : others) hasChanged |= add(other);
            return hasChanged;
        }
    }

    static final class LastInFirstOut<E> extends AbstractQueue<E> implements Serializable {
        private final Deque<E> deque;

        LastInFirstOut(Deque<E> deque) { this.deque = Objects.requireNonNull(deque); }

        public int size() { return deque.size(); }

        public Iterator<E> iterator() { return deque.iterator(); }

        public Spliterator<E> spliterator() { return deque.spliterator(); }

        public boolean offer(E element) { return deque.offerFirst(element); }

        public E poll() { return deque.pollFirst(); }

        public E remove() { return deque.removeFirst(); }

        public E peek() { return deque.peekFirst(); }

        public E element() { return deque.getFirst(); }

        public boolean contains(Object element) { return deque.contains(element); }

        public boolean remove(Object element) { return deque.remove(element); }

        public boolean removeAll(Collection<?> others) { return deque.removeAll(others); }

        public boolean retainAll(Collection<?> others) { return deque.retainAll(others); }

        public void forEach(Consumer<? super E> action) { deque.forEach(action); }

        public boolean removeIf(Predicate<? super E> filter) { return deque.removeIf(filter); }

        public void clear() { deque.clear(); }
    }
}
