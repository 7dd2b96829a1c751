package java.util;

import java.io.Serializable;

/** The keys of a TreeMap, or of a range of one. */
public class TreeSet<E> extends AbstractSet<E> implements NavigableSet<E>, Cloneable, Serializable {
    private TreeRange<E, Object> range;

    public TreeSet() { range = new TreeMap<E, Object>().whole(); }

    public TreeSet(Comparator<? super E> order) { range = new TreeMap<E, Object>(order).whole(); }

    public TreeSet(Collection<? extends E> others) {
        this();
        addAll(others);
    }

    public TreeSet(SortedSet<E> others) {
        this(others.comparator());
        addAll(others);
    }

    private TreeSet(TreeRange<E, Object> range) { this.range = range; }

    public int size() { return range.size(); }

    public boolean isEmpty() { return range.isEmpty(); }

    public boolean contains(Object element) { return range.containsKey(element); }

    public boolean add(E element) {
        int before = range.map.size;
        range.put(element, null);
        return range.map.size != before;
    }

    public boolean addAll(Collection<? extends E> others) {
        boolean isBlank = range.isWholeMap() && range.isEmpty();
        if (isBlank && others.size() > 0 && others instanceof SortedSet
                && Objects.equals(((SortedSet<?>) others).comparator(), range.comparator())) {
            range.map.fill(others.size(), others.iterator(), null);
            return true;
        }
        return super.addAll(others);
    }

    public boolean remove(Object element) {
        int before = range.map.size;
        range.remove(element);
        return range.map.size != before;
    }

    public void clear() { range.clear(); }

    public Iterator<E> iterator() { return new TreeViews.KeyWalk<E, Object>(range); }

    public Iterator<E> descendingIterator() { return new TreeViews.KeyWalk<E, Object>(range.descendingMap()); }

    public Spliterator<E> spliterator() { return range.navigableKeySet().spliterator(); }

    public Comparator<? super E> comparator() { return range.comparator(); }

    public E first() { return range.firstKey(); }

    public E last() { return range.lastKey(); }

    public E lower(E element) { return range.lowerKey(element); }

    public E floor(E element) { return range.floorKey(element); }

    public E ceiling(E element) { return range.ceilingKey(element); }

    public E higher(E element) { return range.higherKey(element); }

    public E pollFirst() { return take(range.end(true)); }

    public E pollLast() { return take(range.end(false)); }

    private E take(RedBlackTree.Node<E, Object> node) {
        if (node == null) return null;
        E element = node.key;
        range.map.delete(node);
        return element;
    }

    public NavigableSet<E> descendingSet() { return new TreeSet<E>(range.descendingMap()); }

    public NavigableSet<E> subSet(E from, boolean includesFrom, E to, boolean includesTo) {
        return new TreeSet<E>(range.subMap(from, includesFrom, to, includesTo));
    }

    public NavigableSet<E> headSet(E to, boolean includesTo) { return new TreeSet<E>(range.headMap(to, includesTo)); }

    public NavigableSet<E> tailSet(E from, boolean includesFrom) {
        return new TreeSet<E>(range.tailMap(from, includesFrom));
    }

    public SortedSet<E> subSet(E from, E to) { return subSet(from, true, to, false); }

    public SortedSet<E> headSet(E to) { return headSet(to, false); }

    public SortedSet<E> tailSet(E from) { return tailSet(from, true); }

    public Object clone() {
        try {
            TreeSet<E> copy = (TreeSet<E>) super.clone();
            copy.range = new TreeMap<E, Object>(range).whole();
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }
}
