package java.lang;

public final class Integer extends Number implements Comparable {
    public static final int MIN_VALUE = 0x80000000, MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32;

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

    public int compareTo(Object other) { return compare(value, ((Integer) other).value); }

    public boolean equals(Object other) {
        return other instanceof Integer && ((Integer) other).value == value;
    }

    public int hashCode() { return value; }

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
        return (int) Long.parse(text, radix, MAX_VALUE);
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

    private static long unsigned(int value) { return value & 0xffffffffL; }

    public static int bitCount(int value) { return Long.bitCount(unsigned(value)); }

    public static int highestOneBit(int value) { return (int) Long.highestOneBit(unsigned(value)); }

    public static int numberOfLeadingZeros(int value) {
        return Long.numberOfLeadingZeros(unsigned(value)) - 32;
    }

    public static int reverse(int value) { return (int) (Long.reverse(value) >> 32); }

    public static String toString(int value, int radix) { return Long.toString(value, radix); }

    public static String toBinaryString(int value) { return Long.toBinaryString(unsigned(value)); }

    public static String toOctalString(int value) { return Long.toOctalString(unsigned(value)); }

    public static String toHexString(int value) { return Long.toHexString(unsigned(value)); }
}
