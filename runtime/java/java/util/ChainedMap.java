package java.util;

/**
 * What HashMap and Hashtable share. Each places its entries where the JDK's class would, since
 * programs come to depend on the order of iteration.
 */
abstract class ChainedMap implements Map, Cloneable, java.io.Serializable {
    static final class Link implements Map.Entry {
        int hash;
        Object key, value;
        Link next;

        public Object getKey() { return key; }

        public Object getValue() { return value; }

        public Object setValue(Object replacement) {
            Object old = value;
            value = replacement;
            return old;
        }

        public boolean equals(Object other) {
            if (!(other instanceof Map.Entry)) return false;
            Map.Entry entry = (Map.Entry) other;
            return Objects.equals(key, entry.getKey()) && Objects.equals(value, entry.getValue());
        }

        public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }

        public String toString() { return key + "=" + value; }
    }

    static final int KEYS = 0, VALUES = 1, ENTRIES = 2;

    Link[] buckets;
    int size;
    private final float loadFactor;
    private int changes;

    ChainedMap(int capacity, float loadFactor) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        if (!(loadFactor > 0)) throw new IllegalArgumentException("Illegal load factor");
        buckets = new Link[Math.max(capacity, 1)];
        this.loadFactor = loadFactor;
    }

    abstract int hashOf(Object key);

    abstract int bucketOf(int hash);

    /** Which of count buckets an iteration visits after this many others. */
    abstract int bucketAfter(int visited, int count);

    /** Adds a link whose key is new, before size counts it, and grows if it is time to. */
    abstract void insert(Link link);

    final int threshold() { return (int) (buckets.length * loadFactor); }

    private Link find(Object key, int hash) {
        Link link = buckets[bucketOf(hash)];
        while (link != null && !(link.hash == hash && Objects.equals(key, link.key))) link = link.next;
        return link;
    }

    public int size() { return size; }

    public boolean isEmpty() { return size == 0; }

    public boolean containsKey(Object key) { return find(key, hashOf(key)) != null; }

    public boolean containsValue(Object value) { return values().contains(value); }

    public Object get(Object key) {
        Link link = find(key, hashOf(key));
        return link == null ? null : link.value;
    }

    public Object put(Object key, Object value) {
        int hash = hashOf(key);
        Link link = find(key, hash);
        if (link == null) {
            link = new Link();
            link.hash = hash;
            link.key = key;
            insert(link);
            size++;
            changes++;
        }
        return link.setValue(value);
    }

    public void putAll(Map others) {
        for (Object entry : others.entrySet()) put(((Map.Entry) entry).getKey(), ((Map.Entry) entry).getValue());
    }

    public Object remove(Object key) {
        Link link = find(key, hashOf(key));
        return link == null ? null : unlink(link);
    }

    private Object unlink(Link link) {
        int bucket = bucketOf(link.hash);
        Link before = buckets[bucket];
        if (before == link) {
            buckets[bucket] = link.next;
        } else {
            while (before.next != link) before = before.next;
            before.next = link.next;
        }
        size--;
        changes++;
        return link.value;
    }

    public void clear() {
        buckets = new Link[buckets.length];
        size = 0;
        changes++;
    }

    public Object clone() {
        try {
            ChainedMap copy = (ChainedMap) super.clone();
            copy.buckets = new Link[buckets.length];
            for (int i = 0; i < buckets.length; i++) copy.buckets[i] = copyOf(buckets[i]);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            return null;
        }
    }

    private static Link copyOf(Link link) {
        if (link == null) return null;
        Link copy = new Link();
        copy.hash = link.hash;
        copy.key = link.key;
        copy.value = link.value;
        copy.next = copyOf(link.next);
        return copy;
    }

    public Set keySet() { return new View(KEYS); }

    public Collection values() { return new View(VALUES); }

    public Set entrySet() { return new View(ENTRIES); }

    public boolean equals(Object other) {
        if (!(other instanceof Map) || ((Map) other).size() != size) return false;
        for (Object key : keySet()) {
            if (!((Map) other).containsKey(key) || !Objects.equals(get(key), ((Map) other).get(key))) return false;
        }
        return true;
    }

    public int hashCode() { return entrySet().hashCode(); }

    public String toString() {
        String entries = entrySet().toString();
        return "{" + entries.substring(1, entries.length() - 1) + "}";
    }

    private final class View extends AbstractSet {
        private final int part;

        View(int part) { this.part = part; }

        public int size() { return size; }

        public Iterator iterator() { return new Cursor(part); }

        public boolean contains(Object element) {
            return part == KEYS ? containsKey(element) : super.contains(element);
        }
    }

    final class Cursor implements Iterator, Enumeration {
        private final int part;
        private final Link[] walked = buckets;
        private int visited, expectedChanges = changes;
        private Link last, coming;

        Cursor(int part) { this.part = part; }

        public boolean hasMoreElements() {
            while (coming == null && visited < walked.length) coming = walked[bucketAfter(visited++, walked.length)];
            return coming != null;
        }

        public Object nextElement() {
            if (!hasMoreElements()) throw new NoSuchElementException();
            last = coming;
            coming = last.next;
            return part == KEYS ? last.key : part == VALUES ? last.value : last;
        }

        public boolean hasNext() { return hasMoreElements(); }

        public Object next() {
            if (changes != expectedChanges) throw new ConcurrentModificationException();
            return nextElement();
        }

        public void remove() {
            if (last == null) throw new IllegalStateException();
            if (changes != expectedChanges) throw new ConcurrentModificationException();
            unlink(last);
            last = null;
            expectedChanges = changes;
        }
    }
}
