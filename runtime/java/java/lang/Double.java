package java.lang;

import aliasc.FloatText;

public final class Double extends Number implements Comparable<Double> {
    public static final double MIN_VALUE = 0x1p-1074, MIN_NORMAL = 0x1p-1022, MAX_VALUE = 0x1.fffffffffffffp1023;
    public static final double POSITIVE_INFINITY = 1.0 / 0, NEGATIVE_INFINITY = -1.0 / 0, NaN = 0.0 / 0;
    public static final int SIZE = 64, BYTES = 8, MAX_EXPONENT = 1023, MIN_EXPONENT = -1022;

    private final double value;

    public Double(double value) { this.value = value; }

    public Double(String text) { this(parseDouble(text)); }

    public static Double valueOf(String text) { return valueOf(parseDouble(text)); }

    public static String toString(double value) { return String.valueOf(value); }

    public int intValue() { return (int) value; }

    public long longValue() { return (long) value; }

    public float floatValue() { return (float) value; }

    public double doubleValue() { return value; }

    public int compareTo(Double other) { return compare(value, other.value); }

    public boolean equals(Object other) { return other instanceof Double && compareTo((Double) other) == 0; }

    public int hashCode() { return hashCode(value); }

    public static int hashCode(double value) {
        return (int) (doubleToLongBits(value) ^ doubleToLongBits(value) >>> 32);
    }

    public String toString() { return toString(value); }

    public boolean isNaN() { return isNaN(value); }

    public boolean isInfinite() { return isInfinite(value); }

    public static Double valueOf(double value) { return new Double(value); }

    public static double parseDouble(String text) { return FloatText.parse(text, false); }

    public static boolean isNaN(double value) { return value != value; }

    public static boolean isInfinite(double value) { return Math.abs(value) > MAX_VALUE; }

    /** NaN is the greatest, and negative zero is less than zero. */
    public static int compare(double a, double b) {
        return a < b ? -1 : a > b ? 1 : Long.compare(doubleToLongBits(a), doubleToLongBits(b));
    }

    public static long doubleToLongBits(double value) {
        return isNaN(value) ? 0x7ff8000000000000L : doubleToRawLongBits(value);
    }

    public static native long doubleToRawLongBits(double value);
    public static native double longBitsToDouble(long bits);

    public static boolean isFinite(double value) { return Math.abs(value) <= MAX_VALUE; }

    public static double sum(double a, double b) { return a + b; }

    public static double max(double a, double b) { return Math.max(a, b); }

    public static double min(double a, double b) { return Math.min(a, b); }

    public static String toHexString(double value) { return FloatText.hexadecimal(value, MIN_EXPONENT); }
}
