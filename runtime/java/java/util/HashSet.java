package java.util;

public class HashSet extends AbstractSet {
    /** Each element is a key whose value is the map. */
    private final HashMap map;

    public HashSet() { map = new HashMap(); }

    public HashSet(int capacity) { map = new HashMap(capacity); }

    public HashSet(Collection elements) {
        this(Math.max((int) (elements.size() / 0.75f) + 1, 16));
        addAll(elements);
    }

    public int size() { return map.size(); }

    public Iterator iterator() { return map.keySet().iterator(); }

    public boolean contains(Object element) { return map.containsKey(element); }

    public boolean add(Object element) { return map.put(element, map) == null; }

    public boolean remove(Object element) { return map.remove(element) != null; }

    public void clear() { map.clear(); }
}
