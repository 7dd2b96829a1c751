package java.lang;

import aliasc.FloatText;

public final class Float extends Number implements Comparable<Float> {
    public static final float MIN_VALUE = 0x1p-149f, MIN_NORMAL = 0x1p-126f, MAX_VALUE = 0x1.fffffep127f;
    public static final float POSITIVE_INFINITY = 1.0f / 0, NEGATIVE_INFINITY = -1.0f / 0, NaN = 0.0f / 0;
    public static final int SIZE = 32, BYTES = 4, MAX_EXPONENT = 127, MIN_EXPONENT = -126;

    private final float value;

    public Float(float value) { this.value = value; }

    public Float(String text) { this(parseFloat(text)); }

    public static Float valueOf(String text) { return valueOf(parseFloat(text)); }

    public static String toString(float value) { return String.valueOf(value); }

    public int intValue() { return (int) value; }

    public long longValue() { return (long) value; }

    public float floatValue() { return value; }

    public double doubleValue() { return value; }

    public int compareTo(Float other) { return compare(value, other.value); }

    public boolean equals(Object other) { return other instanceof Float && compareTo((Float) other) == 0; }

    public int hashCode() { return hashCode(value); }

    public static int hashCode(float value) { return floatToIntBits(value); }

    public String toString() { return toString(value); }

    public Float(double value) { this((float) value); }

    public boolean isNaN() { return isNaN(value); }

    public boolean isInfinite() { return isInfinite(value); }

    public static Float valueOf(float value) { return new Float(value); }

    public static float parseFloat(String text) { return (float) FloatText.parse(text, true); }

    public static boolean isNaN(float value) { return value != value; }

    public static boolean isInfinite(float value) { return Math.abs(value) > MAX_VALUE; }

    /** NaN is the greatest, and negative zero is less than zero. */
    public static int compare(float a, float b) {
        return a < b ? -1 : a > b ? 1 : Long.compare(floatToIntBits(a), floatToIntBits(b));
    }

    public static int floatToIntBits(float value) {
        return isNaN(value) ? 0x7fc00000 : floatToRawIntBits(value);
    }

    public static native int floatToRawIntBits(float value);
    public static native float intBitsToFloat(int bits);

    public static boolean isFinite(float value) { return Math.abs(value) <= MAX_VALUE; }

    public static float sum(float a, float b) { return a + b; }

    public static float max(float a, float b) { return Math.max(a, b); }

    public static float min(float a, float b) { return Math.min(a, b); }

    public static String toHexString(float value) { return FloatText.hexadecimal(value, MIN_EXPONENT); }
}
