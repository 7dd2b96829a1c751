package java.util;

/** An entry that is part of a map's own structure. */
abstract class MapNode<K, V> implements Map.Entry<K, V> {
    K key;
    V value;

    public final K getKey() { return key; }

    public final V getValue() { return value; }

    public V setValue(V replacement) {
        V old = value;
        value = replacement;
        return old;
    }

    public final boolean equals(Object other) { return Entries.isEntryOf(other, key, value); }

    public final int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }

    public final String toString() { return key + "=" + value; }
}
