package java.util;

import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A group of elements. */
public interface Collection<E> extends Iterable<E> {
    int size();
    boolean isEmpty();
    boolean contains(Object element);
    boolean containsAll(Collection<?> others);
    Object[] toArray();
    <T> T[] toArray(T[] into);
    boolean add(E element);
    boolean addAll(Collection<? extends E> others);
    boolean remove(Object element);
    boolean removeAll(Collection<?> others);
    boolean retainAll(Collection<?> others);
    void clear();

    default <T> T[] toArray(IntFunction<T[]> generator) { return toArray(generator.apply(0)); }

    default boolean removeIf(Predicate<? super E> filter) {
        Objects.requireNonNull(filter);
        boolean hasChanged = false;
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (!filter.test(each.next())) continue;
            each.remove();
            hasChanged = true;
        }
        return hasChanged;
    }

    default Spliterator<E> spliterator() { return Spliterators.spliterator(this, 0); }

    default Stream<E> stream() { return StreamSupport.stream(spliterator(), false); }

    default Stream<E> parallelStream() { return StreamSupport.stream(spliterator(), true); }
}
