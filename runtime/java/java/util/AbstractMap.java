package java.util;

import java.io.Serializable;

/** Everything that follows from a set of entries. */
public abstract class AbstractMap<K, V> implements Map<K, V> {
    // A map gives the same view each time it is asked.
    Set<K> keys;
    Collection<V> values;

    protected AbstractMap() {}

    public abstract Set<Map.Entry<K, V>> entrySet();

    public int size() { return entrySet().size(); }

    public boolean isEmpty() { return size() == 0; }

    private Map.Entry<K, V> advancePast(Iterator<Map.Entry<K, V>> each, Object key) {
        while (each.hasNext()) {
            Map.Entry<K, V> entry = each.next();
            if (ObjectArrays.matches(key, entry.getKey())) return entry;
        }
        return null;
    }

    public boolean containsKey(Object key) { return advancePast(entrySet().iterator(), key) != null; }

    public boolean containsValue(Object value) {
        for (Map.Entry<K, V> entry : entrySet()) if (ObjectArrays.matches(value, entry.getValue())) return true;
        return false;
    }

    public V get(Object key) {
        Map.Entry<K, V> entry = advancePast(entrySet().iterator(), key);
        return entry == null ? null : entry.getValue();
    }

    public V put(K key, V value) { throw new UnsupportedOperationException(); }

    public void putAll(Map<? extends K, ? extends V> others) {
        for (Map.Entry<? extends K, ? extends V> entry : others.entrySet()) put(entry.getKey(), entry.getValue());
    }

    public V remove(Object key) {
        Iterator<Map.Entry<K, V>> each = entrySet().iterator();
        Map.Entry<K, V> entry = advancePast(each, key);
        if (entry == null) return null;
        V old = entry.getValue();
        each.remove();
        return old;
    }

    public void clear() { entrySet().clear(); }

    public Set<K> keySet() { return keys != null ? keys : (keys = new MapViews.Keys<K, V>(this)); }

    public Collection<V> values() { return values != null ? values : (values = new MapViews.Values<K, V>(this)); }

    public boolean equals(Object other) { return Entries.mapsAreEqual(this, other); }

    public int hashCode() { return Entries.hashOfMap(this); }

    public String toString() { return Entries.describeMap(this); }

    protected Object clone() throws CloneNotSupportedException {
        AbstractMap<?, ?> copy = (AbstractMap<?, ?>) super.clone();
        copy.keys = null;
        copy.values = null;
        return copy;
    }

    /** An entry that belongs to no map. */
    public static class SimpleEntry<K, V> implements Map.Entry<K, V>, Serializable {
        private final K key;
        private V value;

        public SimpleEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleEntry(Map.Entry<? extends K, ? extends V> entry) { this(entry.getKey(), entry.getValue()); }

        public K getKey() { return key; }

        public V getValue() { return value; }

        public V setValue(V replacement) {
            V old = value;
            value = replacement;
            return old;
        }

        public boolean equals(Object other) { return Entries.isEntryOf(other, key, value); }

        public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }

        public String toString() { return key + "=" + value; }
    }

    /** An entry that belongs to no map, and cannot be changed. */
    public static class SimpleImmutableEntry<K, V> implements Map.Entry<K, V>, Serializable {
        private final K key;
        private final V value;

        public SimpleImmutableEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleImmutableEntry(Map.Entry<? extends K, ? extends V> entry) {
            this(entry.getKey(), entry.getValue());
        }

        public K getKey() { return key; }

        public V getValue() { return value; }

        public V setValue(V replacement) { throw new UnsupportedOperationException(); }

        public boolean equals(Object other) { return Entries.isEntryOf(other, key, value); }

        public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }

        public String toString() { return key + "=" + value; }
    }
}
