package java.lang;

import aliasc.Numeral;

public final class Short extends Number implements Comparable<Short> {
    public static final short MIN_VALUE = -32768, MAX_VALUE = 32767;
    public static final int SIZE = 16, BYTES = 2;

    private static Short[] shared;

    private final short value;

    public Short(short value) { this.value = value; }

    public Short(String text) { this(parseShort(text)); }

    public static Short valueOf(String text) { return valueOf(parseShort(text)); }

    public static String toString(short value) { return String.valueOf(value); }

    public short shortValue() { return value; }

    public int intValue() { return value; }

    public long longValue() { return value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public int compareTo(Short other) { return compare(value, other.value); }

    public boolean equals(Object other) {
        return other instanceof Short && ((Short) other).value == value;
    }

    public int hashCode() { return hashCode(value); }

    public static int hashCode(short value) { return value; }

    public String toString() { return toString(value); }

    /** Java promises that small values are boxed only once. */
    public static Short valueOf(short value) {
        if (value < -128 || value > 127) return new Short(value);
        if (shared == null) shared = new Short[256];
        int index = value + 128;
        if (shared[index] == null) shared[index] = new Short(value);
        return shared[index];
    }

    public static Short valueOf(String text, int radix) { return valueOf(parseShort(text, radix)); }

    public static short parseShort(String text) { return parseShort(text, 10); }

    public static short parseShort(String text, int radix) {
        return (short) Numeral.parseSmall(text, radix, MAX_VALUE);
    }

    public static int compare(short a, short b) { return a - b; }

    public static Short decode(String text) { return valueOf((short) Numeral.decodeSmall(text, MAX_VALUE)); }

    public static int toUnsignedInt(short value) { return value & 0xffff; }

    public static long toUnsignedLong(short value) { return value & 0xffff; }

    public static int compareUnsigned(short a, short b) { return toUnsignedInt(a) - toUnsignedInt(b); }

    public static short reverseBytes(short value) { return (short) Character.reverseBytes((char) value); }
}
