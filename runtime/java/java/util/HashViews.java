package java.util;

import java.util.function.Consumer;

/** The keys, values and entries of a HashMap or a LinkedHashMap. */
final class HashViews {
    private HashViews() {}

    /** Each kind of walk has its own class, so that a call of next has one target. */
    private abstract static class Walk<K, V, E> extends FailFastIterator<E> {
        private final HashMap<K, V> map;
        private HashMap.Node<K, V> coming, visited;
        private int expectedModCount;

        Walk(HashMap<K, V> map) {
            this.map = map;
            coming = map.firstNode();
            expectedModCount = map.modCount;
        }

        final void checkUnchanged() { map.checkModCount(expectedModCount); }

        final HashMap.Node<K, V> step() {
            HashMap.Node<K, V> node = coming;
            if (node == null) throw new NoSuchElementException();
            visited = node;
            coming = map.nodeAfter(node);
            return node;
        }

        public final boolean hasNext() { return coming != null; }

        public final void remove() {
            if (visited == null) throw new IllegalStateException();
            checkUnchanged();
            map.unlink(visited, false);
            visited = null;
            expectedModCount = map.modCount;
        }
    }

    static final class KeyWalk<K, V> extends Walk<K, V, K> {
        KeyWalk(HashMap<K, V> map) { super(map); }

        K advance() { return step().key; }

        public K next() {
            checkUnchanged();
            return step().key;
        }
    }

    private static final class ValueWalk<K, V> extends Walk<K, V, V> {
        ValueWalk(HashMap<K, V> map) { super(map); }

        V advance() { return step().value; }

        public V next() {
            checkUnchanged();
            return step().value;
        }
    }

    private static final class NodeWalk<K, V> extends Walk<K, V, Map.Entry<K, V>> {
        NodeWalk(HashMap<K, V> map) { super(map); }

        Map.Entry<K, V> advance() { return step(); }

        public Map.Entry<K, V> next() {
            checkUnchanged();
            return step();
        }
    }

    static final class Keys<K, V> extends AbstractSet<K> {
        private final HashMap<K, V> map;

        Keys(HashMap<K, V> map) { this.map = map; }

        public int size() { return map.size; }

        public boolean contains(Object key) { return map.containsKey(key); }

        public boolean remove(Object key) { return map.removeKey(key) != null; }

        public void clear() { map.clear(); }

        public Iterator<K> iterator() { return new KeyWalk<K, V>(map); }

        public void forEach(Consumer<? super K> action) {
            Objects.requireNonNull(action);
            map.forEachNode(node -> action.accept(node.key));
        }

        public Spliterator<K> spliterator() {
            if (map.orderTraits() != 0) return Spliterators.spliterator(this, map.orderTraits() | Spliterator.DISTINCT);
            return new FailFastSpliterator<K>(
                    () -> new KeyWalk<K, V>(map), this::size, Spliterator.DISTINCT | Spliterator.SIZED);
        }
    }

    static final class Values<K, V> extends AbstractCollection<V> {
        private final HashMap<K, V> map;

        Values(HashMap<K, V> map) { this.map = map; }

        public int size() { return map.size; }

        public boolean contains(Object value) { return map.containsValue(value); }

        public void clear() { map.clear(); }

        public Iterator<V> iterator() { return new ValueWalk<K, V>(map); }

        public void forEach(Consumer<? super V> action) {
            Objects.requireNonNull(action);
            map.forEachNode(node -> action.accept(node.value));
        }

        public Spliterator<V> spliterator() {
            if (map.orderTraits() != 0) return Spliterators.spliterator(this, map.orderTraits());
            return new FailFastSpliterator<V>(() -> new ValueWalk<K, V>(map), this::size, Spliterator.SIZED);
        }
    }

    static final class Nodes<K, V> extends AbstractSet<Map.Entry<K, V>> {
        private final HashMap<K, V> map;

        Nodes(HashMap<K, V> map) { this.map = map; }

        public int size() { return map.size; }

        public boolean contains(Object other) {
            if (!(other instanceof Map.Entry)) return false;
            HashMap.Node<K, V> node = map.find(((Map.Entry<?, ?>) other).getKey());
            return node != null && node.equals(other);
        }

        public boolean remove(Object other) {
            if (!(other instanceof Map.Entry)) return false;
            return map.removeEntry(((Map.Entry<?, ?>) other).getKey(), ((Map.Entry<?, ?>) other).getValue());
        }

        public void clear() { map.clear(); }

        public Iterator<Map.Entry<K, V>> iterator() { return new NodeWalk<K, V>(map); }

        public void forEach(Consumer<? super Map.Entry<K, V>> action) {
            Objects.requireNonNull(action);
            map.forEachNode(node -> action.accept(node));
        }

        public Spliterator<Map.Entry<K, V>> spliterator() {
            int traits = map.orderTraits() | Spliterator.DISTINCT | Spliterator.SIZED;
            if (map.orderTraits() != 0) return Spliterators.spliterator(this, traits);
            return new FailFastSpliterator<Map.Entry<K, V>>(() -> new NodeWalk<K, V>(map), this::size, traits);
        }
    }
}
