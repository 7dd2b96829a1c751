package java.util;

import java.io.Serializable;

/** A hash table with linear probing, whose keys and values are equal only to themselves. */
public class IdentityHashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Serializable, Cloneable {
    private static final Object NULL_KEY = new Object();
    /** Left by a removal, so that a probe goes on and no entry moves under an iterator. */
    private static final Object VACATED = new Object();

    /** Keys at the even indices, each followed by its value. */
    private Object[] table = new Object[32];
    private int size, used, modCount;

    public IdentityHashMap() {}

    public IdentityHashMap(int expectedSize) {
        if (expectedSize < 0) throw new IllegalArgumentException("expectedMaxSize is negative: " + expectedSize);
    }

    public IdentityHashMap(Map<? extends K, ? extends V> others) { putAll(Objects.requireNonNull(others)); }

    /** The index of the key, or of the free slot that ends its probe. */
    private int probe(Object key) {
        if (key == null) key = NULL_KEY;
        int mask = table.length - 1, hash = System.identityHashCode(key), index = (hash ^ hash >>> 16) << 1 & mask;
        while (table[index] != null && table[index] != key) index = index + 2 & mask;
        return index;
    }

    private int occupiedFrom(int index) {
        while (index < table.length && (table[index] == null || table[index] == VACATED)) index += 2;
        return index;
    }

    private void rehash() {
        Object[] old = table;
        table = new Object[6 * size > old.length ? 2 * old.length : old.length];
        used = size;
        for (int i = 0; i < old.length; i += 2) {
            if (old[i] == null || old[i] == VACATED) continue;
            int index = probe(old[i]);
            table[index] = old[i];
            table[index + 1] = old[i + 1];
        }
    }

    private boolean vacate(int index) {
        if (table[index] == null) return false;
        table[index] = VACATED;
        table[index + 1] = null;
        size--;
        modCount++;
        return true;
    }

    private boolean hasEntry(Object other) {
        if (!(other instanceof Map.Entry)) return false;
        int index = probe(((Map.Entry<?, ?>) other).getKey());
        return table[index] != null && table[index + 1] == ((Map.Entry<?, ?>) other).getValue();
    }

    public int size() { return size; }

    public boolean containsKey(Object key) { return table[probe(key)] != null; }

    public boolean containsValue(Object value) { return indexOfValue(value) < table.length; }

    private int indexOfValue(Object value) {
        int index = occupiedFrom(0);
        while (index < table.length && table[index + 1] != value) index = occupiedFrom(index + 2);
        return index;
    }

    public V get(Object key) { return (V) table[probe(key) + 1]; }

    public V put(K key, V value) {
        int index = probe(key);
        V old = (V) table[index + 1];
        table[index + 1] = value;
        if (table[index] == null) {
            table[index] = key == null ? NULL_KEY : key;
            size++;
            modCount++;
            if (3 * ++used > table.length) rehash();
        }
        return old;
    }

    public V remove(Object key) {
        int index = probe(key);
        V old = (V) table[index + 1];
        vacate(index);
        return old;
    }

    public void clear() {
        table = new Object[table.length];
        size = used = 0;
        modCount++;
    }

    public boolean equals(Object other) {
        if (!(other instanceof Map) || ((Map<?, ?>) other).size() != size) return false;
        for (Object entry : ((Map<?, ?>) other).entrySet()) if (!hasEntry(entry)) return false;
        return true;
    }

    public Object clone() {
        try {
            IdentityHashMap<?, ?> copy = (IdentityHashMap<?, ?>) super.clone();
            copy.table = ObjectArrays.copy(table, table.length, table.length);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public Set<K> keySet() {
        return new MapViews.Keys<K, V>(this) {
            public boolean remove(Object key) { return vacate(probe(key)); }

            public boolean removeAll(Collection<?> others) { return removeIf(others::contains); }

            public int hashCode() {
                int hash = 0;
                for (K key : this) hash += System.identityHashCode(key);
                return hash;
            }
        };
    }

    public Collection<V> values() {
        return new MapViews.Values<K, V>(this) {
            public boolean remove(Object value) {
                int index = indexOfValue(value);
                return index < table.length && vacate(index);
            }
        };
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public int size() { return size; }

            public boolean contains(Object other) { return hasEntry(other); }

            public boolean remove(Object other) {
                return hasEntry(other) && vacate(probe(((Map.Entry<?, ?>) other).getKey()));
            }

            public void clear() { IdentityHashMap.this.clear(); }

            public Iterator<Map.Entry<K, V>> iterator() { return new Walk(); }
        };
    }

    private final class Walk implements Iterator<Map.Entry<K, V>> {
        private int coming = size == 0 ? Integer.MAX_VALUE : 0, visited = -1, expectedModCount = modCount;

        public boolean hasNext() { return occupiedFrom(coming) < table.length; }

        public Map.Entry<K, V> next() {
            if (modCount != expectedModCount) throw new ConcurrentModificationException();
            if (!hasNext()) throw new NoSuchElementException();
            visited = occupiedFrom(coming);
            coming = visited + 2;
            return new Slot(table, visited);
        }

        public void remove() {
            if (visited < 0) throw new IllegalStateException();
            if (modCount != expectedModCount) throw new ConcurrentModificationException();
            vacate(visited);
            visited = -1;
            expectedModCount = modCount;
        }
    }

    private final class Slot implements Map.Entry<K, V> {
        private final Object[] slots;
        private final int index;

        Slot(Object[] slots, int index) {
            this.slots = slots;
            this.index = index;
        }

        private Object at(int offset) {
            if (slots[index] == VACATED) throw new IllegalStateException("Entry was removed");
            return slots[index + offset];
        }

        public K getKey() { return at(0) == NULL_KEY ? null : (K) at(0); }

        public V getValue() { return (V) at(1); }

        public V setValue(V value) {
            V old = getValue();
            slots[index + 1] = value;
            return old;
        }

        public boolean equals(Object other) {
            if (!(other instanceof Map.Entry)) return false;
            return ((Map.Entry<?, ?>) other).getKey() == getKey() && ((Map.Entry<?, ?>) other).getValue() == getValue();
        }

        public int hashCode() { return System.identityHashCode(getKey()) ^ System.identityHashCode(getValue()); }

        public String toString() { return getKey() + "=" + getValue(); }
    }
}
