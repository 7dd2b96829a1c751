package java.util;

import java.io.Serializable;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** A growing vector of bits, 64 to a word. */
public class BitSet implements Cloneable, Serializable {
    private long[] words;
    /** The words from here on are zero, and the one before is not. */
    private int used;
    /** Whether the capacity is still the one that was asked for. If not, cloning trims it. */
    private boolean keepsCapacity;

    public BitSet() { words = new long[1]; }

    public BitSet(int bits) {
        if (bits < 0) throw new NegativeArraySizeException("nbits < 0: " + bits);
        words = new long[(bits - 1 >> 6) + 1];
        keepsCapacity = true;
    }

    public static BitSet valueOf(long[] words) {
        BitSet set = new BitSet();
        set.words = words;
        set.settle(words.length);
        set.reallocate(set.used);
        return set;
    }

    public static BitSet valueOf(byte[] bytes) {
        long[] words = new long[bytes.length + 7 >> 3];
        for (int i = 0; i < bytes.length; i++) words[i >> 3] |= (bytes[i] & 0xffL) << 8 * i;
        return valueOf(words);
    }

    public long[] toLongArray() { return firstWords(used); }

    public byte[] toByteArray() {
        byte[] bytes = new byte[length() + 7 >> 3];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (words[i >> 3] >> 8 * i);
        return bytes;
    }

    private long[] firstWords(int length) {
        long[] copy = new long[length];
        for (int i = 0; i < used; i++) copy[i] = words[i];
        return copy;
    }

    private void reallocate(int capacity) {
        words = firstWords(capacity);
        keepsCapacity = false;
    }

    private void extendTo(int count) {
        if (count > words.length) reallocate(count > 2 * words.length ? count : 2 * words.length);
        if (count > used) used = count;
    }

    private void settle(int count) {
        while (count > 0 && words[count - 1] == 0) count--;
        used = count;
    }

    private long word(int index) { return index < used ? words[index] : 0; }

    private static int wordOf(int bit, String name) {
        if (bit < 0) throw new IndexOutOfBoundsException(name + " < 0: " + bit);
        return bit >> 6;
    }

    private static void checkRange(int from, int to) {
        wordOf(from, "fromIndex");
        wordOf(to, "toIndex");
        if (from > to) throw new IndexOutOfBoundsException("fromIndex: " + from + " > toIndex: " + to);
    }

    /** The bits of one word that are in a range which is not empty. */
    private static long mask(int word, int from, int to) {
        return (word == from >> 6 ? -1L << from : -1L) & (word == to - 1 >> 6 ? -1L >>> -to : -1L);
    }

    public boolean get(int bit) { return (word(wordOf(bit, "bitIndex")) >> bit & 1) != 0; }

    public BitSet get(int from, int to) {
        checkRange(from, to);
        int count = Math.max(Math.min(to, length()) - from, 0);
        BitSet part = new BitSet(count);
        for (int i = 0; i < part.words.length; i++) {
            int source = (from >> 6) + i;
            // Two shifts, since one of 64 would be one of 0.
            part.words[i] = (word(source) >>> from | word(source + 1) << ~from << 1) & mask(i, 0, count);
        }
        part.settle(part.words.length);
        return part;
    }

    public void set(int bit) {
        int index = wordOf(bit, "bitIndex");
        if (index >= used) extendTo(index + 1);
        words[index] |= 1L << bit;
    }

    public void set(int bit, boolean value) {
        if (value) set(bit);
        else clear(bit);
    }

    public void set(int from, int to) {
        checkRange(from, to);
        if (from == to) return;
        extendTo((to - 1 >> 6) + 1);
        for (int i = from >> 6; i <= to - 1 >> 6; i++) words[i] |= mask(i, from, to);
    }

    public void set(int from, int to, boolean value) {
        if (value) set(from, to);
        else clear(from, to);
    }

    public void clear(int bit) {
        int index = wordOf(bit, "bitIndex");
        if (index >= used) return;
        words[index] &= ~(1L << bit);
        settle(used);
    }

    public void clear(int from, int to) {
        checkRange(from, to);
        if (from == to) return;
        for (int i = from >> 6; i <= to - 1 >> 6 && i < used; i++) words[i] &= ~mask(i, from, to);
        settle(used);
    }

    public void clear() {
        while (used > 0) words[--used] = 0;
    }

    public void flip(int bit) {
        int index = wordOf(bit, "bitIndex");
        extendTo(index + 1);
        words[index] ^= 1L << bit;
        settle(used);
    }

    public void flip(int from, int to) {
        checkRange(from, to);
        if (from == to) return;
        extendTo((to - 1 >> 6) + 1);
        for (int i = from >> 6; i <= to - 1 >> 6; i++) words[i] ^= mask(i, from, to);
        settle(used);
    }

    public void and(BitSet other) {
        for (int i = other.used; i < used; i++) words[i] = 0;
        for (int i = 0; i < used; i++) words[i] &= other.word(i);
        settle(used);
    }

    public void andNot(BitSet other) {
        for (int i = Math.min(used, other.used) - 1; i >= 0; i--) words[i] &= ~other.words[i];
        settle(used);
    }

    public void or(BitSet other) {
        extendTo(other.used);
        for (int i = 0; i < other.used; i++) words[i] |= other.words[i];
    }

    public void xor(BitSet other) {
        extendTo(other.used);
        for (int i = 0; i < other.used; i++) words[i] ^= other.words[i];
        settle(used);
    }

    public boolean intersects(BitSet other) {
        for (int i = 0; i < other.used; i++) if ((word(i) & other.words[i]) != 0) return true;
        return false;
    }

    public int size() { return 64 * words.length; }

    public boolean isEmpty() { return used == 0; }

    public int length() { return used == 0 ? 0 : 64 * used - Long.numberOfLeadingZeros(words[used - 1]); }

    public int cardinality() {
        int count = 0;
        for (int i = 0; i < used; i++) count += Long.bitCount(words[i]);
        return count;
    }

    // A search for clear bits is one for set bits in the inverted words.

    private int next(int from, long inversion) {
        int index = wordOf(from, "fromIndex");
        long bits = (word(index) ^ inversion) & -1L << from;
        while (bits == 0 && index < used) bits = word(++index) ^ inversion;
        return bits == 0 ? -1 : 64 * index + Long.numberOfTrailingZeros(bits);
    }

    private int previous(int from, long inversion) {
        if (from < -1) throw new IndexOutOfBoundsException("fromIndex < -1: " + from);
        if (from == -1) return -1;
        int index = from >> 6;
        if (index >= used) return inversion == 0 ? length() - 1 : from;
        long bits = (words[index] ^ inversion) & -1L >>> ~from;
        while (bits == 0 && index > 0) bits = words[--index] ^ inversion;
        return 64 * index + 63 - Long.numberOfLeadingZeros(bits);
    }

    public int nextSetBit(int from) { return next(from, 0); }

    public int nextClearBit(int from) { return next(from, -1); }

    public int previousSetBit(int from) { return previous(from, 0); }

    public int previousClearBit(int from) { return previous(from, -1); }

    public IntStream stream() {
        return StreamSupport.intStream(new Spliterators.AbstractIntSpliterator(0, 0) {
            private int visited = -1;

            public int characteristics() { return ORDERED | DISTINCT | SORTED | SIZED; }

            public long estimateSize() { return cardinality(); }

            public Comparator<Integer> getComparator() { return null; }

            public boolean tryAdvance(IntConsumer action) {
                Objects.requireNonNull(action);
                int bit = next(visited + 1, 0);
                if (bit >= 0) action.accept(visited = bit);
                return bit >= 0;
            }
        }, false);
    }

    public Object clone() {
        if (!keepsCapacity) reallocate(used);
        try {
            BitSet copy = (BitSet) super.clone();
            copy.words = firstWords(words.length);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new InternalError();
        }
    }

    public boolean equals(Object other) {
        if (!(other instanceof BitSet) || ((BitSet) other).used != used) return false;
        for (int i = 0; i < used; i++) if (words[i] != ((BitSet) other).words[i]) return false;
        return true;
    }

    public int hashCode() {
        long hash = 1234;
        for (int i = 0; i < used; i++) hash ^= words[i] * (i + 1);
        return (int) (hash >> 32 ^ hash);
    }

    public String toString() {
        StringBuilder text = new StringBuilder("{");
        for (int bit = nextSetBit(0); bit >= 0; bit = nextSetBit(bit + 1)) {
            text.append(text.length() > 1 ? ", " : "").append(bit);
        }
        return text.append('}').toString();
    }
}
