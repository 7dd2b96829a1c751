package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The unmodifiable and the synchronized views of a map. */
class GuardedMap<K, V> implements Map<K, V>, Serializable {
    private final Map<K, V> map;
    final boolean isReadOnly;

    GuardedMap(Map<? extends K, ? extends V> map, boolean isReadOnly) {
        this.map = (Map<K, V>) Objects.requireNonNull(map);
        this.isReadOnly = isReadOnly;
    }

    final <M> M forWriting(M target) {
        if (isReadOnly) throw new UnsupportedOperationException();
        return target;
    }

    public int size() { return map.size(); }

    public boolean isEmpty() { return map.isEmpty(); }

    public boolean containsKey(Object key) { return map.containsKey(key); }

    public boolean containsValue(Object value) { return map.containsValue(value); }

    public V get(Object key) { return map.get(key); }

    public V getOrDefault(Object key, V otherwise) { return map.getOrDefault(key, otherwise); }

    public void forEach(BiConsumer<? super K, ? super V> action) { map.forEach(action); }

    public boolean equals(Object other) { return other == this || map.equals(other); }

    public int hashCode() { return map.hashCode(); }

    public String toString() { return map.toString(); }

    public Set<K> keySet() { return new GuardedSet<K>(map.keySet(), isReadOnly); }

    public Collection<V> values() { return new GuardedCollection<V>(map.values(), isReadOnly); }

    public Set<Map.Entry<K, V>> entrySet() {
        return new GuardedSet<Map.Entry<K, V>>(isReadOnly ? new ReadOnlyEntries() : map.entrySet(), isReadOnly);
    }

    public V put(K key, V value) { return forWriting(map).put(key, value); }

    public void putAll(Map<? extends K, ? extends V> others) { forWriting(map).putAll(others); }

    public V putIfAbsent(K key, V value) { return forWriting(map).putIfAbsent(key, value); }

    public V remove(Object key) { return forWriting(map).remove(key); }

    public boolean remove(Object key, Object value) { return forWriting(map).remove(key, value); }

    public V replace(K key, V value) { return forWriting(map).replace(key, value); }

    public boolean replace(K key, V expected, V value) { return forWriting(map).replace(key, expected, value); }

    public void clear() { forWriting(map).clear(); }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        forWriting(map).replaceAll(function);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return forWriting(map).compute(key, function);
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        return forWriting(map).computeIfAbsent(key, function);
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return forWriting(map).computeIfPresent(key, function);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        return forWriting(map).merge(key, value, function);
    }

    /** Wraps each entry, or its setValue would be a way in. */
    private final class ReadOnlyEntries extends AbstractSet<Map.Entry<K, V>> {
        public int size() { return map.size(); }

        public boolean contains(Object other) { return other instanceof Map.Entry && map.entrySet().contains(other); }

        public Iterator<Map.Entry<K, V>> iterator() {
            Iterator<Map.Entry<K, V>> each = map.entrySet().iterator();
            return new Iterator<Map.Entry<K, V>>() {
                public boolean hasNext() { return each.hasNext(); }

                public Map.Entry<K, V> next() { return new ReadOnlyEntry<K, V>(each.next()); }
            };
        }
    }

    private static final class ReadOnlyEntry<K, V> implements Map.Entry<K, V> {
        private final Map.Entry<K, V> entry;

        ReadOnlyEntry(Map.Entry<K, V> entry) { this.entry = entry; }

        public K getKey() { return entry.getKey(); }

        public V getValue() { return entry.getValue(); }

        public V setValue(V value) { throw new UnsupportedOperationException(); }

        public boolean equals(Object other) { return Entries.isEntryOf(other, getKey(), getValue()); }

        public int hashCode() { return entry.hashCode(); }

        public String toString() { return entry.toString(); }
    }

    static class Sorted<K, V> extends GuardedMap<K, V> implements SortedMap<K, V> {
        private final SortedMap<K, V> sorted;

        Sorted(SortedMap<K, ? extends V> sorted, boolean isReadOnly) {
            super(sorted, isReadOnly);
            this.sorted = (SortedMap<K, V>) sorted;
        }

        public Comparator<? super K> comparator() { return sorted.comparator(); }

        public K firstKey() { return sorted.firstKey(); }

        public K lastKey() { return sorted.lastKey(); }

        public SortedMap<K, V> subMap(K from, K to) { return new Sorted<K, V>(sorted.subMap(from, to), isReadOnly); }

        public SortedMap<K, V> headMap(K to) { return new Sorted<K, V>(sorted.headMap(to), isReadOnly); }

        public SortedMap<K, V> tailMap(K from) { return new Sorted<K, V>(sorted.tailMap(from), isReadOnly); }
    }

    static final class Navigable<K, V> extends Sorted<K, V> implements NavigableMap<K, V> {
        private final NavigableMap<K, V> navigable;

        Navigable(NavigableMap<K, ? extends V> navigable, boolean isReadOnly) {
            super(navigable, isReadOnly);
            this.navigable = (NavigableMap<K, V>) navigable;
        }

        private NavigableMap<K, V> view(NavigableMap<K, V> part) { return new Navigable<K, V>(part, isReadOnly); }

        public Map.Entry<K, V> lowerEntry(K key) { return navigable.lowerEntry(key); }

        public Map.Entry<K, V> floorEntry(K key) { return navigable.floorEntry(key); }

        public Map.Entry<K, V> ceilingEntry(K key) { return navigable.ceilingEntry(key); }

        public Map.Entry<K, V> higherEntry(K key) { return navigable.higherEntry(key); }

        public K lowerKey(K key) { return navigable.lowerKey(key); }

        public K floorKey(K key) { return navigable.floorKey(key); }

        public K ceilingKey(K key) { return navigable.ceilingKey(key); }

        public K higherKey(K key) { return navigable.higherKey(key); }

        public Map.Entry<K, V> firstEntry() { return navigable.firstEntry(); }

        public Map.Entry<K, V> lastEntry() { return navigable.lastEntry(); }

        public Map.Entry<K, V> pollFirstEntry() { return forWriting(navigable).pollFirstEntry(); }

        public Map.Entry<K, V> pollLastEntry() { return forWriting(navigable).pollLastEntry(); }

        public NavigableMap<K, V> descendingMap() { return view(navigable.descendingMap()); }

        public NavigableSet<K> navigableKeySet() {
            return new GuardedSet.Navigable<K>(navigable.navigableKeySet(), isReadOnly);
        }

        public NavigableSet<K> descendingKeySet() {
            return new GuardedSet.Navigable<K>(navigable.descendingKeySet(), isReadOnly);
        }

        public NavigableMap<K, V> subMap(K from, boolean includesFrom, K to, boolean includesTo) {
            return view(navigable.subMap(from, includesFrom, to, includesTo));
        }

        public NavigableMap<K, V> headMap(K to, boolean includesTo) { return view(navigable.headMap(to, includesTo)); }

        public NavigableMap<K, V> tailMap(K from, boolean includesFrom) {
            return view(navigable.tailMap(from, includesFrom));
        }
    }
}
