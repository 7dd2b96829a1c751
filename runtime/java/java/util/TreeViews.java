package java.util;

import java.util.function.Consumer;

/** The keys, values and entries of a range of a TreeMap. */
final class TreeViews {
    private TreeViews() {}

    private abstract static class Walk<K, V, E> extends FailFastIterator<E> {
        private final TreeMap<K, V> map;
        private final boolean isDescending;
        /** The key that ends the walk, or the walk itself if none does. A removal can move a key to another node. */
        private final Object fence;
        private RedBlackTree.Node<K, V> coming, visited;
        private int expectedModCount;

        Walk(TreeRange<K, V> range) {
            map = range.map;
            isDescending = range.isDescending;
            coming = range.end(true);
            RedBlackTree.Node<K, V> stop = range.fence();
            fence = stop == null ? (Object) this : stop.key;
            expectedModCount = map.modCount;
        }

        final void checkUnchanged() { map.checkModCount(expectedModCount); }

        final RedBlackTree.Node<K, V> step() {
            if (!hasNext()) throw new NoSuchElementException();
            checkUnchanged();
            visited = coming;
            coming = visited.neighbour(isDescending);
            return visited;
        }

        final E advance() { return next(); }

        final boolean checksWhenDone() { return false; }

        public final boolean hasNext() { return coming != null && coming.key != fence; }

        public final void remove() {
            if (visited == null) throw new IllegalStateException();
            checkUnchanged();
            if (!isDescending && visited.left != null && visited.right != null) coming = visited;
            map.delete(visited);
            visited = null;
            expectedModCount = map.modCount;
        }
    }

    static final class KeyWalk<K, V> extends Walk<K, V, K> {
        private final boolean checksAction;

        KeyWalk(TreeRange<K, V> range) {
            super(range);
            checksAction = range.isWholeMap();
        }

        public K next() { return step().key; }

        public void forEachRemaining(Consumer<? super K> action) {
            if (checksAction) Objects.requireNonNull(action);
            while (hasNext()) action.accept(next());
        }
    }

    static final class Keys<K, V> extends AbstractSet<K> implements NavigableSet<K> {
        private final TreeRange<K, V> range;

        Keys(TreeRange<K, V> range) { this.range = range; }

        public int size() { return range.size(); }

        public boolean isEmpty() { return range.isEmpty(); }

        public boolean contains(Object key) { return range.containsKey(key); }

        public boolean remove(Object key) {
            int before = range.map.size;
            range.remove(key);
            return range.map.size != before;
        }

        public void clear() { range.clear(); }

        public Iterator<K> iterator() { return new KeyWalk<K, V>(range); }

        public Iterator<K> descendingIterator() { return new KeyWalk<K, V>(range.descendingMap()); }

        public Spliterator<K> spliterator() {
            int traits = Spliterator.DISTINCT | Spliterator.ORDERED | (range.isDescending ? 0 : Spliterator.SORTED);
            if (!range.isWholeMap() && !range.isWholeMapReversed) {
                return new IteratorSpliterator<K>(iterator(), Long.MAX_VALUE, traits) {
                    public Comparator<? super K> getComparator() { return orderIfSorted(); }
                };
            }
            return new FailFastSpliterator<K>(() -> new KeyWalk<K, V>(range), this::size, traits | Spliterator.SIZED) {
                public Comparator<? super K> getComparator() { return orderIfSorted(); }
            };
        }

        private Comparator<? super K> orderIfSorted() {
            if (range.isDescending) throw new IllegalStateException();
            return range.comparator();
        }

        public Comparator<? super K> comparator() { return range.comparator(); }

        public K first() { return range.firstKey(); }

        public K last() { return range.lastKey(); }

        public K lower(K key) { return range.lowerKey(key); }

        public K floor(K key) { return range.floorKey(key); }

        public K ceiling(K key) { return range.ceilingKey(key); }

        public K higher(K key) { return range.higherKey(key); }

        public K pollFirst() { return keyOf(range.pollFirstEntry()); }

        public K pollLast() { return keyOf(range.pollLastEntry()); }

        private K keyOf(Map.Entry<K, V> entry) { return entry == null ? null : entry.getKey(); }

        public NavigableSet<K> descendingSet() { return range.descendingKeySet(); }

        public NavigableSet<K> subSet(K from, boolean includesFrom, K to, boolean includesTo) {
            return range.subMap(from, includesFrom, to, includesTo).navigableKeySet();
        }

        public NavigableSet<K> headSet(K to, boolean includesTo) {
            return range.headMap(to, includesTo).navigableKeySet();
        }

        public NavigableSet<K> tailSet(K from, boolean includesFrom) {
            return range.tailMap(from, includesFrom).navigableKeySet();
        }

        public SortedSet<K> subSet(K from, K to) { return subSet(from, true, to, false); }

        public SortedSet<K> headSet(K to) { return headSet(to, false); }

        public SortedSet<K> tailSet(K from) { return tailSet(from, true); }
    }

    static final class Values<K, V> extends AbstractCollection<V> {
        private final TreeRange<K, V> range;

        Values(TreeRange<K, V> range) { this.range = range; }

        public int size() { return range.size(); }

        public boolean isEmpty() { return range.isEmpty(); }

        public void clear() { range.clear(); }

        public FailFastIterator<V> iterator() {
            return new Walk<K, V, V>(range) {
                public V next() { return step().value; }
            };
        }

        public Spliterator<V> spliterator() {
            if (!range.isWholeMap()) return Spliterators.spliterator(this, 0);
            return new FailFastSpliterator<V>(this::iterator, this::size, Spliterator.ORDERED | Spliterator.SIZED);
        }
    }

    static final class Nodes<K, V> extends AbstractSet<Map.Entry<K, V>> {
        private final TreeRange<K, V> range;

        Nodes(TreeRange<K, V> range) { this.range = range; }

        private RedBlackTree.Node<K, V> find(Object other) {
            if (!(other instanceof Map.Entry)) return null;
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) other;
            RedBlackTree.Node<K, V> node = range.covers(entry.getKey()) ? range.map.find(entry.getKey()) : null;
            return node != null && Objects.equals(node.value, entry.getValue()) ? node : null;
        }

        public int size() { return range.size(); }

        public boolean isEmpty() { return range.isEmpty(); }

        public boolean contains(Object other) { return find(other) != null; }

        public boolean remove(Object other) {
            RedBlackTree.Node<K, V> node = find(other);
            if (node != null) range.map.delete(node);
            return node != null;
        }

        public void clear() { range.clear(); }

        public FailFastIterator<Map.Entry<K, V>> iterator() {
            return new Walk<K, V, Map.Entry<K, V>>(range) {
                public Map.Entry<K, V> next() { return step(); }
            };
        }

        public Spliterator<Map.Entry<K, V>> spliterator() {
            if (!range.isWholeMap()) return Spliterators.spliterator(this, Spliterator.DISTINCT);
            int traits = Spliterator.DISTINCT | Spliterator.ORDERED | Spliterator.SORTED | Spliterator.SIZED;
            return new FailFastSpliterator<Map.Entry<K, V>>(this::iterator, this::size, traits) {
                public Comparator<Map.Entry<K, V>> getComparator() {
                    return (a, b) -> range.map.compare(a.getKey(), b.getKey());
                }
            };
        }
    }
}
