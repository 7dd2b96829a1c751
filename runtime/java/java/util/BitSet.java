package java.util;

public class BitSet implements Cloneable {
    private long[] words;

    public BitSet() { this(64); }

    public BitSet(int bits) {
        if (bits < 0) throw new NegativeArraySizeException("nbits < 0: " + bits);
        words = new long[bits + 63 >>> 6];
    }

    private static int wordOf(int bit) {
        if (bit < 0) throw new IndexOutOfBoundsException("bitIndex < 0: " + bit);
        return bit >> 6;
    }

    private long word(int index) { return index < words.length ? words[index] : 0; }

    private void setWord(int index, long word) {
        if (index >= words.length && word == 0) return;
        if (index >= words.length) words = Arrays.copyOf(words, Math.max(index + 1, 2 * words.length));
        words[index] = word;
    }

    public boolean get(int bit) { return (word(wordOf(bit)) >> bit & 1) != 0; }

    public void flip(int bit) { setWord(wordOf(bit), word(bit >> 6) ^ 1L << bit); }

    public void set(int bit, boolean value) { if (get(bit) != value) flip(bit); }

    public void set(int bit) { set(bit, true); }

    public void set(int from, int to) { for (int bit = from; bit < to; bit++) set(bit); }

    public void clear(int bit) { set(bit, false); }

    public void clear(int from, int to) { for (int bit = from; bit < to; bit++) clear(bit); }

    public void clear() { Arrays.fill(words, 0); }

    public void and(BitSet other) {
        for (int i = 0; i < words.length; i++) words[i] &= other.word(i);
    }

    public void andNot(BitSet other) {
        for (int i = 0; i < words.length; i++) words[i] &= ~other.word(i);
    }

    public void or(BitSet other) {
        for (int i = other.words.length - 1; i >= 0; i--) setWord(i, word(i) | other.words[i]);
    }

    public void xor(BitSet other) {
        for (int i = other.words.length - 1; i >= 0; i--) setWord(i, word(i) ^ other.words[i]);
    }

    public int size() { return 64 * words.length; }

    public boolean isEmpty() { return length() == 0; }

    public int length() {
        int last = words.length - 1;
        while (last >= 0 && words[last] == 0) last--;
        return last < 0 ? 0 : 64 * (last + 1) - Long.numberOfLeadingZeros(words[last]);
    }

    public int cardinality() {
        int count = 0;
        for (long word : words) count += Long.bitCount(word);
        return count;
    }

    public int nextSetBit(int from) {
        for (int bit = from; wordOf(bit) < words.length; bit++) if (get(bit)) return bit;
        return -1;
    }

    public int nextClearBit(int from) {
        while (get(from)) from++;
        return from;
    }

    public Object clone() {
        BitSet copy = new BitSet(0);
        copy.words = words.clone();
        return copy;
    }

    public boolean equals(Object other) {
        if (!(other instanceof BitSet)) return false;
        BitSet difference = (BitSet) clone();
        difference.xor((BitSet) other);
        return difference.isEmpty();
    }

    public int hashCode() {
        long hash = 1234;
        for (int i = 0; i < words.length; i++) hash ^= words[i] * (i + 1);
        return (int) (hash >> 32 ^ hash);
    }

    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int bit = -1; (bit = nextSetBit(bit + 1)) >= 0; ) text.append(text.length() > 0 ? ", " : "").append(bit);
        return "{" + text + "}";
    }
}
