package java.lang;

import java.io.Serializable;

/** Letters, digits and cases are known for Latin-1 only. */
public final class Character implements Comparable, Serializable {
    public static final char MIN_VALUE = 0, MAX_VALUE = 0xffff;
    public static final int MIN_RADIX = 2, MAX_RADIX = 36, SIZE = 16;

    private static Character[] shared;

    private final char value;

    public Character(char value) { this.value = value; }

    public static Character valueOf(char value) {
        if (value > 127) return new Character(value);
        if (shared == null) shared = new Character[128];
        if (shared[value] == null) shared[value] = new Character(value);
        return shared[value];
    }

    public static boolean isDigit(int c) { return c >= '0' && c <= '9'; }

    private static boolean hasLowerCase(int c) {
        return c >= 'A' && c <= 'Z' || c >= 0xc0 && c <= 0xde && c != 0xd7;
    }

    public static boolean isUpperCase(int c) { return hasLowerCase(c); }

    public static boolean isLowerCase(int c) {
        return hasLowerCase(c - 32) || c == 0xaa || c == 0xb5 || c == 0xba || c == 0xdf || c == 0xff;
    }

    public static boolean isLetter(int c) { return isUpperCase(c) || isLowerCase(c); }

    public static boolean isLetterOrDigit(int c) { return isLetter(c) || isDigit(c); }

    public static boolean isWhitespace(int c) {
        return c >= '\t' && c <= '\r' || c >= 0x1c && c <= ' ';
    }

    public static boolean isSpaceChar(int c) { return c == ' ' || c == 0xa0; }

    public static boolean isJavaIdentifierStart(int c) {
        return isLetter(c) || c == '_' || c == '$';
    }

    public static boolean isJavaIdentifierPart(int c) {
        return isJavaIdentifierStart(c) || isDigit(c);
    }

    public static int toLowerCase(int c) { return hasLowerCase(c) ? c + 32 : c; }

    public static int toUpperCase(int c) { return hasLowerCase(c - 32) ? c - 32 : c; }

    public static char toLowerCase(char c) { return (char) toLowerCase((int) c); }

    public static char toUpperCase(char c) { return (char) toUpperCase((int) c); }

    public static int getNumericValue(int c) { return digit(c, MAX_RADIX); }

    public static int digit(int c, int radix) {
        int lower = c | 32, digit = isDigit(c) ? c - '0' : lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : -1;
        return digit < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? digit : -1;
    }

    public static char forDigit(int digit, int radix) {
        if (digit < 0 || digit >= radix || radix < MIN_RADIX || radix > MAX_RADIX) return 0;
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    public static String toString(char value) { return String.valueOf(value); }

    public static int compare(char a, char b) { return a - b; }

    public char charValue() { return value; }

    public int compareTo(Object other) { return value - ((Character) other).value; }

    public boolean equals(Object other) {
        return other instanceof Character && ((Character) other).value == value;
    }

    public int hashCode() { return value; }

    public String toString() { return toString(value); }
}
