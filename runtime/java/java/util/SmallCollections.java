package java.util;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The empty, singleton and repeating collections of the class Collections. Unlike those of List.of
 * and its kin, they take null, and accept most changes that would have no effect.
 */
final class SmallCollections {
    private SmallCollections() {}

    static final class EmptyList<E> extends AbstractList<E> implements RandomAccess, Serializable {
        public int size() { return 0; }

        public E get(int index) { throw new IndexOutOfBoundsException("Index: " + index); }

        public Iterator<E> iterator() { return FixedIterator.empty(); }

        public Spliterator<E> spliterator() { return Spliterators.emptySpliterator(); }

        public ListIterator<E> listIterator() { return FixedIterator.empty(); }
    }

    static final class EmptySet<E> extends AbstractSet<E> implements Serializable {
        public int size() { return 0; }

        public Iterator<E> iterator() { return FixedIterator.empty(); }

        public Spliterator<E> spliterator() { return Spliterators.emptySpliterator(); }
    }

    static final class SingletonList<E> extends AbstractList<E> implements RandomAccess, Serializable {
        private final E element;

        SingletonList(E element) { this.element = element; }

        public int size() { return 1; }

        public E get(int index) {
            if (index != 0) throw Bounds.badPosition(index, 1);
            return element;
        }

        public Iterator<E> iterator() { return new FixedIterator<E>(new Object[] {element}, 0, 0, 1); }

        public boolean removeIf(Predicate<? super E> filter) { throw new UnsupportedOperationException(); }

        public void replaceAll(UnaryOperator<E> operator) { throw new UnsupportedOperationException(); }

        public void sort(Comparator<? super E> order) {}
    }

    static final class SingletonSet<E> extends AbstractSet<E> implements Serializable {
        private final E element;

        SingletonSet(E element) { this.element = element; }

        public int size() { return 1; }

        public Iterator<E> iterator() { return new FixedIterator<E>(new Object[] {element}, 0, 0, 1); }

        public boolean removeIf(Predicate<? super E> filter) { throw new UnsupportedOperationException(); }
    }

    static final class Copies<E> extends AbstractList<E> implements RandomAccess, Serializable {
        private final int count;
        private final E element;

        Copies(int count, E element) {
            this.count = count;
            this.element = element;
        }

        public int size() { return count; }

        public E get(int index) {
            if (index < 0 || index >= count) throw Bounds.badPosition(index, count);
            return element;
        }

        public Spliterator<E> spliterator() { return IntStream.range(0, count).mapToObj(i -> element).spliterator(); }

        public List<E> subList(int from, int to) {
            Bounds.checkSubList(from, to, count);
            return new Copies<E>(to - from, element);
        }
    }

    /** A map of no entry or of one. */
    static final class TinyMap<K, V> extends AbstractMap<K, V> implements Serializable {
        private final Set<Map.Entry<K, V>> entries;

        TinyMap(Set<Map.Entry<K, V>> entries) { this.entries = entries; }

        public Set<Map.Entry<K, V>> entrySet() { return entries; }

        private Map.Entry<K, V> only() { return entries.iterator().next(); }

        public Set<K> keySet() { return isEmpty() ? new EmptySet<K>() : new SingletonSet<K>(only().getKey()); }

        public Collection<V> values() { return isEmpty() ? new EmptySet<V>() : new SingletonSet<V>(only().getValue()); }

        private UnsupportedOperationException refusal() { return new UnsupportedOperationException(); }

        public V putIfAbsent(K key, V value) { throw refusal(); }

        public boolean remove(Object key, Object value) { throw refusal(); }

        public V replace(K key, V value) { throw refusal(); }

        public boolean replace(K key, V expected, V value) { throw refusal(); }

        public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
            if (!isEmpty()) throw refusal();
            Objects.requireNonNull(function);
        }

        public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }

        public V computeIfAbsent(K key, Function<? super K, ? extends V> function) { throw refusal(); }

        public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }

        public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) { throw refusal(); }
    }
}
