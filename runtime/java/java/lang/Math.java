package java.lang;

import aliasc.Fdlibm;
import aliasc.Host;
import java.math.BigDecimal;
import java.util.Random;

public final class Math {
    public static final double E = 2.718281828459045, PI = 3.141592653589793;

    private static Random generator;

    private Math() {}

    public static native double sqrt(double x);
    public static native double sin(double x);
    public static native double cos(double x);
    public static native double tan(double x);
    public static native double asin(double x);
    public static native double acos(double x);
    public static native double atan(double x);
    public static native double atan2(double y, double x);
    public static native double exp(double x);
    public static native double log(double x);
    public static native double log10(double x);
    public static native double floor(double x);
    public static native double ceil(double x);
    public static native double rint(double x);
    public static native double abs(double x);
    public static native float abs(float x);

    /** C gives 1 for the powers of one that Java leaves undefined. */
    public static double pow(double x, double y) {
        return abs(x) == 1 && y - y != 0 ? Double.NaN : Host.pow(x, y);
    }

    public static int abs(int x) { return x < 0 ? -x : x; }

    public static long abs(long x) { return x < 0 ? -x : x; }

    public static int max(int a, int b) { return a > b ? a : b; }

    public static long max(long a, long b) { return a > b ? a : b; }

    public static float max(float a, float b) { return (float) max((double) a, (double) b); }

    /** Adding makes NaN win, and positive zero win over negative. */
    public static double max(double a, double b) {
        return a > b ? a : b > a ? b : a == b && a != 0 ? a : a + b;
    }

    public static int min(int a, int b) { return a < b ? a : b; }

    public static long min(long a, long b) { return a < b ? a : b; }

    public static float min(float a, float b) { return (float) min((double) a, (double) b); }

    public static double min(double a, double b) { return a < b ? a : b < a ? b : -max(-a, -b); }

    public static long round(double x) {
        double below = floor(x);
        return (long) (x - below >= 0.5 ? below + 1 : below);
    }

    public static int round(float x) { return (int) (double) round((double) x); }

    public static double signum(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }

    public static float signum(float x) { return x > 0 ? 1 : x < 0 ? -1 : x; }

    public static double toRadians(double degrees) { return degrees * (PI / 180); }

    public static double toDegrees(double radians) { return radians * (180 / PI); }

    public static double hypot(double x, double y) { return Fdlibm.hypot(x, y); }
    public static double cbrt(double x) { return Fdlibm.cbrt(x); }
    public static double expm1(double x) { return Fdlibm.expm1(x); }
    public static double log1p(double x) { return Fdlibm.log1p(x); }
    public static double sinh(double x) { return Fdlibm.sinh(x); }
    public static double cosh(double x) { return Fdlibm.cosh(x); }
    public static double tanh(double x) { return Fdlibm.tanh(x); }

    public static int floorDiv(int a, int b) { return (int) floorDiv((long) a, (long) b); }

    public static long floorDiv(long a, long b) {
        return a % b != 0 && (a ^ b) < 0 ? a / b - 1 : a / b;
    }

    public static int floorMod(int a, int b) { return a - floorDiv(a, b) * b; }

    public static long floorMod(long a, long b) { return a - floorDiv(a, b) * b; }

    public static long floorDiv(long a, int b) { return floorDiv(a, (long) b); }

    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }

    public static double random() {
        if (generator == null) generator = new Random();
        return generator.nextDouble();
    }

    // Arithmetic that refuses to overflow.

    public static int toIntExact(long x) {
        if ((int) x != x) throw new ArithmeticException("integer overflow");
        return (int) x;
    }

    private static long unless(boolean overflows, long result) {
        if (overflows) throw new ArithmeticException("long overflow");
        return result;
    }

    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static int incrementExact(int a) { return addExact(a, 1); }
    public static int decrementExact(int a) { return subtractExact(a, 1); }
    public static int negateExact(int a) { return subtractExact(0, a); }
    public static long addExact(long a, long b) { return unless(a + b < a != b < 0, a + b); }
    public static long subtractExact(long a, long b) { return unless(a - b > a != b < 0, a - b); }
    public static long multiplyExact(long a, long b) { return unless(multiplyHigh(a, b) != a * b >> 63, a * b); }
    public static long multiplyExact(long a, int b) { return multiplyExact(a, (long) b); }
    public static long incrementExact(long a) { return addExact(a, 1); }
    public static long decrementExact(long a) { return subtractExact(a, 1); }
    public static long negateExact(long a) { return subtractExact(0, a); }
    public static long multiplyFull(int a, int b) { return (long) a * b; }

    public static int absExact(int a) {
        if (a != Integer.MIN_VALUE) return abs(a);
        throw new ArithmeticException("Overflow to represent absolute value of Integer.MIN_VALUE");
    }

    public static long absExact(long a) {
        if (a != Long.MIN_VALUE) return abs(a);
        throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
    }

    /** Long multiplication with two digits of 32 bits, of which the upper one is signed. */
    public static long multiplyHigh(long a, long b) {
        long aLow = a & 0xffffffffL, bLow = b & 0xffffffffL;
        long first = (a >> 32) * bLow + (aLow * bLow >>> 32), second = aLow * (b >> 32) + (first & 0xffffffffL);
        return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
    }

    // The parts and the neighbours of a floating-point number.

    public static double copySign(double magnitude, double sign) {
        return Double.doubleToRawLongBits(sign) < 0 ? -abs(magnitude) : abs(magnitude);
    }

    public static float copySign(float magnitude, float sign) {
        return Float.floatToRawIntBits(sign) < 0 ? -abs(magnitude) : abs(magnitude);
    }

    public static int getExponent(double x) { return (int) (Double.doubleToRawLongBits(x) >> 52 & 0x7ff) - 1023; }

    public static int getExponent(float x) { return (Float.floatToRawIntBits(x) >> 23 & 0xff) - 127; }

    public static double ulp(double x) {
        return Double.isFinite(x) ? scalb(1.0, max(getExponent(x), Double.MIN_EXPONENT) - 52) : abs(x);
    }

    public static float ulp(float x) {
        return Float.isFinite(x) ? scalb(1.0f, max(getExponent(x), Float.MIN_EXPONENT) - 23) : abs(x);
    }

    public static double nextUp(double x) {
        if (!(x < Double.POSITIVE_INFINITY)) return x;
        return x == 0 ? Double.MIN_VALUE : Double.longBitsToDouble(Double.doubleToRawLongBits(x) + (x > 0 ? 1 : -1));
    }

    public static float nextUp(float x) {
        if (!(x < Float.POSITIVE_INFINITY)) return x;
        return x == 0 ? Float.MIN_VALUE : Float.intBitsToFloat(Float.floatToRawIntBits(x) + (x > 0 ? 1 : -1));
    }

    public static double nextDown(double x) { return -nextUp(-x); }

    public static float nextDown(float x) { return -nextUp(-x); }

    public static double nextAfter(double x, double goal) {
        return x < goal ? nextUp(x) : x > goal ? nextDown(x) : x == goal ? goal : Double.NaN;
    }

    public static float nextAfter(float x, double goal) {
        return x < goal ? nextUp(x) : x > goal ? nextDown(x) : x == goal ? (float) goal : Float.NaN;
    }

    /** The odd part comes first, so that only the last step of a small result is rounded. */
    public static double scalb(double x, int power) {
        power = max(-2200, min(power, 2200));
        x *= Double.longBitsToDouble(1023L + power % 1000 << 52);
        for (int steps = abs(power / 1000); steps > 0; steps--) x *= power < 0 ? 0x1p-1000 : 0x1p1000;
        return x;
    }

    public static float scalb(float x, int power) { return (float) scalb((double) x, max(-400, min(power, 400))); }

    public static double IEEEremainder(double x, double y) {
        // The remainder by 2y tells an odd quotient from an even one, which decides a tie.
        double size = abs(y), rest = abs(x) % (2 * size);
        boolean isOdd = rest >= size;
        if (isOdd) rest -= size;
        if (rest > size - rest || rest == size - rest && isOdd) rest -= size;
        return Double.doubleToRawLongBits(x) < 0 ? -rest : rest;
    }

    public static double fma(double a, double b, double c) {
        if (!Double.isFinite(a) || !Double.isFinite(b) || a == 0 || b == 0) return a * b + c;
        return Double.isFinite(c) ? exactSum(a, b, c).doubleValue() : c;
    }

    public static float fma(float a, float b, float c) {
        if (!Float.isFinite(a) || !Float.isFinite(b) || a == 0 || b == 0) return a * b + c;
        return Float.isFinite(c) ? exactSum(a, b, c).floatValue() : c;
    }

    private static Number exactSum(double a, double b, double c) {
        return new BigDecimal(a).multiply(new BigDecimal(b)).add(new BigDecimal(c));
    }
}
