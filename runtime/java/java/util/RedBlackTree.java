package java.util;

/**
 * The shape of a red-black tree. Its user decides where a key belongs. No red node has a red child,
 * and all paths down from a node have the same number of black nodes, so the height is logarithmic.
 */
class RedBlackTree<K, V> {
    static final class Node<K, V> extends MapNode<K, V> {
        Node<K, V> parent, left, right;
        boolean isRed;

        // Each case of an algorithm has a mirror image, so the side is a parameter.
        Node<K, V> child(boolean onLeft) { return onLeft ? left : right; }

        void adopt(boolean onLeft, Node<K, V> child) {
            if (onLeft) left = child;
            else right = child;
            if (child != null) child.parent = this;
        }

        Node<K, V> outermost(boolean onLeft) {
            Node<K, V> node = this;
            while (node.child(onLeft) != null) node = node.child(onLeft);
            return node;
        }

        /** The predecessor or the successor, or null. */
        Node<K, V> neighbour(boolean onLeft) {
            if (child(onLeft) != null) return child(onLeft).outermost(!onLeft);
            Node<K, V> node = this;
            while (node.parent != null && node == node.parent.child(onLeft)) node = node.parent;
            return node.parent;
        }
    }

    Node<K, V> root;

    final Node<K, V> end(boolean onLeft) { return root == null ? null : root.outermost(onLeft); }

    private boolean isRed(Node<K, V> node) { return node != null && node.isRed; }

    private void transplant(Node<K, V> old, Node<K, V> replacement) {
        if (old.parent != null) {
            old.parent.adopt(old == old.parent.left, replacement);
        } else {
            root = replacement;
            if (replacement != null) replacement.parent = null;
        }
    }

    /** Moves a node down to one side, and its other child up. */
    private void rotate(Node<K, V> node, boolean toLeft) {
        Node<K, V> riser = node.child(!toLeft);
        node.adopt(!toLeft, riser.child(toLeft));
        transplant(node, riser);
        riser.adopt(toLeft, node);
    }

    /** Adds a leaf, which is the root if it has no parent. */
    final void attach(Node<K, V> parent, boolean onLeft, K key, V value) {
        Node<K, V> node = new Node<K, V>();
        node.key = key;
        node.value = value;
        node.isRed = true;
        if (parent == null) root = node;
        else parent.adopt(onLeft, node);
        while (isRed(node.parent)) {
            Node<K, V> above = node.parent, grandparent = above.parent;
            boolean side = above == grandparent.left;
            Node<K, V> uncle = grandparent.child(!side);
            grandparent.isRed = true;
            if (isRed(uncle)) {
                above.isRed = uncle.isRed = false;
                node = grandparent;
                continue;
            }
            if (node != above.child(side)) rotate(above, side);
            grandparent.child(side).isRed = false;
            rotate(grandparent, !side);
            break;
        }
        root.isRed = false;
    }

    /** Removes a node's entry. A node with two children stays, and takes over its successor's entry. */
    final void detach(Node<K, V> node) {
        if (node.left != null && node.right != null) {
            Node<K, V> successor = node.right.outermost(true);
            node.key = successor.key;
            node.value = successor.value;
            node = successor;
        }
        Node<K, V> child = node.left != null ? node.left : node.right;
        if (child != null) child.isRed = false;
        else if (!node.isRed) makeUpForBlack(node);
        transplant(node, child);
        node.parent = node.left = node.right = null;
    }

    /** Restores the rules when the paths through a node are about to lose one black node. */
    private void makeUpForBlack(Node<K, V> node) {
        for (; node != root && !node.isRed; node = node.parent) {
            Node<K, V> parent = node.parent;
            boolean side = node == parent.left;
            if (parent.child(!side).isRed) {
                parent.child(!side).isRed = false;
                parent.isRed = true;
                rotate(parent, side);
            }
            Node<K, V> sibling = parent.child(!side);
            if (!isRed(sibling.left) && !isRed(sibling.right)) {
                sibling.isRed = true;
                continue;
            }
            if (!isRed(sibling.child(!side))) {
                rotate(sibling, !side);
                sibling = sibling.parent;
            }
            sibling.isRed = parent.isRed;
            parent.isRed = sibling.child(!side).isRed = false;
            rotate(parent, side);
            return;
        }
        node.isRed = false;
    }

    /** Replaces the tree with a balanced one of entries that are already in order, in linear time. */
    final void build(int count, Iterator<? extends K> keys, Iterator<? extends V> values) {
        int fullLevels = 0;
        while (count + 1 >> fullLevels + 1 > 0) fullLevels++;
        root = subtree(count, fullLevels, keys, values);
    }

    /** Only the nodes below the full levels are red. */
    private Node<K, V> subtree(int count, int fullLevels, Iterator<? extends K> keys, Iterator<? extends V> values) {
        if (count == 0) return null;
        Node<K, V> node = new Node<K, V>();
        node.adopt(true, subtree(count - 1 >> 1, fullLevels - 1, keys, values));
        node.key = keys.next();
        if (values != null) node.value = values.next();
        node.isRed = fullLevels == 0;
        node.adopt(false, subtree(count >> 1, fullLevels - 1, keys, values));
        return node;
    }
}
