package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A power of two of buckets, each a chain of nodes. Programs come to depend on the order of
 * iteration, so the table grows when the JDK's would, and a node goes where the JDK's would.
 */
public class HashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Cloneable, Serializable {
    private static final int FIRST_CAPACITY = 16, LARGEST_CAPACITY = 1 << 30;
    /** A chain this long gets a search tree, unless the table is so small that it should grow. */
    private static final int LONG_CHAIN = 8, SMALLEST_TABLE_WITH_TREES = 64;

    static class Node<K, V> extends MapNode<K, V> {
        int hash;
        Node<K, V> next;
    }

    /** Null until something is added. */
    Node<K, V>[] buckets;
    /** The search trees of the crowded buckets. Null while there has been none. */
    private BucketTree<K, V>[] trees;
    int size, modCount;
    /** The size beyond which the table grows. Before there is a table, the capacity asked for, or zero. */
    private int threshold;
    private final float loadFactor;
    private Set<Map.Entry<K, V>> entries;

    public HashMap() { loadFactor = 0.75f; }

    public HashMap(int capacity) {
        this();
        expect(capacity);
    }

    public HashMap(int capacity, float loadFactor) {
        expect(capacity);
        if (!(loadFactor > 0)) throw new IllegalArgumentException("Illegal load factor: " + loadFactor);
        this.loadFactor = loadFactor;
    }

    public HashMap(Map<? extends K, ? extends V> others) {
        this();
        copyFrom(others, false);
    }

    private void expect(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        threshold = 1;
        while (threshold < capacity && threshold < LARGEST_CAPACITY) threshold *= 2;
    }

    /** Folds the high bits down, since the low ones choose the bucket. */
    static int hashOf(Object key) {
        int hash = key == null ? 0 : key.hashCode();
        return hash ^ hash >>> 16;
    }

    // What LinkedHashMap changes.

    Node<K, V> newNode() { return new Node<K, V>(); }

    void noteUse(Node<K, V> node) {}

    void noteInsertion() {}

    void noteRemoval(Node<K, V> node) {}

    Node<K, V> firstNode() { return size == 0 ? null : firstFrom(0); }

    Node<K, V> nodeAfter(Node<K, V> node) {
        return node.next != null ? node.next : firstFrom((node.hash & buckets.length - 1) + 1);
    }

    void forEachNode(Consumer<Node<K, V>> action) {
        if (size == 0) return;
        int expected = modCount;
        for (Node<K, V> node : buckets) for (; node != null; node = node.next) action.accept(node);
        checkModCount(expected);
    }

    int orderTraits() { return 0; }

    // The table.

    private Node<K, V> firstFrom(int bucket) {
        for (Node<K, V>[] table = buckets; bucket < table.length; bucket++) {
            if (table[bucket] != null) return table[bucket];
        }
        return null;
    }

    final void checkModCount(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }

    private BucketTree<K, V> treeOf(int bucket) { return trees == null ? null : trees[bucket]; }

    final Node<K, V> find(Object key) { return buckets == null ? null : find(key, hashOf(key)); }

    private Node<K, V> find(Object key, int hash) {
        int bucket = hash & buckets.length - 1;
        for (Node<K, V> node = buckets[bucket]; node != null; node = node.next) {
            if (node.hash == hash && (node.key == key || key != null && key.equals(node.key))) return node;
            if (node.next != null && treeOf(bucket) != null) return trees[bucket].find(key, hash);
        }
        return null;
    }

    /** The computing methods put a new node at the front of its chain, and the others at the back. */
    private void link(K key, int hash, V value, boolean atFront) {
        Node<K, V> node = newNode();
        node.hash = hash;
        node.key = key;
        node.value = value;
        int bucket = hash & buckets.length - 1;
        Node<K, V> first = buckets[bucket];
        if (first == null) buckets[bucket] = node;
        else linkBeside(first, node, bucket, atFront);
        modCount++;
        size++;
    }

    private void linkBeside(Node<K, V> first, Node<K, V> node, int bucket, boolean atFront) {
        if (treeOf(bucket) != null) {
            buckets[bucket] = trees[bucket].insert(first, node);
            return;
        }
        int length = 1;
        Node<K, V> last = first;
        for (; last.next != null; last = last.next) length++;
        if (atFront) {
            node.next = first;
            buckets[bucket] = node;
        } else {
            last.next = node;
        }
        if (length < (atFront ? LONG_CHAIN - 1 : LONG_CHAIN)) return;
        if (buckets.length < SMALLEST_TABLE_WITH_TREES) grow();
        else plantTree(bucket);
    }

    private void plantTree(int bucket) {
        if (trees == null) trees = new BucketTree[buckets.length];
        trees[bucket] = new BucketTree<K, V>(buckets[bucket]);
        buckets[bucket] = trees[bucket].withRootFirst(buckets[bucket]);
    }

    private void grow() {
        Node<K, V>[] old = buckets;
        BucketTree<K, V>[] oldTrees = trees;
        int capacity = old != null ? 2 * old.length : threshold > 0 ? threshold : FIRST_CAPACITY;
        threshold = old != null && old.length >= FIRST_CAPACITY ? 2 * threshold : (int) (capacity * loadFactor);
        Node<K, V>[] table = new Node[capacity];
        buckets = table;
        if (old == null) return;
        if (oldTrees != null) trees = new BucketTree[capacity];
        for (int low = 0, half = old.length; low < half; low++) {
            // A chain splits in two by one more bit of the hash, and each part keeps its order.
            Node<K, V> lastLow = null, lastHigh = null;
            for (Node<K, V> node = old[low], next; node != null; node = next) {
                next = node.next;
                node.next = null;
                boolean isLow = (node.hash & half) == 0;
                Node<K, V> last = isLow ? lastLow : lastHigh;
                if (last == null) table[isLow ? low : low + half] = node;
                else last.next = node;
                if (isLow) lastLow = node;
                else lastHigh = node;
            }
            if (oldTrees == null || oldTrees[low] == null) continue;
            inheritTree(low, oldTrees[low], lastHigh == null);
            inheritTree(low + half, oldTrees[low], lastLow == null);
        }
    }

    private void inheritTree(int bucket, BucketTree<K, V> tree, boolean hasEveryNode) {
        int length = 0;
        for (Node<K, V> node = buckets[bucket]; node != null; node = node.next) length++;
        if (length < LONG_CHAIN - 1) return;
        if (hasEveryNode) trees[bucket] = tree;
        else plantTree(bucket);
    }

    /** An iterator's removal must leave the rest of the chain in its order. */
    final void unlink(Node<K, V> node, boolean mayReorder) {
        int bucket = node.hash & buckets.length - 1;
        Node<K, V> before = buckets[bucket];
        if (before == node) {
            buckets[bucket] = node.next;
        } else {
            while (before.next != node) before = before.next;
            before.next = node.next;
        }
        BucketTree<K, V> tree = treeOf(bucket);
        if (tree != null && (buckets[bucket] == null || mayReorder && tree.isSparse())) {
            trees[bucket] = null;
        } else if (tree != null) {
            tree.remove(node);
            if (mayReorder) buckets[bucket] = tree.withRootFirst(buckets[bucket]);
        }
        modCount++;
        size--;
        noteRemoval(node);
    }

    final Node<K, V> removeKey(Object key) {
        Node<K, V> node = find(key);
        if (node != null) unlink(node, true);
        return node;
    }

    /** Returns the key's node if it had one, and leaves that as it is. */
    private Node<K, V> addIfNew(K key, V value, boolean mayEvict) {
        int hash = hashOf(key);
        if (buckets == null) grow();
        Node<K, V> node = find(key, hash);
        if (node != null) {
            noteUse(node);
            return node;
        }
        link(key, hash, value, false);
        if (size > threshold) grow();
        if (mayEvict) noteInsertion();
        return null;
    }

    final void copyFrom(Map<? extends K, ? extends V> others, boolean mayEvict) {
        int count = others.size();
        if (count == 0) return;
        if (buckets == null) {
            int capacity = (int) (count / loadFactor + 1);
            if (capacity > threshold) expect(capacity);
        } else {
            while (count > threshold) grow();
        }
        for (Map.Entry<? extends K, ? extends V> entry : others.entrySet()) {
            K key = entry.getKey();
            V value = entry.getValue();
            Node<K, V> node = addIfNew(key, value, mayEvict);
            if (node != null) node.value = value;
        }
    }

    // The operations of Map.

    public int size() { return size; }

    public boolean isEmpty() { return size == 0; }

    public boolean containsKey(Object key) { return find(key) != null; }

    public boolean containsValue(Object value) {
        for (Node<K, V> node = firstNode(); node != null; node = nodeAfter(node)) {
            if (Objects.equals(value, node.value)) return true;
        }
        return false;
    }

    public V get(Object key) {
        Node<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V getOrDefault(Object key, V otherwise) {
        Node<K, V> node = find(key);
        return node == null ? otherwise : node.value;
    }

    public V put(K key, V value) {
        Node<K, V> node = addIfNew(key, value, true);
        if (node == null) return null;
        V old = node.value;
        node.value = value;
        return old;
    }

    public V putIfAbsent(K key, V value) {
        Node<K, V> node = addIfNew(key, value, true);
        return node == null ? null : node.value == null ? node.setValue(value) : node.value;
    }

    public void putAll(Map<? extends K, ? extends V> others) { copyFrom(others, true); }

    public V remove(Object key) {
        Node<K, V> node = removeKey(key);
        return node == null ? null : node.value;
    }

    public boolean remove(Object key, Object value) { return removeEntry(key, value); }

    final boolean removeEntry(Object key, Object value) {
        Node<K, V> node = find(key);
        if (node == null || !Objects.equals(value, node.value)) return false;
        unlink(node, true);
        return true;
    }

    public V replace(K key, V value) {
        Node<K, V> node = find(key);
        if (node == null) return null;
        noteUse(node);
        return node.setValue(value);
    }

    public boolean replace(K key, V expected, V value) {
        Node<K, V> node = find(key);
        if (node == null || !Objects.equals(node.value, expected)) return false;
        noteUse(node);
        node.value = value;
        return true;
    }

    public void clear() {
        modCount++;
        if (size > 0) for (int i = 0; i < buckets.length; i++) buckets[i] = null;
        trees = null;
        size = 0;
    }

    /** The computing methods grow the table before they add, where put grows it after. */
    private Node<K, V> findToCompute(K key, int hash, Object function) {
        Objects.requireNonNull(function);
        if (buckets == null || size > threshold) grow();
        return find(key, hash);
    }

    /** Makes a computed value the key's. Null stands for none. */
    private V store(Node<K, V> node, K key, int hash, V value) {
        if (value == null) {
            if (node != null) unlink(node, true);
        } else if (node != null) {
            node.value = value;
            noteUse(node);
        } else {
            link(key, hash, value, true);
            noteInsertion();
        }
        return value;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        int hash = hashOf(key);
        Node<K, V> node = findToCompute(key, hash, function);
        if (node != null && node.value != null) {
            noteUse(node);
            return node.value;
        }
        int expected = modCount;
        V value = function.apply(key);
        checkModCount(expected);
        return value == null ? null : store(node, key, hash, value);
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        Node<K, V> node = find(key);
        if (node == null || node.value == null) return null;
        int expected = modCount;
        V value = function.apply(key, node.value);
        checkModCount(expected);
        return store(node, key, node.hash, value);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        int hash = hashOf(key);
        Node<K, V> node = findToCompute(key, hash, function);
        int expected = modCount;
        V value = function.apply(key, node == null ? null : node.value);
        checkModCount(expected);
        return store(node, key, hash, value);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(value);
        int hash = hashOf(key);
        Node<K, V> node = findToCompute(key, hash, function);
        if (node != null && node.value != null) {
            int expected = modCount;
            value = function.apply(node.value, value);
            checkModCount(expected);
        }
        return store(node, key, hash, value);
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        forEachNode(node -> action.accept(node.key, node.value));
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        forEachNode(node -> node.value = function.apply(node.key, node.value));
    }

    public Set<K> keySet() { return keys != null ? keys : (keys = new HashViews.Keys<K, V>(this)); }

    public Collection<V> values() { return values != null ? values : (values = new HashViews.Values<K, V>(this)); }

    public Set<Map.Entry<K, V>> entrySet() {
        return entries != null ? entries : (entries = new HashViews.Nodes<K, V>(this));
    }

    public Object clone() {
        try {
            HashMap<K, V> copy = (HashMap<K, V>) super.clone();
            copy.disown();
            copy.copyFrom(this, false);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    /** Makes a clone let go of the original's nodes. */
    void disown() {
        buckets = null;
        trees = null;
        entries = null;
        size = modCount = threshold = 0;
    }
}
