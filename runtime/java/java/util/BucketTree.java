package java.util;

/**
 * An index of the nodes in one crowded bucket of a HashMap, ordered by hash and then by key.
 * The nodes stay in their chain, whose order the tree decides as the JDK's does: the root comes
 * first, and a new node follows its parent.
 */
final class BucketTree<K, V> extends RedBlackTree<HashMap.Node<K, V>, Object> {
    BucketTree(HashMap.Node<K, V> chain) {
        for (; chain != null; chain = chain.next) index(chain);
    }

    /** Returns the node's parent in the tree, as it was before any rotation. */
    private HashMap.Node<K, V> index(HashMap.Node<K, V> link) {
        Node<HashMap.Node<K, V>, Object> parent = null;
        boolean isLeft = false;
        for (Node<HashMap.Node<K, V>, Object> at = root; at != null; at = isLeft ? at.left : at.right) {
            parent = at;
            isLeft = link.hash != at.key.hash ? link.hash < at.key.hash : compareKeys(link.key, at.key.key) < 0;
        }
        attach(parent, isLeft, link, null);
        return parent == null ? null : parent.key;
    }

    private static int compareKeys(Object a, Object b) {
        if (a == null || b == null) return 0;
        if (a.getClass() != b.getClass()) return a.getClass().getName().compareTo(b.getClass().getName());
        return a instanceof Comparable ? ((Comparable<Object>) a).compareTo(b) : 0;
    }

    HashMap.Node<K, V> find(Object key, int hash) {
        Node<HashMap.Node<K, V>, Object> found = search(root, key, hash, null);
        return found == null ? null : found.key;
    }

    /** Looks for a key, or for one particular link if that is given. */
    private Node<HashMap.Node<K, V>, Object> search(
            Node<HashMap.Node<K, V>, Object> at, Object key, int hash, HashMap.Node<K, V> wanted) {
        while (at != null) {
            HashMap.Node<K, V> link = at.key;
            int sign = hash < link.hash ? -1 : hash > link.hash ? 1 : 0;
            if (sign == 0) {
                if (wanted != null ? link == wanted : Objects.equals(key, link.key)) return at;
                // Only these orders are known to agree with equals. Any other key may be on either side.
                if (key instanceof String || key instanceof Number) sign = compareKeys(key, link.key);
            }
            Node<HashMap.Node<K, V>, Object> found = sign == 0 ? search(at.left, key, hash, wanted) : null;
            if (found != null) return found;
            at = sign < 0 ? at.left : at.right;
        }
        return null;
    }

    /** Adds a link to the tree and to the chain, and returns the chain. */
    HashMap.Node<K, V> insert(HashMap.Node<K, V> chain, HashMap.Node<K, V> link) {
        HashMap.Node<K, V> parent = index(link);
        link.next = parent.next;
        parent.next = link;
        return withRootFirst(chain);
    }

    void remove(HashMap.Node<K, V> link) { detach(search(root, link.key, link.hash, link)); }

    HashMap.Node<K, V> withRootFirst(HashMap.Node<K, V> chain) {
        HashMap.Node<K, V> top = root.key, before = chain;
        if (top == chain) return chain;
        while (before.next != top) before = before.next;
        before.next = top.next;
        top.next = chain;
        return top;
    }

    /** Whether the tree is too small to be worth keeping. */
    boolean isSparse() { return root.right == null || root.left == null || root.left.left == null; }
}
