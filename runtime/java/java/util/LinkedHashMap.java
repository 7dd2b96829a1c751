package java.util;

import java.util.function.Consumer;

/** A HashMap whose nodes are also in a doubly linked list, in the order of their insertion or last use. */
public class LinkedHashMap<K, V> extends HashMap<K, V> implements Map<K, V> {
    private static final class Linked<K, V> extends HashMap.Node<K, V> {
        Linked<K, V> older, newer;
    }

    private Linked<K, V> eldest, newest;
    private boolean isOrderedByUse;

    public LinkedHashMap() {}

    public LinkedHashMap(int capacity) { super(capacity); }

    public LinkedHashMap(int capacity, float loadFactor) { super(capacity, loadFactor); }

    public LinkedHashMap(int capacity, float loadFactor, boolean isOrderedByUse) {
        super(capacity, loadFactor);
        this.isOrderedByUse = isOrderedByUse;
    }

    public LinkedHashMap(Map<? extends K, ? extends V> others) { copyFrom(others, false); }

    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return false; }

    private Linked<K, V> append(Linked<K, V> node) {
        node.older = newest;
        if (newest == null) eldest = node;
        else newest.newer = node;
        return newest = node;
    }

    HashMap.Node<K, V> newNode() { return append(new Linked<K, V>()); }

    void noteUse(HashMap.Node<K, V> node) {
        if (!isOrderedByUse || node == newest) return;
        noteRemoval(node);
        append((Linked<K, V>) node);
        modCount++;
    }

    void noteInsertion() {
        Linked<K, V> candidate = eldest;
        if (removeEldestEntry(candidate)) removeKey(candidate.key);
    }

    void noteRemoval(HashMap.Node<K, V> removed) {
        Linked<K, V> node = (Linked<K, V>) removed;
        if (node.older == null) eldest = node.newer;
        else node.older.newer = node.newer;
        if (node.newer == null) newest = node.older;
        else node.newer.older = node.older;
        node.older = node.newer = null;
    }

    HashMap.Node<K, V> firstNode() { return eldest; }

    HashMap.Node<K, V> nodeAfter(HashMap.Node<K, V> node) { return ((Linked<K, V>) node).newer; }

    void forEachNode(Consumer<HashMap.Node<K, V>> action) {
        int expected = modCount;
        for (Linked<K, V> node = eldest; node != null; node = node.newer) action.accept(node);
        checkModCount(expected);
    }

    int orderTraits() { return Spliterator.ORDERED; }

    void disown() {
        super.disown();
        eldest = newest = null;
    }

    public V get(Object key) { return use(key, null); }

    public V getOrDefault(Object key, V otherwise) { return use(key, otherwise); }

    private V use(Object key, V otherwise) {
        HashMap.Node<K, V> node = find(key);
        if (node == null) return otherwise;
        noteUse(node);
        return node.value;
    }

    public void clear() {
        super.clear();
        eldest = newest = null;
    }
}
