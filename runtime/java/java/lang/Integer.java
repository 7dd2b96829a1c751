package java.lang;

import aliasc.Numeral;

public final class Integer extends Number implements Comparable<Integer> {
    public static final int MIN_VALUE = 0x80000000, MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32, BYTES = 4;

    private static Integer[] shared;

    private final int value;

    public Integer(int value) { this.value = value; }

    public Integer(String text) { this(parseInt(text)); }

    public static Integer valueOf(String text) { return valueOf(parseInt(text)); }

    public static String toString(int value) { return String.valueOf(value); }

    public int intValue() { return value; }

    public long longValue() { return value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public int compareTo(Integer other) { return compare(value, other.value); }

    public boolean equals(Object other) {
        return other instanceof Integer && ((Integer) other).value == value;
    }

    public int hashCode() { return hashCode(value); }

    public static int hashCode(int value) { return value; }

    public String toString() { return toString(value); }

    /** Java promises that small values are boxed only once. */
    public static Integer valueOf(int value) {
        if (value < -128 || value > 127) return new Integer(value);
        if (shared == null) shared = new Integer[256];
        int index = value + 128;
        if (shared[index] == null) shared[index] = new Integer(value);
        return shared[index];
    }

    public static Integer valueOf(String text, int radix) { return valueOf(parseInt(text, radix)); }

    public static int parseInt(String text) { return parseInt(text, 10); }

    public static int parseInt(String text, int radix) {
        return (int) Numeral.parse(text, radix, MAX_VALUE);
    }

    public static int compare(int a, int b) { return a < b ? -1 : a > b ? 1 : 0; }

    public static int max(int a, int b) { return Math.max(a, b); }

    public static int min(int a, int b) { return Math.min(a, b); }

    public static int signum(int value) { return compare(value, 0); }

    public static int lowestOneBit(int value) { return value & -value; }

    public static int rotateLeft(int value, int distance) {
        return value << distance | value >>> -distance;
    }

    public static int rotateRight(int value, int distance) { return rotateLeft(value, -distance); }

    public static int numberOfTrailingZeros(int value) { return bitCount(lowestOneBit(value) - 1); }

    public static long toUnsignedLong(int value) { return value & 0xffffffffL; }

    public static int bitCount(int value) { return Long.bitCount(toUnsignedLong(value)); }

    public static int highestOneBit(int value) { return (int) Long.highestOneBit(toUnsignedLong(value)); }

    public static int numberOfLeadingZeros(int value) {
        return Long.numberOfLeadingZeros(toUnsignedLong(value)) - 32;
    }

    public static int reverse(int value) { return (int) (Long.reverse(value) >> 32); }

    public static String toString(int value, int radix) { return Long.toString(value, radix); }

    public static String toBinaryString(int value) { return Long.toBinaryString(toUnsignedLong(value)); }

    public static String toOctalString(int value) { return Long.toOctalString(toUnsignedLong(value)); }

    public static String toHexString(int value) { return Long.toHexString(toUnsignedLong(value)); }

    public static int parseInt(CharSequence text, int begin, int end, int radix) {
        return (int) Numeral.parse(text, begin, end, radix, MAX_VALUE);
    }

    public static Integer decode(String text) { return valueOf((int) Numeral.decode(text, MAX_VALUE)); }

    public static int sum(int a, int b) { return a + b; }

    public static int reverseBytes(int value) { return (int) (Long.reverseBytes(value) >> 32); }

    public static int compareUnsigned(int a, int b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }

    public static int divideUnsigned(int a, int b) { return (int) (toUnsignedLong(a) / toUnsignedLong(b)); }

    public static int remainderUnsigned(int a, int b) { return (int) (toUnsignedLong(a) % toUnsignedLong(b)); }

    public static String toUnsignedString(int value) { return Long.toString(toUnsignedLong(value)); }

    public static String toUnsignedString(int value, int radix) { return Long.toString(toUnsignedLong(value), radix); }

    public static int parseUnsignedInt(String text) { return parseUnsignedInt(text, 10); }

    public static int parseUnsignedInt(String text, int radix) {
        return (int) Numeral.parseUnsigned(text, radix, 0xffffffffL, "int");
    }

    public static int parseUnsignedInt(CharSequence text, int begin, int end, int radix) {
        return parseUnsignedInt(Numeral.part(text, begin, end), radix);
    }

    public static Integer getInteger(String property) { return getInteger(property, null); }

    public static Integer getInteger(String property, int otherwise) {
        return getInteger(property, valueOf(otherwise));
    }

    public static Integer getInteger(String property, Integer otherwise) {
        Long found = Long.getLong(property);
        return found == null || found.longValue() != found.intValue() ? otherwise : valueOf(found.intValue());
    }
}
