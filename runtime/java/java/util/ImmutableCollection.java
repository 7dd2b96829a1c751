package java.util;

import java.io.Serializable;
import java.util.function.Predicate;

/** Refuses every change, even one that would have no effect. */
abstract class ImmutableCollection<E> extends AbstractCollection<E> implements Serializable {
    public boolean addAll(Collection<? extends E> others) { throw new UnsupportedOperationException(); }

    public boolean remove(Object element) { throw new UnsupportedOperationException(); }

    public boolean removeAll(Collection<?> others) { throw new UnsupportedOperationException(); }

    public boolean retainAll(Collection<?> others) { throw new UnsupportedOperationException(); }

    public boolean removeIf(Predicate<? super E> filter) { throw new UnsupportedOperationException(); }

    public void clear() { throw new UnsupportedOperationException(); }
}
