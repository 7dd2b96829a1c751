package java.util;

/** Finds a key's position in an array that never changes, by hashing with linear probing. */
final class ProbingIndex {
    final Object[] keys;
    /** One more than a position, or zero in a free slot. Over half the slots are free. */
    private final int[] slots;

    ProbingIndex(int count) {
        keys = new Object[count];
        slots = new int[2 * count + 1];
    }

    void put(int position, Object key, String ifDuplicate) {
        int slot = probe(key);
        if (slots[slot] != 0) throw new IllegalArgumentException(ifDuplicate + key);
        keys[position] = key;
        slots[slot] = position + 1;
    }

    private int probe(Object key) {
        int slot = (Objects.requireNonNull(key).hashCode() * 0x61c88647 >>> 1) % slots.length;
        while (slots[slot] != 0 && !key.equals(keys[slots[slot] - 1])) slot = (slot + 1) % slots.length;
        return slot;
    }

    /** Negative if the key is absent. */
    int find(Object key) { return slots[probe(key)] - 1; }
}
