package java.lang;

import aliasc.Decimal;
import aliasc.Format;
import aliasc.Pattern;
import aliasc.Utf8;
import java.io.Serializable;

public final class String implements CharSequence, Comparable, Serializable {
    /** Never changed, so strings may share one, and a literal's is constant data. */
    final char[] value;

    public String() { this(""); }

    public String(String original) { value = original.value; }

    public String(StringBuffer text) { this(text.toString()); }

    public String(StringBuilder text) { this(text.toString()); }

    public String(char[] chars) { value = slice(chars, 0, chars.length); }

    public String(char[] chars, int start, int count) {
        checkRange(start, start + count, chars.length);
        value = slice(chars, start, start + count);
    }

    public String(byte[] bytes) { this(Utf8.decode(bytes, 0, bytes.length)); }

    public String(byte[] bytes, int start, int count) {
        this(Utf8.decode(bytes, start, start + count));
    }

    /** Keeps the array itself. */
    String(char[] chars, boolean isShared) { value = chars; }

    static char[] slice(char[] chars, int start, int end) {
        char[] part = new char[end - start];
        for (int i = start; i < end; i++) part[i - start] = chars[i];
        return part;
    }

    static void checkRange(int begin, int end, int length) {
        if (begin < 0 || begin > end || end > length) {
            throw new StringIndexOutOfBoundsException("begin " + begin + ", end " + end + ", length " + length);
        }
    }

    public int length() { return value.length; }

    public boolean isEmpty() { return value.length == 0; }

    public char charAt(int index) {
        char[] chars = value;
        if (index < 0 || index >= chars.length) throw new StringIndexOutOfBoundsException(index);
        return chars[index];
    }

    public char[] toCharArray() { return slice(value, 0, value.length); }

    public void getChars(int begin, int end, char[] into, int at) {
        checkRange(begin, end, value.length);
        System.arraycopy(value, begin, into, at, end - begin);
    }

    public byte[] getBytes() { return Utf8.encode(value); }

    public String toString() { return this; }

    public int hashCode() {
        int hash = 0;
        for (char next : value) hash = 31 * hash + next;
        return hash;
    }

    public boolean equals(Object other) {
        return other instanceof String && hasSameChars((String) other);
    }

    boolean hasSameChars(String other) { return value.length == other.value.length && startsWith(other, 0); }

    public boolean equalsIgnoreCase(String other) {
        return other != null && compareToIgnoreCase(other) == 0;
    }

    public int compareTo(Object other) { return compareTo((String) other); }

    public int compareTo(String other) {
        char[] mine = value, theirs = other.value;
        for (int i = 0; i < mine.length && i < theirs.length; i++) {
            if (mine[i] != theirs[i]) return mine[i] - theirs[i];
        }
        return mine.length - theirs.length;
    }

    public int compareToIgnoreCase(String other) {
        return toLowerCase().compareTo(other.toLowerCase());
    }

    public boolean regionMatches(int start, String other, int otherStart, int count) {
        char[] mine = value, theirs = other.value;
        if (start < 0 || otherStart < 0 || count > mine.length - start || count > theirs.length - otherStart) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (mine[start + i] != theirs[otherStart + i]) return false;
        }
        return true;
    }

    public boolean startsWith(String prefix, int at) {
        return regionMatches(at, prefix, 0, prefix.value.length);
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }

    public boolean endsWith(String suffix) {
        return startsWith(suffix, value.length - suffix.value.length);
    }

    public boolean contains(CharSequence part) { return indexOf(part.toString()) >= 0; }

    public int indexOf(int wanted) { return indexOf(wanted, 0); }

    public int indexOf(int wanted, int from) {
        char[] chars = value;
        for (int i = Math.max(from, 0); i < chars.length; i++) {
            if (chars[i] == wanted) return i;
        }
        return -1;
    }

    public int indexOf(String part) { return indexOf(part, 0); }

    public int indexOf(String part, int from) {
        for (int i = Math.min(Math.max(from, 0), value.length); i <= value.length; i++) {
            if (startsWith(part, i)) return i;
        }
        return -1;
    }

    public int lastIndexOf(int wanted) { return lastIndexOf(wanted, value.length); }

    public int lastIndexOf(int wanted, int from) {
        for (int i = Math.min(from, value.length - 1); i >= 0; i--) {
            if (value[i] == wanted) return i;
        }
        return -1;
    }

    public int lastIndexOf(String part) { return lastIndexOf(part, value.length); }

    public int lastIndexOf(String part, int from) {
        for (int i = Math.min(from, value.length); i >= 0; i--) {
            if (startsWith(part, i)) return i;
        }
        return -1;
    }

    public String substring(int begin) { return substring(begin, value.length); }

    public String substring(int begin, int end) {
        checkRange(begin, end, value.length);
        return part(begin, end);
    }

    private String part(int begin, int end) {
        if (end - begin == value.length) return this;
        return begin == end ? "" : new String(slice(value, begin, end), true);
    }

    public String trim() {
        int begin = 0, end = value.length;
        while (begin < end && value[begin] <= ' ') begin++;
        while (begin < end && value[end - 1] <= ' ') end--;
        return part(begin, end);
    }

    public String concat(String suffix) { return suffix.isEmpty() ? this : this + suffix; }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) text.append(this);
        return text.toString();
    }

    public String replace(char old, char replacement) {
        char[] chars = toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == old) chars[i] = replacement;
        }
        return changedTo(chars);
    }

    public String replace(CharSequence old, CharSequence replacement) {
        String wanted = old.toString(), inserted = replacement.toString();
        StringBuilder text = new StringBuilder();
        for (int i = 0, resume = 0; i <= value.length; i++) {
            if (i >= resume && startsWith(wanted, i)) {
                text.append(inserted);
                resume = i + wanted.length();
            }
            if (i >= resume && i < value.length) text.append(value[i]);
        }
        return text.toString();
    }

    public boolean matches(String pattern) { return new Pattern(pattern).matchesAll(value); }

    public String[] split(String pattern) { return split(pattern, 0); }

    public String[] split(String pattern, int limit) {
        return new Pattern(pattern).split(this, limit);
    }

    public String replaceAll(String pattern, String replacement) {
        return new Pattern(pattern).replace(this, replacement);
    }

    public String toLowerCase() {
        char[] chars = toCharArray();
        for (int i = 0; i < chars.length; i++) chars[i] = Character.toLowerCase(chars[i]);
        return changedTo(chars);
    }

    public String toUpperCase() {
        char[] chars = toCharArray();
        for (int i = 0; i < chars.length; i++) chars[i] = Character.toUpperCase(chars[i]);
        return changedTo(chars);
    }

    /** This very string if nothing has changed. */
    private String changedTo(char[] chars) {
        String changed = new String(chars, true);
        return hasSameChars(changed) ? this : changed;
    }

    public static String valueOf(Object object) {
        return object == null ? "null" : object.toString();
    }

    public static String valueOf(char[] chars) { return new String(chars); }

    public static String valueOf(char[] chars, int start, int count) {
        return new String(chars, start, count);
    }

    public static String copyValueOf(char[] chars) { return new String(chars); }

    public static String valueOf(boolean truth) { return truth ? "true" : "false"; }

    public static String valueOf(char single) { return new String(new char[] {single}, true); }

    public static String valueOf(int number) { return "" + number; }

    public static String valueOf(long number) { return "" + number; }

    public static String valueOf(float number) { return Decimal.spell(number, true); }

    public static String valueOf(double number) { return Decimal.spell(number, false); }

    public static String format(String pattern, Object... args) {
        return Format.apply(pattern, args);
    }
}
