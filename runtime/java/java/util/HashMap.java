package java.util;

/** A power of two of buckets, each in the order of insertion. */
public class HashMap extends ChainedMap {
    public HashMap() { this(16); }

    public HashMap(int capacity) { this(capacity, 0.75f); }

    public HashMap(int capacity, float loadFactor) {
        super(capacity > 1 ? 2 * Integer.highestOneBit(capacity - 1) : capacity, loadFactor);
    }

    public HashMap(Map others) {
        this(others.isEmpty() ? 16 : (int) (others.size() / 0.75f + 1));
        putAll(others);
    }

    int hashOf(Object key) {
        int hash = Objects.hashCode(key);
        return hash ^ hash >>> 16;
    }

    int bucketOf(int hash) { return hash & buckets.length - 1; }

    int bucketAfter(int visited, int count) { return visited; }

    void insert(Link link) {
        // A small table also grows when a chain gets long.
        if (append(link) >= 8 && buckets.length < 64) grow();
        if (size >= threshold()) grow();
    }

    /** Returns how many links are before it. */
    private int append(Link link) {
        int bucket = bucketOf(link.hash), before = 1;
        Link last = buckets[bucket];
        link.next = null;
        if (last == null) {
            buckets[bucket] = link;
            return 0;
        }
        for (; last.next != null; last = last.next) before++;
        last.next = link;
        return before;
    }

    private void grow() {
        Link[] old = buckets;
        buckets = new Link[2 * old.length];
        for (Link link : old) {
            for (Link next; link != null; link = next) {
                next = link.next;
                append(link);
            }
        }
    }
}
