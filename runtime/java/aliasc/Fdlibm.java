package aliasc;

/**
 * The functions that the host lacks or rounds differently. Java defines their results to be those of
 * the fdlibm algorithms, so the coefficients, the thresholds and the order of operations are fixed.
 */
public final class Fdlibm {
    /** The logarithm of two, split so that a small multiple of the first part is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1, LN2_LOW = 0x1.a39ef35793c76p-33;
    private static final double LG1 = 0x1.5555555555593p-1, LG2 = 0x1.999999997fa04p-2, LG3 = 0x1.2492494229359p-2,
            LG4 = 0x1.c71c51d8e78afp-3, LG5 = 0x1.7466496cb03dep-3, LG6 = 0x1.39a09d078c69fp-3,
            LG7 = 0x1.2f112df3e5244p-3;
    /** Above it, exp overflows. */
    private static final double LARGEST_POWER = 0x1.62e42fefa39efp9;

    private static int highWord(double x) { return (int) (Double.doubleToRawLongBits(x) >> 32); }

    private static double withHighWord(int high) { return Double.longBitsToDouble((long) high << 32); }

    private static int exponent(double x) {
        return x < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p54) - 54 : Math.getExponent(x);
    }

    /** Writes x as 2^k (1 + f) with 1 + f near 1, and sums a series in s = f / (2 + f). */
    public static double log(double x) {
        if (!(x > 0) || x > Double.MAX_VALUE) return Math.log(x);
        int k = exponent(x);
        int fraction = highWord(Math.scalb(x, -k)) & 0xfffff;
        if (fraction >= 0x6a09c) k++;
        double f = Math.scalb(x, -k) - 1, low = k * LN2_LOW, loss;
        if ((fraction + 2 & 0xfffff) < 3) {
            loss = f * f * (0.5 - 0.33333333333333333 * f) - low;
        } else {
            double s = f / (2 + f), z = s * s, w = z * z, halfSquare = 0.5 * f * f;
            double series = z * (LG1 + w * (LG3 + w * (LG5 + w * LG7))) + w * (LG2 + w * (LG4 + w * LG6));
            boolean isFar = fraction >= 0x6147a && fraction <= 0x6b851;
            loss = isFar ? halfSquare - (s * (halfSquare + series) + low) : s * (f - series) - low;
        }
        return k * LN2_HIGH - (loss - f);
    }

    /** As log, with a correction for what rounding took from 1 + x. */
    public static double log1p(double x) {
        if (!(x > -1) || x > Double.MAX_VALUE) return Math.log(1 + x);
        if (Math.abs(x) < 0x1p-29) return Math.abs(x) < 0x1p-54 ? x : x - x * x * 0.5;
        int k = 0;
        double f = x, correction = 0;
        boolean isTiny = false;
        if (x > 0 ? highWord(x) >= 0x3fda827a : highWord(x) > 0xbfd2bec3) {
            double sum = x < 0x1p53 ? 1 + x : x;
            k = Math.getExponent(sum);
            if (x < 0x1p53) correction = (k > 0 ? 1 - (sum - x) : x - (sum - 1)) / sum;
            int fraction = highWord(sum) & 0xfffff;
            if (fraction >= 0x6a09e) k++;
            isTiny = fraction == 0 || fraction > 0xffffc;
            f = Math.scalb(sum, -k) - 1;
        }
        double low = k == 0 ? 0 : k * LN2_LOW + correction, halfSquare = 0.5 * f * f;
        if (isTiny) return k * LN2_HIGH - ((halfSquare * (1 - 0.66666666666666666 * f) - low) - f);
        double s = f / (2 + f), z = s * s;
        double series = z * (LG1 + z * (LG2 + z * (LG3 + z * (LG4 + z * (LG5 + z * (LG6 + z * LG7))))));
        return k * LN2_HIGH - ((halfSquare - (s * (halfSquare + series) + low)) - f);
    }

    public static double log10(double x) {
        if (!(x > 0) || x > Double.MAX_VALUE) return Math.log10(x);
        int k = exponent(x) + (x < 1 ? 1 : 0);
        return k * 0x1.9fef311f12b36p-42 + 0x1.bcb7b1526e50ep-2 * log(Math.scalb(x, -k)) + k * 0x1.34413509f6p-2;
    }

    /** The multiple of ln 2 that is taken from an argument of exp. */
    private static int twos(double x) {
        int size = highWord(Math.abs(x)), sign = x < 0 ? -1 : 1;
        return size <= 0x3fd62e42 ? 0 : size < 0x3ff0a2b2 ? sign : (int) (0x1.71547652b82fep0 * x + 0.5 * sign);
    }

    /** Writes x as k ln 2 + r, approximates exp(r) by a rational function, and scales that by 2^k. */
    public static double exp(double x) {
        if (!(x <= LARGEST_POWER && x >= -0x1.74910d52d3051p9)) return Math.exp(x);
        if (Math.abs(x) < 0x1p-28) return 1 + x;
        int k = twos(x);
        double high = x - k * LN2_HIGH, low = k * LN2_LOW, r = high - low, t = r * r;
        double c = r - t * (0x1.555555555553ep-3 + t * (-0x1.6c16c16bebd93p-9 + t * (0x1.1566aaf25de2cp-14
                + t * (-0x1.bbd41c5d26bf1p-20 + t * 0x1.6376972bea4dp-25))));
        return Math.scalb(1 - ((low - r * c / (2 - c)) - high), k);
    }

    /** As exp, with a function that keeps the precision of a small result. */
    public static double expm1(double x) {
        if (x != x || Math.abs(x) < 0x1p-54) return x;
        if (x > LARGEST_POWER) return Double.POSITIVE_INFINITY;
        if (highWord(-x) >= 0x4043687a) return -1;
        int k = twos(x);
        double high = x - k * LN2_HIGH, r = high - k * LN2_LOW, correction = (high - r) - k * LN2_LOW;
        double half = 0.5 * r, h = r * half;
        double series = 1 + h * (-0x1.11111111110f4p-5 + h * (0x1.a01a019fe5585p-10 + h * (-0x1.4ce199eaadbb7p-14
                + h * (0x1.0cfca86e65239p-18 + h * -0x1.afdb76e09c32dp-23))));
        double t = 3 - series * half, error = h * ((series - t) / (6 - r * t));
        if (k == 0) return r - (r * error - h);
        error = r * (error - correction) - correction - h;
        if (k == -1) return 0.5 * (r - error) - 0.5;
        if (k == 1) return r < -0.25 ? -2 * (error - (r + 0.5)) : 1 + 2 * (r - error);
        if (k < 0 || k > 56) return Math.scalb(1 - (error - r), k) - 1;
        double unit = Math.scalb(1.0, -k);
        return Math.scalb(k < 20 ? (1 - unit) - (error - r) : (r - (error + unit)) + 1, k);
    }

    public static double sinh(double x) {
        double size = Math.abs(x);
        if (x != x || size < 0x1p-28) return x;
        if (size >= 22) return Math.copySign(halfExp(size), x);
        double t = expm1(size);
        return Math.copySign(0.5, x) * (size < 1 ? 2 * t - t * t / (t + 1) : t + t / (t + 1));
    }

    public static double cosh(double x) {
        double size = Math.abs(x);
        if (x != x) return x;
        if (size >= 22) return halfExp(size);
        if (highWord(size) >= 0x3fd62e43) return 0.5 * exp(size) + 0.5 / exp(size);
        double t = expm1(size), w = 1 + t;
        return size < 0x1p-55 ? w : 1 + t * t / (w + w);
    }

    /** Half of exp(x), which may be finite when exp(x) is not. */
    private static double halfExp(double x) {
        return highWord(x) < 0x40862e42 ? 0.5 * exp(x) : 0.5 * exp(0.5 * x) * exp(0.5 * x);
    }

    public static double tanh(double x) {
        double size = Math.abs(x);
        if (x != x || size < 0x1p-55) return x;
        if (size >= 22) return Math.signum(x);
        double t = expm1(size >= 1 ? 2 * size : -2 * size);
        return Math.copySign(size >= 1 ? 1 - 2 / (t + 2) : -t / (t + 2), x);
    }

    /** A guess from a third of the exponent, improved to 23 bits, and then one step of Newton's method. */
    public static double cbrt(double x) {
        if (x == 0 || !Double.isFinite(x)) return x;
        double size = Math.abs(x);
        double root = withHighWord(
                size < Double.MIN_NORMAL ? highWord(size * 0x1p54) / 3 + 696219795 : highWord(size) / 3 + 715094163);
        double s = 19.0 / 35 + root * root / size * root;
        root *= 5.0 / 14 + 45.0 / 28 / (s + 99.0 / 70 + -864.0 / 1225 / s);
        root = withHighWord(highWord(root) + 1);
        double quotient = size / (root * root);
        return Math.copySign(root + root * ((quotient - root) / (root + root + quotient)), x);
    }

    /** Splits the larger terms in two, so that their products are exact. */
    public static double hypot(double x, double y) {
        if (Double.isInfinite(x) || Double.isInfinite(y)) return Double.POSITIVE_INFINITY;
        double a = Math.max(Math.abs(x), Math.abs(y)), b = Math.min(Math.abs(x), Math.abs(y));
        if (a != a || b == 0 || highWord(a) - highWord(b) > 60 << 20) return a + b;
        double scale = a > 0x1p500 ? 0x1p-600 : b < Double.MIN_NORMAL ? 0x1p1022 : b < 0x1p-500 ? 0x1p600 : 1;
        a *= scale;
        b *= scale;
        double gap = a - b, top = withHighWord(highWord(a));
        if (gap > b) return Math.sqrt(top * top - (b * -b - (a - top) * (a + top))) / scale;
        double bTop = withHighWord(highWord(b));
        return Math.sqrt(2 * top * bTop - (gap * -gap - (2 * top * (b - bTop) + 2 * (a - top) * b))) / scale;
    }
}
