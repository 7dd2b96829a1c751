package java.util;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The maps of Map.of. The JDK's iterate in an order that changes from run to run, and these in the order given. */
final class ImmutableMap<K, V> extends AbstractMap<K, V> implements Serializable {
    static final class Pair<K, V> extends MapNode<K, V> {
        Pair(K key, V value) {
            this.key = Objects.requireNonNull(key);
            this.value = Objects.requireNonNull(value);
        }

        public V setValue(V replacement) { throw new UnsupportedOperationException("not supported"); }
    }

    private final Pair<K, V>[] pairs;
    private final ProbingIndex index;

    ImmutableMap(Object... keysAndValues) {
        pairs = new Pair[keysAndValues.length / 2];
        index = new ProbingIndex(pairs.length);
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = new Pair<K, V>((K) keysAndValues[2 * i], (V) keysAndValues[2 * i + 1]);
            index.put(i, pairs[i].key, "duplicate key: ");
        }
    }

    static <K, V> Map<K, V> ofEntries(Object[] entries) {
        Object[] keysAndValues = new Object[2 * entries.length];
        for (int i = 0; i < entries.length; i++) {
            keysAndValues[2 * i] = ((Map.Entry<?, ?>) entries[i]).getKey();
            keysAndValues[2 * i + 1] = ((Map.Entry<?, ?>) entries[i]).getValue();
        }
        return new ImmutableMap<K, V>(keysAndValues);
    }

    public int size() { return pairs.length; }

    public boolean containsKey(Object key) { return index.find(key) >= 0; }

    public boolean containsValue(Object value) { return super.containsValue(Objects.requireNonNull(value)); }

    public V get(Object key) {
        int position = index.find(key);
        return position < 0 ? null : pairs[position].value;
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public int size() { return pairs.length; }

            public Iterator<Map.Entry<K, V>> iterator() {
                return new FixedIterator<Map.Entry<K, V>>(pairs, 0, 0, pairs.length);
            }
        };
    }

    private UnsupportedOperationException refusal() { return new UnsupportedOperationException(); }

    public void clear() { throw refusal(); }

    public void putAll(Map<? extends K, ? extends V> others) { throw refusal(); }

    public V putIfAbsent(K key, V value) { throw refusal(); }

    public V remove(Object key) { throw refusal(); }

    public boolean remove(Object key, Object value) { throw refusal(); }

    public V replace(K key, V value) { throw refusal(); }

    public boolean replace(K key, V expected, V value) { throw refusal(); }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) { throw refusal(); }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) { throw refusal(); }
}
