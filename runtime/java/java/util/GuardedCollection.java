package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The unmodifiable and the synchronized views of a collection. With one thread there is nothing to
 * lock, so the two differ only in whether they pass a change on.
 */
class GuardedCollection<E> implements Collection<E>, Serializable {
    private final Collection<E> inner;
    final boolean isReadOnly;

    GuardedCollection(Collection<? extends E> inner, boolean isReadOnly) {
        this.inner = (Collection<E>) Objects.requireNonNull(inner);
        this.isReadOnly = isReadOnly;
    }

    final <C> C forWriting(C target) {
        if (isReadOnly) throw new UnsupportedOperationException();
        return target;
    }

    final Iterator<E> guard(Iterator<E> each) {
        if (!isReadOnly) return each;
        return new Iterator<E>() {
            public boolean hasNext() { return each.hasNext(); }

            public E next() { return each.next(); }

            public void remove() { throw new UnsupportedOperationException(); }

            public void forEachRemaining(Consumer<? super E> action) { each.forEachRemaining(action); }
        };
    }

    public int size() { return inner.size(); }

    public boolean isEmpty() { return inner.isEmpty(); }

    public boolean contains(Object element) { return inner.contains(element); }

    public boolean containsAll(Collection<?> others) { return inner.containsAll(others); }

    public Object[] toArray() { return inner.toArray(); }

    public <T> T[] toArray(T[] into) { return inner.toArray(into); }

    public Iterator<E> iterator() { return guard(inner.iterator()); }

    public Spliterator<E> spliterator() { return inner.spliterator(); }

    public void forEach(Consumer<? super E> action) { inner.forEach(action); }

    public String toString() { return inner.toString(); }

    public boolean add(E element) { return forWriting(inner).add(element); }

    public boolean addAll(Collection<? extends E> others) { return forWriting(inner).addAll(others); }

    public boolean remove(Object element) { return forWriting(inner).remove(element); }

    public boolean removeAll(Collection<?> others) { return forWriting(inner).removeAll(others); }

    public boolean retainAll(Collection<?> others) { return forWriting(inner).retainAll(others); }

    public boolean removeIf(Predicate<? super E> filter) { return forWriting(inner).removeIf(filter); }

    public void clear() { forWriting(inner).clear(); }
}
