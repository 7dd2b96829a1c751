package java.util;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The part of a TreeMap between two bounds, in either direction. */
final class TreeRange<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V>, Serializable {
    static final class Bound<K> {
        final K key;
        final boolean isInclusive;

        Bound(K key, boolean isInclusive) {
            this.key = key;
            this.isInclusive = isInclusive;
        }
    }

    final TreeMap<K, V> map;
    /** In the order of the map, whatever the direction. Null where the range is open. */
    private final Bound<K> low, high;
    final boolean isDescending;
    /** Whether this is the descendingMap of the map itself. */
    boolean isWholeMapReversed;
    private Set<Map.Entry<K, V>> entries;
    /** A range is counted by walking it, so the count is kept until the map changes. */
    private int size = -1, countedAt;

    TreeRange(TreeMap<K, V> map, Bound<K> low, Bound<K> high, boolean isDescending) {
        this.map = map;
        this.low = low;
        this.high = high;
        this.isDescending = isDescending;
    }

    private boolean isUnbounded() { return low == null && high == null; }

    boolean isWholeMap() { return this == map.whole(); }

    private boolean isBeyond(Object key, boolean atLow, boolean mayTouch) {
        Bound<K> bound = atLow ? low : high;
        if (bound == null) return false;
        int sign = map.compare(key, bound.key);
        return sign == 0 ? !bound.isInclusive && !mayTouch : sign < 0 == atLow;
    }

    boolean covers(Object key) { return !isBeyond(key, true, false) && !isBeyond(key, false, false); }

    private K covered(K key) {
        if (!covers(key)) throw new IllegalArgumentException("key out of range");
        return key;
    }

    /** The first or last node, in the direction of this view. */
    RedBlackTree.Node<K, V> end(boolean isFirst) {
        boolean atLow = isFirst != isDescending;
        Bound<K> bound = atLow ? low : high;
        RedBlackTree.Node<K, V> node = bound == null
                ? map.tree.end(atLow) : map.nearest(bound.key, !atLow, bound.isInclusive);
        return node == null || isBeyond(node.key, !atLow, false) ? null : node;
    }

    /** The node of the map at which a walk of this view stops, or null. */
    RedBlackTree.Node<K, V> fence() {
        Bound<K> bound = isDescending ? low : high;
        return bound == null ? null : map.nearest(bound.key, isDescending, !bound.isInclusive);
    }

    private RedBlackTree.Node<K, V> nearest(K key, boolean isBefore, boolean mayEqual) {
        boolean isBelow = isBefore != isDescending;
        if (isBeyond(key, !isBelow, false)) return end(!isBefore);
        RedBlackTree.Node<K, V> node = map.nearest(key, isBelow, mayEqual);
        return node == null || isBeyond(node.key, isBelow, false) ? null : node;
    }

    public int size() {
        if (isUnbounded()) return map.size();
        if (size < 0 || countedAt != map.modCount) {
            size = 0;
            countedAt = map.modCount;
            for (Iterator<K> each = new TreeViews.KeyWalk<K, V>(this); each.hasNext(); each.next()) size++;
        }
        return size;
    }

    public boolean isEmpty() { return end(true) == null; }

    public Comparator<? super K> comparator() {
        return isDescending ? Orders.reverse(map.comparator()) : map.comparator();
    }

    public boolean containsKey(Object key) { return covers(key) && map.containsKey(key); }

    public V get(Object key) { return covers(key) ? map.get(key) : null; }

    public V put(K key, V value) { return map.put(covered(key), value); }

    public V putIfAbsent(K key, V value) { return map.putIfAbsent(covered(key), value); }

    public V remove(Object key) { return covers(key) ? map.remove(key) : null; }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        return map.merge(covered(key), value, function);
    }

    // A key outside the range is an error only if the function gives it a value.

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        return covers(key) ? map.computeIfAbsent(key, function) : refuse(function.apply(key));
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return covers(key) ? map.compute(key, function) : refuse(function.apply(key, null));
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return covers(key) ? map.computeIfPresent(key, function) : null;
    }

    private V refuse(V value) {
        if (value != null) throw new IllegalArgumentException("key out of range");
        return null;
    }

    public K firstKey() { return map.presentKey(end(true)); }

    public K lastKey() { return map.presentKey(end(false)); }

    public Map.Entry<K, V> firstEntry() { return map.snapshot(end(true)); }

    public Map.Entry<K, V> lastEntry() { return map.snapshot(end(false)); }

    public Map.Entry<K, V> pollFirstEntry() { return map.take(end(true)); }

    public Map.Entry<K, V> pollLastEntry() { return map.take(end(false)); }

    public Map.Entry<K, V> lowerEntry(K key) { return map.snapshot(nearest(key, true, false)); }

    public Map.Entry<K, V> floorEntry(K key) { return map.snapshot(nearest(key, true, true)); }

    public Map.Entry<K, V> ceilingEntry(K key) { return map.snapshot(nearest(key, false, true)); }

    public Map.Entry<K, V> higherEntry(K key) { return map.snapshot(nearest(key, false, false)); }

    public K lowerKey(K key) { return map.keyOrNull(nearest(key, true, false)); }

    public K floorKey(K key) { return map.keyOrNull(nearest(key, true, true)); }

    public K ceilingKey(K key) { return map.keyOrNull(nearest(key, false, true)); }

    public K higherKey(K key) { return map.keyOrNull(nearest(key, false, false)); }

    public Set<K> keySet() { return navigableKeySet(); }

    public TreeViews.Keys<K, V> navigableKeySet() {
        if (keys == null) keys = new TreeViews.Keys<K, V>(this);
        return (TreeViews.Keys<K, V>) keys;
    }

    public NavigableSet<K> descendingKeySet() { return descendingMap().navigableKeySet(); }

    public Collection<V> values() { return values != null ? values : (values = new TreeViews.Values<K, V>(this)); }

    public Set<Map.Entry<K, V>> entrySet() {
        return entries != null ? entries : (entries = new TreeViews.Nodes<K, V>(this));
    }

    public TreeRange<K, V> descendingMap() {
        TreeRange<K, V> reversed = new TreeRange<K, V>(map, low, high, !isDescending);
        reversed.isWholeMapReversed = isWholeMap();
        return reversed;
    }

    /** A new bound must be within the old ones, though one that excludes its key may touch them. */
    private Bound<K> bound(K key, boolean isInclusive, String name) {
        if (isBeyond(key, true, !isInclusive) || isBeyond(key, false, !isInclusive)) {
            throw new IllegalArgumentException(name + " out of range");
        }
        return new Bound<K>(key, isInclusive);
    }

    /** A null bound stays as it is. */
    private TreeRange<K, V> narrowed(Bound<K> from, Bound<K> to) {
        Bound<K> newLow = isDescending ? to : from, newHigh = isDescending ? from : to;
        if (newLow == null) newLow = low;
        if (newHigh == null) newHigh = high;
        // A lone bound is compared with itself, to show that it can be compared at all.
        int sign = map.compare((newLow != null ? newLow : newHigh).key, (newHigh != null ? newHigh : newLow).key);
        if (sign > 0 && newLow != null && newHigh != null) throw new IllegalArgumentException("fromKey > toKey");
        return new TreeRange<K, V>(map, newLow, newHigh, isDescending);
    }

    public TreeRange<K, V> subMap(K from, boolean includesFrom, K to, boolean includesTo) {
        return narrowed(bound(from, includesFrom, "fromKey"), bound(to, includesTo, "toKey"));
    }

    public TreeRange<K, V> headMap(K to, boolean includesTo) { return narrowed(null, bound(to, includesTo, "toKey")); }

    public TreeRange<K, V> tailMap(K from, boolean includesFrom) {
        return narrowed(bound(from, includesFrom, "fromKey"), null);
    }

    public SortedMap<K, V> subMap(K from, K to) { return subMap(from, true, to, false); }

    public SortedMap<K, V> headMap(K to) { return headMap(to, false); }

    public SortedMap<K, V> tailMap(K from) { return tailMap(from, true); }

    public void clear() {
        if (isWholeMap()) map.clear();
        else for (Iterator<K> each = new TreeViews.KeyWalk<K, V>(this); each.hasNext(); each.remove()) each.next();
    }
}
