package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** Any number of buckets, each with its newest entry first, and visited from the last, as in the JDK. */
public class Hashtable<K, V> extends Dictionary<K, V> implements Map<K, V>, Cloneable, Serializable {
    private static final class Node<K, V> extends MapNode<K, V> {
        int hash;
        Node<K, V> next;

        Node(int hash, K key, V value, Node<K, V> next) {
            this.hash = hash;
            this.key = key;
            this.value = value;
            this.next = next;
        }

        public V setValue(V replacement) { return super.setValue(Objects.requireNonNull(replacement)); }
    }

    private Node<K, V>[] buckets;
    private int size, modCount;
    private float loadFactor = 0.75f;

    public Hashtable() { this(11); }

    public Hashtable(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        buckets = new Node[capacity == 0 ? 1 : capacity];
    }

    public Hashtable(int capacity, float loadFactor) {
        this(capacity);
        if (!(loadFactor > 0)) throw new IllegalArgumentException("Illegal Load: " + loadFactor);
        this.loadFactor = loadFactor;
    }

    public Hashtable(Map<? extends K, ? extends V> others) {
        this(Math.max(2 * others.size(), 11));
        putAll(others);
    }

    private int bucketOf(int hash) { return (hash & 0x7fffffff) % buckets.length; }

    private static int hashOf(Object key) {
        if (key == null) throw new NullPointerException();
        return key.hashCode();
    }

    private Node<K, V> find(Object key) { return find(key, hashOf(key)); }

    private Node<K, V> find(Object key, int hash) {
        Node<K, V> node = buckets[bucketOf(hash)];
        while (node != null && !(node.hash == hash && node.key.equals(key))) node = node.next;
        return node;
    }

    private void link(K key, int hash, V value) {
        if (size >= (int) (buckets.length * loadFactor)) rehash();
        int bucket = bucketOf(hash);
        buckets[bucket] = new Node<K, V>(hash, key, value, buckets[bucket]);
        size++;
        modCount++;
    }

    private void unlink(Node<K, V> node) {
        int bucket = bucketOf(node.hash);
        Node<K, V> before = buckets[bucket];
        if (before == node) {
            buckets[bucket] = node.next;
        } else {
            while (before.next != node) before = before.next;
            before.next = node.next;
        }
        node.value = null;
        size--;
        modCount++;
    }

    protected void rehash() {
        Node<K, V>[] old = buckets;
        buckets = new Node[2 * old.length + 1];
        modCount++;
        for (int i = old.length - 1; i >= 0; i--) {
            for (Node<K, V> node = old[i], next; node != null; node = next) {
                int bucket = bucketOf(node.hash);
                next = node.next;
                node.next = buckets[bucket];
                buckets[bucket] = node;
            }
        }
    }

    private void checkModCount(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }

    public int size() { return size; }

    public boolean isEmpty() { return size == 0; }

    public boolean containsKey(Object key) { return find(key) != null; }

    public boolean containsValue(Object value) { return contains(value); }

    public boolean contains(Object value) {
        Objects.requireNonNull(value);
        for (Node<K, V> node : buckets) {
            for (; node != null; node = node.next) if (node.value.equals(value)) return true;
        }
        return false;
    }

    public V get(Object key) {
        Node<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V getOrDefault(Object key, V otherwise) {
        V value = get(key);
        return value == null ? otherwise : value;
    }

    public V put(K key, V value) { return store(key, value, true); }

    public V putIfAbsent(K key, V value) { return store(key, value, false); }

    private V store(K key, V value, boolean replaces) {
        Objects.requireNonNull(value);
        int hash = hashOf(key);
        Node<K, V> node = find(key, hash);
        if (node != null) return replaces ? node.setValue(value) : node.value;
        link(key, hash, value);
        return null;
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        for (Map.Entry<? extends K, ? extends V> entry : others.entrySet()) put(entry.getKey(), entry.getValue());
    }

    public V remove(Object key) {
        Node<K, V> node = find(key);
        if (node == null) return null;
        V old = node.value;
        unlink(node);
        return old;
    }

    private Node<K, V> findEntry(Object key, Object value) {
        Node<K, V> node = find(key);
        return node != null && node.value.equals(value) ? node : null;
    }

    public boolean remove(Object key, Object value) {
        Node<K, V> node = findEntry(key, Objects.requireNonNull(value));
        if (node != null) unlink(node);
        return node != null;
    }

    public V replace(K key, V value) {
        Objects.requireNonNull(value);
        Node<K, V> node = find(key);
        return node == null ? null : node.setValue(value);
    }

    public boolean replace(K key, V expected, V value) {
        Objects.requireNonNull(value);
        Node<K, V> node = findEntry(key, Objects.requireNonNull(expected));
        if (node != null) node.value = value;
        return node != null;
    }

    public void clear() {
        for (int i = 0; i < buckets.length; i++) buckets[i] = null;
        size = 0;
        modCount++;
    }

    private V update(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        int hash = hashOf(key), expected = modCount;
        Node<K, V> node = find(key, hash);
        V value = function.apply(key, node == null ? null : node.value);
        checkModCount(expected);
        if (node == null && value != null) link(key, hash, value);
        else if (value != null) node.value = value;
        else if (node != null) unlink(node);
        return value;
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        return update(key, function);
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        Objects.requireNonNull(function);
        return update(key, (same, old) -> old != null ? old : function.apply(same));
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        return update(key, (same, old) -> old == null ? null : function.apply(same, old));
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        return update(key, (same, old) -> old == null ? value : function.apply(old, value));
    }

    /** Unlike the iterators, this starts at the first bucket. */
    private void forEachNode(Object function, Consumer<Node<K, V>> action) {
        Objects.requireNonNull(function);
        int expected = modCount;
        for (Node<K, V> node : buckets) {
            for (; node != null; node = node.next) {
                action.accept(node);
                checkModCount(expected);
            }
        }
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        forEachNode(action, node -> action.accept(node.key, node.value));
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        forEachNode(function, node -> node.setValue(function.apply(node.key, node.value)));
    }

    public boolean equals(Object other) { return Entries.mapsAreEqual(this, other); }

    public int hashCode() { return Entries.hashOfMap(this); }

    public String toString() { return Entries.describeMap(this); }

    public Object clone() {
        try {
            Hashtable<K, V> copy = (Hashtable<K, V>) super.clone();
            copy.buckets = new Node[buckets.length];
            for (int i = 0; i < buckets.length; i++) copy.buckets[i] = copyChain(buckets[i]);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    private Node<K, V> copyChain(Node<K, V> node) {
        return node == null ? null : new Node<K, V>(node.hash, node.key, node.value, copyChain(node.next));
    }

    public Enumeration<K> keys() {
        if (size == 0) return FixedIterator.empty();
        return new Walk<K>() {
            public K nextElement() { return step().key; }
        };
    }

    public Enumeration<V> elements() {
        if (size == 0) return FixedIterator.empty();
        return new Walk<V>() {
            public V nextElement() { return step().value; }
        };
    }

    public Set<K> keySet() {
        return new MapViews.Keys<K, V>(this) {
            public boolean remove(Object key) { return Hashtable.this.remove(key) != null; }
        };
    }

    public Collection<V> values() { return new MapViews.Values<K, V>(this); }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            private Node<K, V> nodeOf(Object other) {
                if (!(other instanceof Map.Entry)) return null;
                return findEntry(((Map.Entry<?, ?>) other).getKey(), ((Map.Entry<?, ?>) other).getValue());
            }

            public int size() { return size; }

            public boolean add(Map.Entry<K, V> entry) { throw new UnsupportedOperationException(); }

            public boolean contains(Object other) { return nodeOf(other) != null; }

            public boolean remove(Object other) {
                Node<K, V> node = nodeOf(other);
                if (node != null) unlink(node);
                return node != null;
            }

            public void clear() { Hashtable.this.clear(); }

            public Iterator<Map.Entry<K, V>> iterator() {
                if (size == 0) return FixedIterator.empty();
                return new Walk<Map.Entry<K, V>>() {
                    public Map.Entry<K, V> nextElement() { return step(); }
                };
            }
        };
    }

    /** As an enumeration it ignores changes, and as an iterator it does not. */
    private abstract class Walk<E> implements Enumeration<E>, Iterator<E> {
        private final Node<K, V>[] walked = buckets;
        private int bucket = walked.length, expectedModCount = modCount;
        private Node<K, V> coming, visited;

        final Node<K, V> step() {
            if (!hasMoreElements()) throw new NoSuchElementException("Hashtable Enumerator");
            visited = coming;
            coming = visited.next;
            return visited;
        }

        public final boolean hasMoreElements() {
            while (coming == null && bucket > 0) coming = walked[--bucket];
            return coming != null;
        }

        public final boolean hasNext() { return hasMoreElements(); }

        public final E next() {
            checkModCount(expectedModCount);
            return nextElement();
        }

        public final void remove() {
            if (visited == null) throw new IllegalStateException("Hashtable Enumerator");
            checkModCount(expectedModCount);
            unlink(visited);
            visited = null;
            expectedModCount = modCount;
        }
    }
}
