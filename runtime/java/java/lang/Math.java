package java.lang;

import aliasc.Host;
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

    public static double hypot(double x, double y) {
        if (Double.isInfinite(x) || Double.isInfinite(y)) return Double.POSITIVE_INFINITY;
        // Scaling by a power of two is exact, and keeps the squares in range.
        double larger = max(abs(x), abs(y)), scale = larger > 0x1p500 ? 0x1p-600 : larger < 0x1p-500 ? 0x1p600 : 1;
        return sqrt(x * scale * (x * scale) + y * scale * (y * scale)) / scale;
    }

    /** A step of Newton's method mends the error in the exponent. */
    public static double cbrt(double x) {
        if (x == 0 || x - x != 0) return x;
        double root = signum(x) * pow(abs(x), 1.0 / 3);
        return root - (root - x / (root * root)) / 3;
    }

    public static int floorDiv(int a, int b) { return (int) floorDiv((long) a, (long) b); }

    public static long floorDiv(long a, long b) {
        return a % b != 0 && (a ^ b) < 0 ? a / b - 1 : a / b;
    }

    public static int floorMod(int a, int b) { return a - floorDiv(a, b) * b; }

    public static long floorMod(long a, long b) { return a - floorDiv(a, b) * b; }

    public static double random() {
        if (generator == null) generator = new Random();
        return generator.nextDouble();
    }
}
