package java.lang;

import aliasc.Decimal;
import aliasc.Encoding;
import aliasc.Interned;
import aliasc.Lines;
import aliasc.StringOrders;
import aliasc.Utf8;
import aliasc.format.Format;
import aliasc.unicode.Cases;
import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

public final class String implements CharSequence, Comparable<String>, Serializable, StringOrders {
    /** Never changed, so strings may share one, and a literal's is constant data. */
    final char[] value;

    public String() { this(""); }

    public String(String original) { value = original.value; }

    public String(StringBuffer text) { this(text.toString()); }

    public String(StringBuilder text) { this(text.toString()); }

    public String(char[] chars) { value = slice(chars, 0, chars.length); }

    public String(char[] chars, int start, int count) {
        checkCount(start, count, chars.length);
        value = slice(chars, start, start + count);
    }

    public String(int[] codePoints, int start, int count) {
        checkCount(start, count, codePoints.length);
        StringBuilder text = new StringBuilder();
        for (int i = start; i < start + count; i++) {
            if (!Character.isValidCodePoint(codePoints[i])) throw new IllegalArgumentException("" + codePoints[i]);
            text.appendCodePoint(codePoints[i]);
        }
        value = text.toString().value;
    }

    public String(byte[] bytes) { this(Utf8.decode(bytes, 0, bytes.length)); }

    public String(byte[] bytes, int start, int count) {
        checkCount(start, count, bytes.length);
        value = Utf8.decode(bytes, start, start + count).value;
    }

    public String(byte[] bytes, Charset charset) { this(bytes, 0, bytes.length, charset); }

    public String(byte[] bytes, int start, int count, Charset charset) {
        Encoding encoding = Encoding.of(charset);
        checkCount(start, count, bytes.length);
        value = encoding.decode(bytes, start, start + count).value;
    }

    public String(byte[] bytes, String charset) throws UnsupportedEncodingException {
        this(bytes, Encoding.named(charset));
    }

    public String(byte[] bytes, int start, int count, String charset) throws UnsupportedEncodingException {
        this(bytes, start, count, Encoding.named(charset));
    }

    public String(byte[] lows, int high) { this(lows, high, 0, lows.length); }

    public String(byte[] lows, int high, int start, int count) {
        checkCount(start, count, lows.length);
        value = new char[count];
        for (int i = 0; i < count; i++) value[i] = (char) (high << 8 | lows[start + i] & 0xff);
    }

    /** Keeps the array itself. */
    String(char[] chars, boolean isShared) { value = chars; }

    static char[] slice(char[] chars, int start, int end) {
        char[] part = new char[end - start];
        for (int i = start; i < end; i++) part[i - start] = chars[i];
        return part;
    }

    private static void checkRange(int begin, int end, int length) {
        if (begin < 0 || begin > end || end > length) {
            throw new StringIndexOutOfBoundsException("begin " + begin + ", end " + end + ", length " + length);
        }
    }

    private static void checkCount(int start, int count, int length) {
        if ((start | count) < 0 || count > length - start) {
            throw new StringIndexOutOfBoundsException("offset " + start + ", count " + count + ", length " + length);
        }
    }

    // Characters and bytes.

    public int length() { return value.length; }

    public boolean isEmpty() { return value.length == 0; }

    public boolean isBlank() { return leadingSpace() == value.length; }

    public char charAt(int index) {
        char[] chars = value;
        if (index < 0 || index >= chars.length) throw new StringIndexOutOfBoundsException(index);
        return chars[index];
    }

    public int codePointAt(int index) {
        char[] chars = value;
        if (index < 0 || index >= chars.length) {
            throw new StringIndexOutOfBoundsException("index " + index + ", length " + chars.length);
        }
        return Character.codePointAt(chars, index);
    }

    public int codePointBefore(int index) {
        if (index < 1 || index > value.length) throw new StringIndexOutOfBoundsException(index);
        return Character.codePointBefore(value, index);
    }

    public int codePointCount(int begin, int end) { return Character.codePointCount(this, begin, end); }

    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }

    public IntStream chars() { return IntStream.range(0, value.length).map(index -> value[index]); }

    public IntStream codePoints() {
        return IntStream.range(0, value.length)
                .filter(index -> index == 0 || !Character.isSurrogatePair(value[index - 1], value[index]))
                .map(index -> Character.codePointAt(value, index));
    }

    public char[] toCharArray() { return slice(value, 0, value.length); }

    public void getChars(int begin, int end, char[] into, int at) {
        checkRange(begin, end, value.length);
        checkCount(at, end - begin, into.length);
        System.arraycopy(value, begin, into, at, end - begin);
    }

    public byte[] getBytes() { return Utf8.encode(value); }

    public byte[] getBytes(Charset charset) { return Encoding.of(charset).encode(value); }

    public byte[] getBytes(String charset) throws UnsupportedEncodingException {
        return getBytes(Encoding.named(charset));
    }

    public void getBytes(int begin, int end, byte[] lows, int at) {
        checkRange(begin, end, value.length);
        checkCount(at, end - begin, lows.length);
        for (int i = begin; i < end; i++) lows[at++] = (byte) value[i];
    }

    public String toString() { return this; }

    public String intern() { return Interned.of(this); }

    // Comparing.

    public int hashCode() {
        int hash = 0;
        for (char next : value) hash = 31 * hash + next;
        return hash;
    }

    public boolean equals(Object other) {
        return this == other || other instanceof String && hasSameChars((String) other);
    }

    boolean hasSameChars(String other) {
        char[] mine = value, theirs = other.value;
        return mine.length == theirs.length && holds(mine, 0, theirs);
    }

    /** The part must fit. */
    private static boolean holds(char[] chars, int at, char[] part) {
        for (int i = 0; i < part.length; i++) {
            if (chars[at + i] != part[i]) return false;
        }
        return true;
    }

    public boolean contentEquals(CharSequence other) { return CharSequence.compare(this, other) == 0; }

    public boolean contentEquals(StringBuffer other) { return hasSameChars(other.toString()); }

    public boolean equalsIgnoreCase(String other) {
        return other != null && value.length == other.value.length && compareToIgnoreCase(other) == 0;
    }

    public int compareTo(String other) {
        char[] mine = value, theirs = other.value;
        for (int i = 0; i < mine.length && i < theirs.length; i++) {
            if (mine[i] != theirs[i]) return mine[i] - theirs[i];
        }
        return mine.length - theirs.length;
    }

    public int compareToIgnoreCase(String other) {
        char[] mine = value, theirs = other.value;
        for (int i = 0; i < mine.length && i < theirs.length; ) {
            int one = Character.codePointAt(mine, i), another = Character.codePointAt(theirs, i);
            if (one != another && folded(one) != folded(another)) return folded(one) - folded(another);
            i += Character.charCount(one);
        }
        return mine.length - theirs.length;
    }

    /** Some letters agree only in upper case, and others only in lower. */
    private static int folded(int code) { return Character.toLowerCase(Character.toUpperCase(code)); }

    public boolean regionMatches(int start, String other, int otherStart, int count) {
        char[] mine = value, theirs = other.value;
        if (!fits(start, count, mine) || !fits(otherStart, count, theirs)) return false;
        for (int i = 0; i < count; i++) {
            if (mine[start + i] != theirs[otherStart + i]) return false;
        }
        return true;
    }

    public boolean regionMatches(boolean ignoresCase, int start, String other, int otherStart, int count) {
        if (!ignoresCase || count <= 0) return regionMatches(start, other, otherStart, count);
        return fits(start, count, value) && fits(otherStart, count, other.value)
                && part(start, start + count).equalsIgnoreCase(other.part(otherStart, otherStart + count));
    }

    private static boolean fits(int start, int count, char[] chars) {
        return start >= 0 && (long) start + count <= chars.length;
    }

    public boolean startsWith(String prefix, int at) {
        char[] chars = value, part = prefix.value;
        return fits(at, part.length, chars) && holds(chars, at, part);
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }

    public boolean endsWith(String suffix) { return startsWith(suffix, value.length - suffix.value.length); }

    // Searching.

    public boolean contains(CharSequence part) { return indexOf(part.toString()) >= 0; }

    public int indexOf(int wanted) { return indexOf(wanted, 0); }

    public int indexOf(int wanted, int from) {
        char[] chars = value;
        for (int i = Math.max(from, 0); i < chars.length; i++) {
            if (isAt(chars, i, wanted)) return i;
        }
        return -1;
    }

    public int lastIndexOf(int wanted) { return lastIndexOf(wanted, value.length); }

    public int lastIndexOf(int wanted, int from) {
        char[] chars = value;
        for (int i = Math.min(from, chars.length - 1); i >= 0; i--) {
            if (isAt(chars, i, wanted)) return i;
        }
        return -1;
    }

    private static boolean isAt(char[] chars, int index, int code) {
        return code == (code > Character.MAX_VALUE ? Character.codePointAt(chars, index) : chars[index]);
    }

    public int indexOf(String part) { return indexOf(part, 0); }

    public int indexOf(String part, int from) { return find(value, value.length, part.value, from); }

    public int lastIndexOf(String part) { return lastIndexOf(part, value.length); }

    public int lastIndexOf(String part, int from) { return findLast(value, value.length, part.value, from); }

    static int find(char[] chars, int length, char[] part, int from) {
        for (int i = Math.min(Math.max(from, 0), length), last = length - part.length; i <= last; i++) {
            if (holds(chars, i, part)) return i;
        }
        return -1;
    }

    static int findLast(char[] chars, int length, char[] part, int from) {
        for (int i = Math.min(from, length - part.length); i >= 0; i--) {
            if (holds(chars, i, part)) return i;
        }
        return -1;
    }

    // Parts.

    public String substring(int begin) { return substring(begin, value.length); }

    public String substring(int begin, int end) {
        checkRange(begin, end, value.length);
        return part(begin, end);
    }

    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }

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

    private int leadingSpace() {
        int count = 0;
        while (count < value.length && Character.isWhitespace(value[count])) count++;
        return count;
    }

    public String strip() { return stripLeading().stripTrailing(); }

    public String stripLeading() { return part(leadingSpace(), value.length); }

    public String stripTrailing() {
        int end = value.length;
        while (end > 0 && Character.isWhitespace(value[end - 1])) end--;
        return part(0, end);
    }

    public Stream<String> lines() { return Lines.of(this).stream(); }

    // New strings. Where nothing changes, the result is this very string, as in Java.

    public String concat(String suffix) { return suffix.isEmpty() ? this : this + suffix; }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        char[] chars = value;
        if (count == 1) return this;
        if (count == 0 || chars.length == 0) return "";
        if (count > Integer.MAX_VALUE / chars.length) {
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        }
        char[] repeated = new char[count * chars.length];
        for (int i = 0; i < chars.length; i++) {
            char next = chars[i];
            for (int at = i; at < repeated.length; at += chars.length) repeated[at] = next;
        }
        return new String(repeated, true);
    }

    public String replace(char old, char replacement) {
        if (old == replacement || indexOf(old) < 0) return this;
        char[] chars = toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == old) chars[i] = replacement;
        }
        return new String(chars, true);
    }

    public String replace(CharSequence old, CharSequence replacement) {
        String wanted = old.toString(), inserted = replacement.toString();
        int at = indexOf(wanted), done = 0;
        if (at < 0) return this;
        StringBuilder text = new StringBuilder();
        while (at >= 0) {
            text.append(part(done, at)).append(inserted);
            done = at + wanted.length();
            at = at == value.length ? -1 : indexOf(wanted, Math.max(done, at + 1));
        }
        return text.append(part(done, value.length)).toString();
    }

    public String toLowerCase() { return changedTo(Cases.lower(this, false)); }

    public String toUpperCase() { return changedTo(Cases.upper(this, false)); }

    public String toLowerCase(Locale locale) { return changedTo(Cases.lower(this, isTurkic(locale))); }

    public String toUpperCase(Locale locale) { return changedTo(Cases.upper(this, isTurkic(locale))); }

    private static boolean isTurkic(Locale locale) {
        return locale.getLanguage().equals("tr") || locale.getLanguage().equals("az");
    }

    private String changedTo(String changed) { return hasSameChars(changed) ? this : changed; }

    public String indent(int amount) { return Lines.indent(this, amount); }

    public String stripIndent() { return Lines.stripIndent(this); }

    public String translateEscapes() { return Lines.translateEscapes(this); }

    public <R> R transform(Function<? super String, ? extends R> function) { return function.apply(this); }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        String between = delimiter.toString();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < parts.length; i++) text.append(i == 0 ? "" : between).append(valueOf(parts[i]));
        return text.toString();
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        String between = delimiter.toString(), before = "";
        StringBuilder text = new StringBuilder();
        for (CharSequence part : parts) {
            text.append(before).append(valueOf(part));
            before = between;
        }
        return text.toString();
    }

    // Regular expressions and formats.

    public boolean matches(String regex) { return Pattern.matches(regex, this); }

    public String[] split(String regex) { return split(regex, 0); }

    public String[] split(String regex, int limit) { return Pattern.compile(regex).split(this, limit); }

    public String replaceAll(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceAll(replacement);
    }

    public String replaceFirst(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceFirst(replacement);
    }

    public static String format(String pattern, Object... args) { return Format.apply(pattern, args); }

    public static String format(Locale locale, String pattern, Object... args) {
        return Format.apply(locale, pattern, args);
    }

    public String formatted(Object... args) { return format(this, args); }

    // Other values as strings.

    public static String valueOf(Object object) { return object == null ? "null" : object.toString(); }
    public static String valueOf(char[] chars) { return new String(chars); }
    public static String valueOf(char[] chars, int start, int count) { return new String(chars, start, count); }
    public static String copyValueOf(char[] chars) { return new String(chars); }
    public static String copyValueOf(char[] chars, int start, int count) { return new String(chars, start, count); }
    public static String valueOf(boolean truth) { return truth ? "true" : "false"; }
    public static String valueOf(char single) { return new String(new char[] {single}, true); }
    public static String valueOf(int number) { return "" + number; }
    public static String valueOf(long number) { return "" + number; }
    public static String valueOf(float number) { return Decimal.spell(number, true); }
    public static String valueOf(double number) { return Decimal.spell(number, false); }
}
