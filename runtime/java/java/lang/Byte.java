package java.lang;

import aliasc.Numeral;

public final class Byte extends Number implements Comparable<Byte> {
    public static final byte MIN_VALUE = -128, MAX_VALUE = 127;
    public static final int SIZE = 8, BYTES = 1;

    private static Byte[] shared;

    private final byte value;

    public Byte(byte value) { this.value = value; }

    public Byte(String text) { this(parseByte(text)); }

    public static Byte valueOf(String text) { return valueOf(parseByte(text)); }

    public static String toString(byte value) { return String.valueOf(value); }

    public byte byteValue() { return value; }

    public int intValue() { return value; }

    public long longValue() { return value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public int compareTo(Byte other) { return compare(value, other.value); }

    public boolean equals(Object other) {
        return other instanceof Byte && ((Byte) other).value == value;
    }

    public int hashCode() { return hashCode(value); }

    public static int hashCode(byte value) { return value; }

    public String toString() { return toString(value); }

    /** Java promises that small values are boxed only once. */
    public static Byte valueOf(byte value) {
        if (shared == null) shared = new Byte[256];
        int index = value + 128;
        if (shared[index] == null) shared[index] = new Byte(value);
        return shared[index];
    }

    public static Byte valueOf(String text, int radix) { return valueOf(parseByte(text, radix)); }

    public static byte parseByte(String text) { return parseByte(text, 10); }

    public static byte parseByte(String text, int radix) {
        return (byte) Numeral.parseSmall(text, radix, MAX_VALUE);
    }

    public static int compare(byte a, byte b) { return a - b; }

    public static Byte decode(String text) { return valueOf((byte) Numeral.decodeSmall(text, MAX_VALUE)); }

    public static int toUnsignedInt(byte value) { return value & 0xff; }

    public static long toUnsignedLong(byte value) { return value & 0xff; }

    public static int compareUnsigned(byte a, byte b) { return toUnsignedInt(a) - toUnsignedInt(b); }
}
