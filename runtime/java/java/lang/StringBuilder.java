package java.lang;

import java.io.Serializable;

/** Concatenation uses the first constructor, append and toString, none of which throws. */
public final class StringBuilder implements Appendable, CharSequence, Comparable<StringBuilder>, Serializable {
    private char[] chars;
    private int count;

    public StringBuilder() { chars = new char[16]; }

    public StringBuilder(int capacity) { chars = new char[capacity]; }

    public StringBuilder(String text) {
        this(text.length() + 16);
        append(text);
    }

    public StringBuilder(CharSequence text) {
        this(text.length() + 16);
        append(text);
    }

    public int length() { return count; }

    public int capacity() { return chars.length; }

    public void ensureCapacity(int needed) {
        char[] old = chars;
        if (needed <= old.length) return;
        char[] larger = new char[needed > 2 * old.length + 2 ? needed : 2 * old.length + 2];
        for (int i = count - 1; i >= 0; i--) larger[i] = old[i];
        chars = larger;
    }

    public void trimToSize() { chars = String.slice(chars, 0, count); }

    public int compareTo(StringBuilder other) { return CharSequence.compare(this, other); }

    public String toString() { return new String(String.slice(chars, 0, count), true); }

    public StringBuilder append(char single) {
        ensureCapacity(count + 1);
        chars[count++] = single;
        return this;
    }

    public StringBuilder append(char[] more) {
        int start = count;
        ensureCapacity(start + more.length);
        char[] into = chars;
        for (int i = 0; i < more.length; i++) into[start + i] = more[i];
        count = start + more.length;
        return this;
    }

    public StringBuilder append(long number) {
        // The negative side is the larger, so the digits are taken from there.
        long rest = number < 0 ? number : -number;
        int end = number < 0 ? count + 2 : count + 1;
        for (long higher = rest; higher <= -10; higher /= 10) end++;
        ensureCapacity(end);
        char[] into = chars;
        into[count] = '-';
        count = end;
        do into[--end] = (char) ('0' - rest % 10); while ((rest /= 10) != 0);
        return this;
    }

    public StringBuilder append(char[] more, int start, int length) {
        checkSource(start, start + length, more.length);
        return append(String.slice(more, start, start + length));
    }

    public StringBuilder append(CharSequence text) {
        if (text == null || text instanceof String) return append((String) text);
        return append(text, 0, text.length());
    }

    public StringBuilder append(CharSequence text, int begin, int end) {
        if (text == null) text = "null";
        checkSource(begin, end, text.length());
        ensureCapacity(count + end - begin);
        for (int i = begin; i < end; i++) append(text.charAt(i));
        return this;
    }

    public StringBuilder append(StringBuffer text) { return append(text == null ? null : text.toString()); }

    public StringBuilder append(String text) {
        return append((text == null ? "null" : text).value);
    }

    public StringBuilder append(Object object) { return append(String.valueOf(object)); }

    public StringBuilder append(boolean truth) { return append(String.valueOf(truth)); }

    public StringBuilder append(int number) { return append((long) number); }

    public StringBuilder append(float number) { return append(String.valueOf(number)); }

    public StringBuilder append(double number) { return append(String.valueOf(number)); }

    public StringBuilder appendCodePoint(int code) {
        if (Character.isBmpCodePoint(code)) return append((char) code);
        return append(Character.toChars(code));
    }

    private static void checkSource(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new IndexOutOfBoundsException("start " + start + ", end " + end + ", length " + length);
        }
    }

    private static void checkRange(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new StringIndexOutOfBoundsException("start " + start + ", end " + end + ", length " + length);
        }
    }

    private void checkOffset(int at) {
        if (at < 0 || at > count) throw new StringIndexOutOfBoundsException("offset " + at + ", length " + count);
    }

    private void checkIndex(int index) {
        if (index < 0 || index >= count) {
            throw new StringIndexOutOfBoundsException("index " + index + ", length " + count);
        }
    }

    public char charAt(int index) {
        checkIndex(index);
        return chars[index];
    }

    public int codePointAt(int index) { return Character.codePointAt(this, index); }

    public int codePointBefore(int index) {
        if (index < 1 || index > count) throw new StringIndexOutOfBoundsException(index);
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int begin, int end) { return Character.codePointCount(this, begin, end); }

    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }

    public void setCharAt(int index, char single) {
        checkIndex(index);
        chars[index] = single;
    }

    public void setLength(int length) {
        if (length < 0) throw new StringIndexOutOfBoundsException(length);
        ensureCapacity(length);
        for (int i = count; i < length; i++) chars[i] = 0;
        count = length;
    }

    public StringBuilder replace(int start, int end, String text) {
        int stop = Math.min(end, count);
        checkRange(start, stop, count);
        int length = text.length();
        ensureCapacity(count + length - (stop - start));
        System.arraycopy(chars, stop, chars, start + length, count - stop);
        System.arraycopy(text.value, 0, chars, start, length);
        count += length - (stop - start);
        return this;
    }

    public StringBuilder delete(int start, int end) { return replace(start, end, ""); }

    public StringBuilder deleteCharAt(int index) {
        checkIndex(index);
        return delete(index, index + 1);
    }

    public StringBuilder insert(int at, String text) {
        checkOffset(at);
        return replace(at, at, text == null ? "null" : text);
    }

    public StringBuilder insert(int at, Object object) {
        return insert(at, String.valueOf(object));
    }

    public StringBuilder insert(int at, char[] more) { return insert(at, String.valueOf(more)); }

    public StringBuilder insert(int at, char[] more, int start, int length) {
        checkOffset(at);
        checkRange(start, start + length, more.length);
        return insert(at, String.slice(more, start, start + length));
    }

    public StringBuilder insert(int at, CharSequence text) {
        return text == null ? insert(at, "null") : insert(at, text, 0, text.length());
    }

    public StringBuilder insert(int at, CharSequence text, int begin, int end) {
        checkOffset(at);
        return insert(at, new StringBuilder().append(text, begin, end).toString());
    }

    public StringBuilder insert(int at, int number) { return insert(at, String.valueOf(number)); }

    public StringBuilder insert(int at, boolean truth) { return insert(at, String.valueOf(truth)); }

    public StringBuilder insert(int at, char single) { return insert(at, String.valueOf(single)); }

    public StringBuilder insert(int at, long number) { return insert(at, String.valueOf(number)); }

    public StringBuilder insert(int at, float number) { return insert(at, String.valueOf(number)); }

    public StringBuilder insert(int at, double number) {
        return insert(at, String.valueOf(number));
    }

    public StringBuilder reverse() {
        for (int low = 0, high = count - 1; low < high; low++, high--) swap(low, high);
        // A surrogate pair keeps its order.
        for (int i = 0; i + 1 < count; i++) {
            if (Character.isSurrogatePair(chars[i + 1], chars[i])) swap(i, ++i);
        }
        return this;
    }

    private void swap(int one, int other) {
        char kept = chars[one];
        chars[one] = chars[other];
        chars[other] = kept;
    }

    public String substring(int begin) { return substring(begin, count); }

    public String substring(int begin, int end) {
        checkRange(begin, end, count);
        return new String(String.slice(chars, begin, end), true);
    }

    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }

    public void getChars(int begin, int end, char[] into, int at) {
        checkRange(begin, end, count);
        checkSource(at, at + end - begin, into.length);
        System.arraycopy(chars, begin, into, at, end - begin);
    }

    public int indexOf(String part) { return indexOf(part, 0); }

    public int indexOf(String part, int from) { return String.find(chars, count, part.value, from); }

    public int lastIndexOf(String part) { return lastIndexOf(part, count); }

    public int lastIndexOf(String part, int from) { return String.findLast(chars, count, part.value, from); }
}
