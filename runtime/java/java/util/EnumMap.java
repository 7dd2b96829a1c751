package java.util;

import java.io.Serializable;

/** An array of values, indexed by the ordinals of the keys. Its iterators never notice a change. */
public class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V> implements Serializable, Cloneable {
    private final Class<K> keyType;
    private final K[] universe;
    private Object[] slots;
    private boolean[] isPresent;
    private int size;

    public EnumMap(Class<K> keyType) {
        this.keyType = keyType;
        universe = keyType.getEnumConstants();
        slots = new Object[universe.length];
        isPresent = new boolean[universe.length];
    }

    public EnumMap(EnumMap<K, ? extends V> others) { this((Map<K, ? extends V>) others); }

    public EnumMap(Map<K, ? extends V> others) {
        this(EnumMap.<K>keyTypeOf(others));
        if (others instanceof EnumMap) storeAll(others);
        else putAll(others);
    }

    private void storeAll(Map<? extends K, ? extends V> others) {
        for (Map.Entry<? extends K, ? extends V> entry : others.entrySet()) store(entry.getKey(), entry.getValue());
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        if (others instanceof EnumMap) storeAll(others);
        else super.putAll(others);
    }

    private static <K extends Enum<K>> Class<K> keyTypeOf(Map<K, ?> map) {
        if (map instanceof EnumMap) return ((EnumMap<K, ?>) map).keyType;
        if (map.isEmpty()) throw new IllegalArgumentException("Specified map is empty");
        return map.keySet().iterator().next().getDeclaringClass();
    }

    /** Negative for anything that is not a constant of the key type. */
    private int indexOf(Object key) { return EnumSet.indexIn(universe, key); }

    public int size() { return size; }

    public boolean containsKey(Object key) {
        int index = indexOf(key);
        return index >= 0 && isPresent[index];
    }

    public V get(Object key) {
        int index = indexOf(key);
        return index < 0 ? null : (V) slots[index];
    }

    public V put(K key, V value) { return store(key, value); }

    private V store(K key, V value) {
        int index = indexOf(Objects.requireNonNull(key));
        if (index < 0) throw new ClassCastException(key.getClass() + " != " + keyType);
        V old = (V) slots[index];
        slots[index] = value;
        if (!isPresent[index]) size++;
        isPresent[index] = true;
        return old;
    }

    public V remove(Object key) {
        int index = indexOf(key);
        return index < 0 ? null : vacate(index);
    }

    private V vacate(int index) {
        V old = (V) slots[index];
        slots[index] = null;
        if (isPresent[index]) size--;
        isPresent[index] = false;
        return old;
    }

    public void clear() {
        for (int i = 0; i < slots.length; i++) vacate(i);
    }

    public boolean equals(Object other) {
        if (!(other instanceof EnumMap)) return super.equals(other);
        EnumMap<?, ?> theirs = (EnumMap<?, ?>) other;
        if (theirs.keyType != keyType) return size == 0 && theirs.size == 0;
        for (int i = 0; i < slots.length; i++) {
            if (isPresent[i] != theirs.isPresent[i] || !Objects.equals(theirs.slots[i], slots[i])) return false;
        }
        return true;
    }

    public EnumMap<K, V> clone() {
        try {
            EnumMap<K, V> copy = (EnumMap<K, V>) super.clone();
            copy.slots = slots.clone();
            copy.isPresent = isPresent.clone();
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public Set<K> keySet() {
        return new MapViews.Keys<K, V>(this) {
            public boolean remove(Object key) {
                int before = size;
                EnumMap.this.remove(key);
                return size != before;
            }
        };
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public int size() { return size; }

            public void clear() { EnumMap.this.clear(); }

            public Iterator<Map.Entry<K, V>> iterator() { return new Walk(); }
        };
    }

    private final class Walk implements Iterator<Map.Entry<K, V>> {
        private int coming, visited = -1;

        public boolean hasNext() {
            while (coming < slots.length && !isPresent[coming]) coming++;
            return coming < slots.length;
        }

        public Map.Entry<K, V> next() {
            if (!hasNext()) throw new NoSuchElementException();
            visited = coming++;
            return new Slot(visited);
        }

        public void remove() {
            if (visited < 0) throw new IllegalStateException();
            vacate(visited);
            visited = -1;
        }
    }

    private final class Slot implements Map.Entry<K, V> {
        private final int index;

        Slot(int index) { this.index = index; }

        public K getKey() { return universe[index]; }

        public V getValue() { return (V) slots[index]; }

        public V setValue(V value) { return store(getKey(), value); }

        public boolean equals(Object other) { return Entries.isEntryOf(other, getKey(), getValue()); }

        public int hashCode() { return getKey().hashCode() ^ Objects.hashCode(getValue()); }

        public String toString() { return getKey() + "=" + getValue(); }
    }
}
