package java.lang;

import aliasc.unicode.Cases;
import aliasc.unicode.Numerals;
import aliasc.unicode.Properties;
import java.io.Serializable;

/** ASCII is decided by comparisons, so that only other characters cost loads from the tables. */
public final class Character implements Comparable<Character>, Serializable {
    public static final char MIN_VALUE = 0, MAX_VALUE = 0xffff;
    public static final int MIN_RADIX = 2, MAX_RADIX = 36, SIZE = 16, BYTES = 2;
    public static final char MIN_HIGH_SURROGATE = 0xd800, MAX_HIGH_SURROGATE = 0xdbff, MIN_SURROGATE = 0xd800;
    public static final char MIN_LOW_SURROGATE = 0xdc00, MAX_LOW_SURROGATE = 0xdfff, MAX_SURROGATE = 0xdfff;
    public static final int MIN_CODE_POINT = 0, MAX_CODE_POINT = 0x10ffff, MIN_SUPPLEMENTARY_CODE_POINT = 0x10000;

    public static final byte UNASSIGNED = 0, UPPERCASE_LETTER = 1, LOWERCASE_LETTER = 2, TITLECASE_LETTER = 3,
            MODIFIER_LETTER = 4, OTHER_LETTER = 5, NON_SPACING_MARK = 6, ENCLOSING_MARK = 7,
            COMBINING_SPACING_MARK = 8, DECIMAL_DIGIT_NUMBER = 9, LETTER_NUMBER = 10, OTHER_NUMBER = 11,
            SPACE_SEPARATOR = 12, LINE_SEPARATOR = 13, PARAGRAPH_SEPARATOR = 14, CONTROL = 15, FORMAT = 16,
            PRIVATE_USE = 18, SURROGATE = 19, DASH_PUNCTUATION = 20, START_PUNCTUATION = 21, END_PUNCTUATION = 22,
            CONNECTOR_PUNCTUATION = 23, OTHER_PUNCTUATION = 24, MATH_SYMBOL = 25, CURRENCY_SYMBOL = 26,
            MODIFIER_SYMBOL = 27, OTHER_SYMBOL = 28, INITIAL_QUOTE_PUNCTUATION = 29, FINAL_QUOTE_PUNCTUATION = 30;

    // Sets of categories.
    private static final int LETTERS = 31 << UPPERCASE_LETTER;
    private static final int NAME_STARTS =
            LETTERS | 1 << LETTER_NUMBER | 1 << CURRENCY_SYMBOL | 1 << CONNECTOR_PUNCTUATION;
    private static final int NAME_PARTS =
            NAME_STARTS | 1 << DECIMAL_DIGIT_NUMBER | 1 << NON_SPACING_MARK | 1 << COMBINING_SPACING_MARK;

    private static Character[] shared;

    private final char value;

    public Character(char value) { this.value = value; }

    public static Character valueOf(char value) {
        if (value > 127) return new Character(value);
        if (shared == null) shared = new Character[128];
        if (shared[value] == null) shared[value] = new Character(value);
        return shared[value];
    }

    public char charValue() { return value; }
    public int compareTo(Character other) { return value - other.value; }
    public boolean equals(Object other) { return other instanceof Character && ((Character) other).value == value; }
    public int hashCode() { return value; }
    public String toString() { return toString(value); }

    public static int hashCode(char value) { return value; }
    public static int compare(char a, char b) { return a - b; }
    public static String toString(char value) { return String.valueOf(value); }
    public static String toString(int code) { return new String(toChars(code), true); }
    public static char reverseBytes(char c) { return (char) (c << 8 | c >> 8); }

    // Classes of characters. A char widens to a code point, but a method reference needs both forms.

    public static int getType(int c) { return Properties.category(c); }

    public static boolean isDefined(int c) { return getType(c) != UNASSIGNED; }

    /** The table of digits is far smaller than that of categories, but has the letters of other bases too. */
    public static boolean isDigit(int c) { return c < 0x80 ? c >= '0' && c <= '9' : digit(c, 10) >= 0; }

    public static boolean isUpperCase(int c) {
        return c < 0x80 ? c >= 'A' && c <= 'Z' : Properties.has(c, Properties.UPPER);
    }

    public static boolean isLowerCase(int c) {
        return c < 0x80 ? c >= 'a' && c <= 'z' : Properties.has(c, Properties.LOWER);
    }

    public static boolean isTitleCase(int c) { return getType(c) == TITLECASE_LETTER; }

    public static boolean isLetter(int c) {
        return c < 0x80 ? (c | 32) >= 'a' && (c | 32) <= 'z' : Properties.isIn(c, LETTERS);
    }

    public static boolean isLetterOrDigit(int c) { return isLetter(c) || isDigit(c); }

    public static boolean isAlphabetic(int c) {
        return c < 0x80 ? isLetter(c) : Properties.has(c, Properties.ALPHABETIC);
    }

    public static boolean isIdeographic(int c) { return Properties.has(c, Properties.IDEOGRAPHIC); }

    public static boolean isSpaceChar(int c) {
        if (c < 0x1680) return c == ' ' || c == 0xa0;
        return c == 0x1680 || c >= 0x2000 && c <= 0x200a || c == 0x2028 || c == 0x2029 || c == 0x202f
                || c == 0x205f || c == 0x3000;
    }

    /** The spaces that forbid a line break do not count. */
    public static boolean isWhitespace(int c) {
        if (c < 0x1680) return c <= ' ' && (c >= 0x1c || c >= '\t' && c <= '\r');
        return isSpaceChar(c) && c != 0x2007 && c != 0x202f;
    }

    public static boolean isISOControl(int c) { return c >= 0 && c < ' ' || c >= 0x7f && c < 0xa0; }

    public static boolean isIdentifierIgnorable(int c) {
        return c < 0xa0 ? isISOControl(c) && !isWhitespace(c) : getType(c) == FORMAT;
    }

    public static boolean isJavaIdentifierStart(int c) {
        return c < 0x80 ? isLetter(c) || c == '_' || c == '$' : Properties.isIn(c, NAME_STARTS);
    }

    public static boolean isJavaIdentifierPart(int c) {
        boolean isPart = c < 0x80 ? isJavaIdentifierStart(c) || isDigit(c) : Properties.isIn(c, NAME_PARTS);
        return isPart || isIdentifierIgnorable(c);
    }

    public static boolean isUnicodeIdentifierStart(int c) { return Properties.has(c, Properties.STARTS_IDENTIFIER); }

    public static boolean isUnicodeIdentifierPart(int c) { return Properties.has(c, Properties.CONTINUES_IDENTIFIER); }

    public static int getType(char c) { return getType((int) c); }
    public static boolean isDefined(char c) { return isDefined((int) c); }
    public static boolean isDigit(char c) { return isDigit((int) c); }
    public static boolean isUpperCase(char c) { return isUpperCase((int) c); }
    public static boolean isLowerCase(char c) { return isLowerCase((int) c); }
    public static boolean isTitleCase(char c) { return isTitleCase((int) c); }
    public static boolean isLetter(char c) { return isLetter((int) c); }
    public static boolean isLetterOrDigit(char c) { return isLetterOrDigit((int) c); }
    public static boolean isSpaceChar(char c) { return isSpaceChar((int) c); }
    public static boolean isWhitespace(char c) { return isWhitespace((int) c); }
    public static boolean isISOControl(char c) { return isISOControl((int) c); }
    public static boolean isIdentifierIgnorable(char c) { return isIdentifierIgnorable((int) c); }
    public static boolean isJavaIdentifierStart(char c) { return isJavaIdentifierStart((int) c); }
    public static boolean isJavaIdentifierPart(char c) { return isJavaIdentifierPart((int) c); }
    public static boolean isUnicodeIdentifierStart(char c) { return isUnicodeIdentifierStart((int) c); }
    public static boolean isUnicodeIdentifierPart(char c) { return isUnicodeIdentifierPart((int) c); }
    public static boolean isJavaLetter(char c) { return isJavaIdentifierStart(c); }
    public static boolean isJavaLetterOrDigit(char c) { return isJavaIdentifierPart(c); }
    public static boolean isSpace(char c) { return c == ' ' || c >= '\t' && c <= '\r' && c != 0x0b; }

    // Cases and digits.

    public static int toLowerCase(int c) { return c >= 0x80 ? Cases.lower(c) : c >= 'A' && c <= 'Z' ? c + 32 : c; }
    public static int toUpperCase(int c) { return c >= 0x80 ? Cases.upper(c) : c >= 'a' && c <= 'z' ? c - 32 : c; }
    public static int toTitleCase(int c) { return Cases.title(c); }
    public static char toLowerCase(char c) { return (char) toLowerCase((int) c); }
    public static char toUpperCase(char c) { return (char) toUpperCase((int) c); }
    public static char toTitleCase(char c) { return (char) toTitleCase((int) c); }

    public static int getNumericValue(int c) { return c < 0x80 ? digit(c, MAX_RADIX) : Numerals.value(c); }
    public static int getNumericValue(char c) { return getNumericValue((int) c); }

    public static int digit(int c, int radix) {
        int lower = c | 32;
        int digit = c >= 0x80 ? Numerals.digit(c)
                : c >= '0' && c <= '9' ? c - '0' : lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : -1;
        return digit < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? digit : -1;
    }

    public static int digit(char c, int radix) { return digit((int) c, radix); }

    public static char forDigit(int digit, int radix) {
        if (digit < 0 || digit >= radix || radix < MIN_RADIX || radix > MAX_RADIX) return 0;
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    // Code points, of which those above 0xffff take a pair of surrogates.

    public static boolean isValidCodePoint(int code) { return code >= 0 && code <= MAX_CODE_POINT; }
    public static boolean isBmpCodePoint(int code) { return code >>> 16 == 0; }
    public static boolean isSupplementaryCodePoint(int code) { return code > MAX_VALUE && code <= MAX_CODE_POINT; }
    public static boolean isHighSurrogate(char c) { return c >> 10 == MIN_HIGH_SURROGATE >> 10; }
    public static boolean isLowSurrogate(char c) { return c >> 10 == MIN_LOW_SURROGATE >> 10; }
    public static boolean isSurrogate(char c) { return c >> 11 == MIN_SURROGATE >> 11; }
    public static boolean isSurrogatePair(char high, char low) { return isHighSurrogate(high) && isLowSurrogate(low); }
    public static int charCount(int code) { return code > MAX_VALUE ? 2 : 1; }
    public static char highSurrogate(int code) { return (char) (0xd7c0 + (code >>> 10)); }
    public static char lowSurrogate(int code) { return (char) (MIN_LOW_SURROGATE + (code & 0x3ff)); }
    public static int toCodePoint(char high, char low) { return (high - 0xd7c0 << 10) + low - MIN_LOW_SURROGATE; }

    static void checkCodePoint(int code) {
        if (isValidCodePoint(code)) return;
        StringBuilder text = new StringBuilder("Not a valid Unicode code point: 0x");
        for (int shift = code >>> 28 != 0 ? 28 : code >>> 24 != 0 ? 24 : 20; shift >= 0; shift -= 4) {
            text.append("0123456789ABCDEF".value[code >>> shift & 15]);
        }
        throw new IllegalArgumentException(text.toString());
    }

    public static char[] toChars(int code) {
        char[] chars = new char[charCount(code)];
        toChars(code, chars, 0);
        return chars;
    }

    public static int toChars(int code, char[] into, int at) {
        checkCodePoint(code);
        if (code > MAX_VALUE) into[at + 1] = lowSurrogate(code);
        into[at] = code > MAX_VALUE ? highSurrogate(code) : (char) code;
        return charCount(code);
    }

    public static int codePointAt(CharSequence text, int index) {
        char first = text.charAt(index);
        if (!isHighSurrogate(first) || index + 1 >= text.length()) return first;
        char second = text.charAt(index + 1);
        return isLowSurrogate(second) ? toCodePoint(first, second) : first;
    }

    public static int codePointBefore(CharSequence text, int index) {
        char last = text.charAt(index - 1);
        if (!isLowSurrogate(last) || index < 2) return last;
        char first = text.charAt(index - 2);
        return isHighSurrogate(first) ? toCodePoint(first, last) : last;
    }

    public static int codePointAt(char[] text, int index) { return codeAt(text, index, text.length); }

    public static int codePointAt(char[] text, int index, int limit) {
        if (index >= limit || limit < 0 || limit > text.length) throw new IndexOutOfBoundsException();
        return codeAt(text, index, limit);
    }

    private static int codeAt(char[] text, int index, int limit) {
        char first = text[index];
        boolean isPair = isHighSurrogate(first) && index + 1 < limit && isLowSurrogate(text[index + 1]);
        return isPair ? toCodePoint(first, text[index + 1]) : first;
    }

    public static int codePointBefore(char[] text, int index) { return codeBefore(text, index, 0); }

    public static int codePointBefore(char[] text, int index, int start) {
        if (index <= start || start < 0 || start >= text.length) throw new IndexOutOfBoundsException();
        return codeBefore(text, index, start);
    }

    private static int codeBefore(char[] text, int index, int start) {
        char last = text[index - 1];
        return index - 1 > start && isSurrogatePair(text[index - 2], last) ? toCodePoint(text[index - 2], last) : last;
    }

    public static int codePointCount(CharSequence text, int begin, int end) {
        if (begin < 0 || begin > end || end > text.length()) throw new IndexOutOfBoundsException();
        int count = end - begin;
        for (int i = begin + 1; i < end; i++) {
            if (isSurrogatePair(text.charAt(i - 1), text.charAt(i))) count--;
        }
        return count;
    }

    public static int codePointCount(char[] text, int start, int count) {
        return codePointCount(new String(text, true), start, start + count);
    }

    public static int offsetByCodePoints(CharSequence text, int index, int offset) {
        if (index < 0 || index > text.length()) throw new IndexOutOfBoundsException();
        for (; offset > 0 && index < text.length(); offset--) index += charCount(codePointAt(text, index));
        for (; offset < 0 && index > 0; offset++) index -= charCount(codePointBefore(text, index));
        if (offset != 0) throw new IndexOutOfBoundsException();
        return index;
    }

    public static int offsetByCodePoints(char[] text, int start, int count, int index, int offset) {
        if ((start | count) < 0 || count > text.length - start) throw new IndexOutOfBoundsException();
        return start + offsetByCodePoints(new String(text, start, count), index - start, offset);
    }
}
