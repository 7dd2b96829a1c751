package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A map in a red-black tree. */
public class TreeMap<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V>, Cloneable, Serializable {
    private final Comparator<? super K> order;
    RedBlackTree<K, V> tree = new RedBlackTree<K, V>();
    int size, modCount;
    /** The view without bounds, which answers for the keys, values and entries. */
    private TreeRange<K, V> whole;

    // Where the last search for a place ended, if it did not find its key.
    private RedBlackTree.Node<K, V> vacancyParent;
    private boolean isVacancyOnLeft;

    public TreeMap() { order = null; }

    public TreeMap(Comparator<? super K> order) { this.order = order; }

    public TreeMap(Map<? extends K, ? extends V> others) {
        order = null;
        putAll(others);
    }

    public TreeMap(SortedMap<K, ? extends V> others) {
        order = others.comparator();
        fill(others.size(), others.keySet().iterator(), others.values().iterator());
    }

    final void fill(int count, Iterator<? extends K> sortedKeys, Iterator<? extends V> theirValues) {
        tree.build(count, sortedKeys, theirValues);
        size = count;
        modCount++;
    }

    final int compare(Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((K) a, (K) b);
    }

    final void checkModCount(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }

    final RedBlackTree.Node<K, V> find(Object key) {
        // Even an empty map refuses a key that has no natural order.
        if (order == null) Objects.requireNonNull((Comparable<?>) key);
        RedBlackTree.Node<K, V> node = tree.root;
        for (int sign; node != null && (sign = compare(key, node.key)) != 0; ) node = sign < 0 ? node.left : node.right;
        return node;
    }

    /** The nearest node below or above a key, or at it if that is allowed. */
    final RedBlackTree.Node<K, V> nearest(K key, boolean isBelow, boolean mayEqual) {
        RedBlackTree.Node<K, V> best = null;
        for (RedBlackTree.Node<K, V> node = tree.root; node != null; ) {
            int sign = compare(key, node.key);
            if (sign == 0 && mayEqual) return node;
            boolean qualifies = isBelow ? sign > 0 : sign < 0;
            if (qualifies) best = node;
            node = node.child(qualifies != isBelow);
        }
        return best;
    }

    /** Finds the key's node, or else notes the place for one. */
    private RedBlackTree.Node<K, V> findPlace(K key) {
        RedBlackTree.Node<K, V> parent = null;
        int sign = 0;
        for (RedBlackTree.Node<K, V> node = tree.root; node != null; node = sign < 0 ? node.left : node.right) {
            sign = compare(key, node.key);
            if (sign == 0) return node;
            parent = node;
        }
        vacancyParent = parent;
        isVacancyOnLeft = sign < 0;
        return null;
    }

    private void insert(RedBlackTree.Node<K, V> parent, boolean onLeft, K key, V value) {
        // The first key is compared with itself, to show that it can be compared at all.
        if (parent == null) compare(key, key);
        tree.attach(parent, onLeft, key, value);
        size++;
        modCount++;
    }

    /** Returns the key's node if it had one, and leaves that as it is. */
    final RedBlackTree.Node<K, V> addIfNew(K key, V value) {
        RedBlackTree.Node<K, V> node = findPlace(key);
        if (node == null) insert(vacancyParent, isVacancyOnLeft, key, value);
        return node;
    }

    final void delete(RedBlackTree.Node<K, V> node) {
        tree.detach(node);
        size--;
        modCount++;
    }

    /** The navigating methods give copies, since a node may later hold another entry. */
    final Map.Entry<K, V> snapshot(RedBlackTree.Node<K, V> node) {
        return node == null ? null : new AbstractMap.SimpleImmutableEntry<K, V>(node.key, node.value);
    }

    final Map.Entry<K, V> take(RedBlackTree.Node<K, V> node) {
        Map.Entry<K, V> entry = snapshot(node);
        if (node != null) delete(node);
        return entry;
    }

    final K keyOrNull(RedBlackTree.Node<K, V> node) { return node == null ? null : node.key; }

    final K presentKey(RedBlackTree.Node<K, V> node) {
        if (node == null) throw new NoSuchElementException();
        return node.key;
    }

    final TreeRange<K, V> whole() {
        return whole != null ? whole : (whole = new TreeRange<K, V>(this, null, null, false));
    }

    public int size() { return size; }

    public Comparator<? super K> comparator() { return order; }

    public boolean containsKey(Object key) { return find(key) != null; }

    public boolean containsValue(Object value) {
        for (RedBlackTree.Node<K, V> node = tree.end(true); node != null; node = node.neighbour(false)) {
            if (ObjectArrays.matches(value, node.value)) return true;
        }
        return false;
    }

    public V get(Object key) {
        RedBlackTree.Node<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V put(K key, V value) {
        RedBlackTree.Node<K, V> node = addIfNew(key, value);
        return node == null ? null : node.setValue(value);
    }

    public V putIfAbsent(K key, V value) {
        RedBlackTree.Node<K, V> node = addIfNew(key, value);
        return node == null ? null : node.value == null ? node.setValue(value) : node.value;
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        int count = others.size();
        boolean isInOrder = others instanceof SortedMap
                && Objects.equals(order, ((SortedMap<?, ?>) others).comparator());
        if (size == 0 && count > 0 && isInOrder) fill(count, others.keySet().iterator(), others.values().iterator());
        else super.putAll(others);
    }

    public V remove(Object key) {
        RedBlackTree.Node<K, V> node = find(key);
        if (node == null) return null;
        V old = node.value;
        delete(node);
        return old;
    }

    public V replace(K key, V value) {
        RedBlackTree.Node<K, V> node = find(key);
        return node == null ? null : node.setValue(value);
    }

    public boolean replace(K key, V expected, V value) {
        RedBlackTree.Node<K, V> node = find(key);
        if (node == null || !Objects.equals(expected, node.value)) return false;
        node.value = value;
        return true;
    }

    public void clear() {
        tree.root = null;
        size = 0;
        modCount++;
    }

    /** Computes the value of a key that findPlace has just looked for. Null stands for none. */
    private V update(RedBlackTree.Node<K, V> node, K key, BiFunction<? super K, ? super V, ? extends V> function) {
        RedBlackTree.Node<K, V> parent = vacancyParent;
        boolean onLeft = isVacancyOnLeft;
        int expected = modCount;
        V value = function.apply(key, node == null ? null : node.value);
        checkModCount(expected);
        if (node == null && value != null) insert(parent, onLeft, key, value);
        else if (value != null) node.value = value;
        else if (node != null) delete(node);
        return value;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        Objects.requireNonNull(function);
        RedBlackTree.Node<K, V> node = findPlace(key);
        return node != null ? node.value : update(null, key, (absent, none) -> function.apply(absent));
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        RedBlackTree.Node<K, V> node = find(key);
        return node == null || node.value == null ? null : update(node, key, function);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        return update(findPlace(key), key, function);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        Objects.requireNonNull(value);
        return update(findPlace(key), key, (same, old) -> old == null ? value : function.apply(old, value));
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        int expected = modCount;
        for (RedBlackTree.Node<K, V> node = tree.end(true); node != null; node = node.neighbour(false)) {
            action.accept(node.key, node.value);
            checkModCount(expected);
        }
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        int expected = modCount;
        for (RedBlackTree.Node<K, V> node = tree.end(true); node != null; node = node.neighbour(false)) {
            node.value = function.apply(node.key, node.value);
            checkModCount(expected);
        }
    }

    public K firstKey() { return presentKey(tree.end(true)); }

    public K lastKey() { return presentKey(tree.end(false)); }

    public Map.Entry<K, V> firstEntry() { return snapshot(tree.end(true)); }

    public Map.Entry<K, V> lastEntry() { return snapshot(tree.end(false)); }

    public Map.Entry<K, V> pollFirstEntry() { return take(tree.end(true)); }

    public Map.Entry<K, V> pollLastEntry() { return take(tree.end(false)); }

    public Map.Entry<K, V> lowerEntry(K key) { return snapshot(nearest(key, true, false)); }

    public Map.Entry<K, V> floorEntry(K key) { return snapshot(nearest(key, true, true)); }

    public Map.Entry<K, V> ceilingEntry(K key) { return snapshot(nearest(key, false, true)); }

    public Map.Entry<K, V> higherEntry(K key) { return snapshot(nearest(key, false, false)); }

    public K lowerKey(K key) { return keyOrNull(nearest(key, true, false)); }

    public K floorKey(K key) { return keyOrNull(nearest(key, true, true)); }

    public K ceilingKey(K key) { return keyOrNull(nearest(key, false, true)); }

    public K higherKey(K key) { return keyOrNull(nearest(key, false, false)); }

    public Set<K> keySet() { return navigableKeySet(); }

    public NavigableSet<K> navigableKeySet() { return whole().navigableKeySet(); }

    public NavigableSet<K> descendingKeySet() { return descendingMap().navigableKeySet(); }

    public Collection<V> values() { return whole().values(); }

    public Set<Map.Entry<K, V>> entrySet() { return whole().entrySet(); }

    public NavigableMap<K, V> descendingMap() { return whole().descendingMap(); }

    public NavigableMap<K, V> subMap(K from, boolean includesFrom, K to, boolean includesTo) {
        return whole().subMap(from, includesFrom, to, includesTo);
    }

    public NavigableMap<K, V> headMap(K to, boolean includesTo) { return whole().headMap(to, includesTo); }

    public NavigableMap<K, V> tailMap(K from, boolean includesFrom) { return whole().tailMap(from, includesFrom); }

    public SortedMap<K, V> subMap(K from, K to) { return subMap(from, true, to, false); }

    public SortedMap<K, V> headMap(K to) { return headMap(to, false); }

    public SortedMap<K, V> tailMap(K from) { return tailMap(from, true); }

    public Object clone() {
        try {
            TreeMap<K, V> copy = (TreeMap<K, V>) super.clone();
            copy.tree = new RedBlackTree<K, V>();
            copy.whole = null;
            copy.fill(size, whole().keySet().iterator(), whole().values().iterator());
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }
}
