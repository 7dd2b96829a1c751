package java.lang;

import aliasc.Numeral;

public final class Long extends Number implements Comparable<Long> {
    public static final long MIN_VALUE = 0x8000000000000000L, MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64, BYTES = 8;

    private static Long[] shared;

    private final long value;

    public Long(long value) { this.value = value; }

    public Long(String text) { this(parseLong(text)); }

    public static Long valueOf(String text) { return valueOf(parseLong(text)); }

    public static String toString(long value) { return String.valueOf(value); }

    public int intValue() { return (int) value; }

    public long longValue() { return value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public int compareTo(Long other) { return compare(value, other.value); }

    public boolean equals(Object other) {
        return other instanceof Long && ((Long) other).value == value;
    }

    public int hashCode() { return hashCode(value); }

    public static int hashCode(long value) { return (int) (value ^ value >>> 32); }

    public String toString() { return toString(value); }

    /** Java promises that small values are boxed only once. */
    public static Long valueOf(long value) {
        if (value < -128 || value > 127) return new Long(value);
        if (shared == null) shared = new Long[256];
        int index = (int) value + 128;
        if (shared[index] == null) shared[index] = new Long(value);
        return shared[index];
    }

    public static Long valueOf(String text, int radix) { return valueOf(parseLong(text, radix)); }

    public static long parseLong(String text) { return parseLong(text, 10); }

    public static long parseLong(String text, int radix) { return Numeral.parse(text, radix, MAX_VALUE); }

    public static int compare(long a, long b) { return a < b ? -1 : a > b ? 1 : 0; }

    public static long max(long a, long b) { return Math.max(a, b); }

    public static long min(long a, long b) { return Math.min(a, b); }

    public static int signum(long value) { return compare(value, 0); }

    public static long lowestOneBit(long value) { return value & -value; }

    public static long rotateLeft(long value, int distance) {
        return value << distance | value >>> -distance;
    }

    public static long rotateRight(long value, int distance) {
        return rotateLeft(value, -distance);
    }

    public static int numberOfTrailingZeros(long value) {
        return bitCount(lowestOneBit(value) - 1);
    }

    public static int bitCount(long value) {
        // Sums pairs of bits, then fours, then bytes. The product gathers the bytes in the top one.
        value -= value >>> 1 & 0x5555555555555555L;
        value = (value & 0x3333333333333333L) + (value >>> 2 & 0x3333333333333333L);
        return (int) ((value + (value >>> 4) & 0x0f0f0f0f0f0f0f0fL) * 0x0101010101010101L >>> 56);
    }

    public static long highestOneBit(long value) {
        return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static int numberOfLeadingZeros(long value) {
        int count = SIZE;
        for (int step = 32; step > 0; step >>= 1) {
            if (value >>> step == 0) continue;
            value >>>= step;
            count -= step;
        }
        return count - (int) value;
    }

    public static long reverse(long value) {
        long reversed = 0;
        for (int i = 0; i < SIZE; i++) reversed = reversed << 1 | value >> i & 1;
        return reversed;
    }

    public static String toString(long value, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) return toString(value);
        StringBuilder text = new StringBuilder();
        long rest = value;
        do text.append(Character.forDigit(Math.abs((int) (rest % radix)), radix)); while ((rest /= radix) != 0);
        return text.append(value < 0 ? "-" : "").reverse().toString();
    }

    public static String toBinaryString(long value) { return spellBits(value, 1); }

    public static String toOctalString(long value) { return spellBits(value, 3); }

    public static String toHexString(long value) { return spellBits(value, 4); }

    private static String spellBits(long value, int bits) {
        StringBuilder text = new StringBuilder();
        do text.append(Character.forDigit((int) value & (1 << bits) - 1, 16)); while ((value >>>= bits) != 0);
        return text.reverse().toString();
    }

    public static long parseLong(CharSequence text, int begin, int end, int radix) {
        return Numeral.parse(text, begin, end, radix, MAX_VALUE);
    }

    public static Long decode(String text) { return valueOf(Numeral.decode(text, MAX_VALUE)); }

    public static long sum(long a, long b) { return a + b; }

    public static long reverseBytes(long value) {
        long reversed = 0;
        for (int i = 0; i < SIZE; i += 8) reversed = reversed << 8 | value >> i & 0xff;
        return reversed;
    }

    public static int compareUnsigned(long a, long b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }

    /** Half of the dividend fits a signed division, whose doubled quotient is at most one short. */
    public static long divideUnsigned(long a, long b) {
        long quotient = b < 0 ? 0 : (a >>> 1) / b << 1;
        return compareUnsigned(a - quotient * b, b) >= 0 ? quotient + 1 : quotient;
    }

    public static long remainderUnsigned(long a, long b) { return a - divideUnsigned(a, b) * b; }

    public static String toUnsignedString(long value) { return toUnsignedString(value, 10); }

    public static String toUnsignedString(long value, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) radix = 10;
        if (value >= 0) return toString(value, radix);
        return toString(divideUnsigned(value, radix), radix) + toString(remainderUnsigned(value, radix), radix);
    }

    public static long parseUnsignedLong(String text) { return parseUnsignedLong(text, 10); }

    public static long parseUnsignedLong(String text, int radix) {
        return Numeral.parseUnsigned(text, radix, -1, "long");
    }

    public static long parseUnsignedLong(CharSequence text, int begin, int end, int radix) {
        return parseUnsignedLong(Numeral.part(text, begin, end), radix);
    }

    public static Long getLong(String property) { return getLong(property, null); }

    public static Long getLong(String property, long otherwise) { return getLong(property, valueOf(otherwise)); }

    public static Long getLong(String property, Long otherwise) {
        String text = property == null || property.isEmpty() ? null : System.getProperty(property);
        try {
            return text == null ? otherwise : decode(text);
        } catch (NumberFormatException malformed) {
            return otherwise;
        }
    }
}
