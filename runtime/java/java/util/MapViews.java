package java.util;

/** The keys and the values of any map, in terms of its entries. */
final class MapViews {
    private MapViews() {}

    private abstract static class Part<K, V, E> implements Iterator<E> {
        final Iterator<Map.Entry<K, V>> entries;

        Part(Map<K, V> map) { entries = map.entrySet().iterator(); }

        public boolean hasNext() { return entries.hasNext(); }

        public void remove() { entries.remove(); }
    }

    static class Keys<K, V> extends AbstractSet<K> {
        private final Map<K, V> map;

        Keys(Map<K, V> map) { this.map = map; }

        public int size() { return map.size(); }

        public boolean isEmpty() { return map.isEmpty(); }

        public boolean contains(Object key) { return map.containsKey(key); }

        public void clear() { map.clear(); }

        public Iterator<K> iterator() {
            return new Part<K, V, K>(map) {
                public K next() { return entries.next().getKey(); }
            };
        }
    }

    static class Values<K, V> extends AbstractCollection<V> {
        private final Map<K, V> map;

        Values(Map<K, V> map) { this.map = map; }

        public int size() { return map.size(); }

        public boolean isEmpty() { return map.isEmpty(); }

        public boolean contains(Object value) { return map.containsValue(value); }

        public void clear() { map.clear(); }

        public Iterator<V> iterator() {
            return new Part<K, V, V>(map) {
                public V next() { return entries.next().getValue(); }
            };
        }
    }
}
