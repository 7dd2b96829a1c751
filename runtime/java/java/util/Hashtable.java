package java.util;

/** Any number of buckets, each with its newest entry first, and visited from the last. */
public class Hashtable extends ChainedMap {
    public Hashtable() { this(11); }

    public Hashtable(int capacity) { this(capacity, 0.75f); }

    public Hashtable(int capacity, float loadFactor) { super(capacity, loadFactor); }

    public Hashtable(Map others) {
        this(Math.max(2 * others.size(), 11));
        putAll(others);
    }

    public Object put(Object key, Object value) {
        if (value == null) throw new NullPointerException();
        return super.put(key, value);
    }

    public boolean contains(Object value) { return containsValue(value); }

    public Enumeration keys() { return new Cursor(KEYS); }

    public Enumeration elements() { return new Cursor(VALUES); }

    int hashOf(Object key) {
        if (key == null) throw new NullPointerException();
        return key.hashCode();
    }

    int bucketOf(int hash) { return (hash & Integer.MAX_VALUE) % buckets.length; }

    int bucketAfter(int visited, int count) { return count - 1 - visited; }

    void insert(Link link) {
        if (size >= threshold()) grow();
        prepend(link);
    }

    private void prepend(Link link) {
        int bucket = bucketOf(link.hash);
        link.next = buckets[bucket];
        buckets[bucket] = link;
    }

    private void grow() {
        Link[] old = buckets;
        buckets = new Link[2 * old.length + 1];
        for (int i = old.length - 1; i >= 0; i--) {
            for (Link link = old[i], next; link != null; link = next) {
                next = link.next;
                prepend(link);
            }
        }
    }
}
