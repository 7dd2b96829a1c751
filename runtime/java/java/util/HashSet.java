package java.util;

import java.io.Serializable;

/** The keys of a HashMap. Each has the map itself as its value, to tell it from an absent key. */
public class HashSet<E> extends AbstractSet<E> implements Set<E>, Cloneable, Serializable {
    private HashMap<E, Object> map;

    public HashSet() { map = new HashMap<E, Object>(); }

    public HashSet(int capacity) { map = new HashMap<E, Object>(capacity); }

    public HashSet(int capacity, float loadFactor) { map = new HashMap<E, Object>(capacity, loadFactor); }

    public HashSet(Collection<? extends E> others) {
        this(Math.max((int) (others.size() / 0.75f) + 1, 16));
        addAll(others);
    }

    /** For LinkedHashSet. The second parameter only keeps this apart from the public constructors. */
    HashSet(HashMap<E, Object> map, Object unused) { this.map = map; }

    public int size() { return map.size; }

    public boolean isEmpty() { return map.size == 0; }

    public boolean contains(Object element) { return map.find(element) != null; }

    public boolean add(E element) { return map.put(element, map) == null; }

    public boolean remove(Object element) { return map.removeKey(element) != null; }

    public void clear() { map.clear(); }

    public Iterator<E> iterator() { return new HashViews.KeyWalk<E, Object>(map); }

    public Spliterator<E> spliterator() { return map.keySet().spliterator(); }

    public Object[] toArray() { return map.keySet().toArray(); }

    public <T> T[] toArray(T[] into) { return map.keySet().toArray(into); }

    public Object clone() {
        try {
            HashSet<E> copy = (HashSet<E>) super.clone();
            copy.map = (HashMap<E, Object>) map.clone();
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }
}
