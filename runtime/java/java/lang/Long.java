package java.lang;

public final class Long extends Number implements Comparable {
    public static final long MIN_VALUE = 0x8000000000000000L, MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64;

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

    public int compareTo(Object other) { return compare(value, ((Long) other).value); }

    public boolean equals(Object other) {
        return other instanceof Long && ((Long) other).value == value;
    }

    public int hashCode() { return (int) (value ^ value >>> 32); }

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

    public static long parseLong(String text, int radix) { return parse(text, radix, MAX_VALUE); }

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
        int count = 0;
        for (; value != 0; value &= value - 1) count++;
        return count;
    }

    public static long highestOneBit(long value) {
        return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static int numberOfLeadingZeros(long value) {
        int count = SIZE;
        for (; value != 0; value >>>= 1) count--;
        return count;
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

    /** Sums on the negative side, which is the larger. */
    static long parse(String text, int radix, long greatest) {
        if (text == null) throw new NumberFormatException("Cannot parse null string");
        char[] chars = text.value;
        boolean isNegative = text.startsWith("-");
        int at = isNegative || text.startsWith("+") ? 1 : 0;
        long least = isNegative ? -greatest - 1 : -greatest, sum = 0;
        do {
            int digit = at < chars.length ? Character.digit(chars[at], radix) : -1;
            if (digit < 0 || sum < least / radix || sum * radix < least + digit) {
                String base = radix == 10 ? "" : " under radix " + radix;
                throw new NumberFormatException("For input string: \"" + text + "\"" + base);
            }
            sum = sum * radix - digit;
        } while (++at < chars.length);
        return isNegative ? sum : -sum;
    }
}
