package java.util;

import java.io.Serializable;
import java.util.random.RandomGenerator;

/** The linear congruential generator that the Java API specifies, so seeds give Java's numbers. */
public class Random implements RandomGenerator, Serializable {
    private static final long MULTIPLIER = 0x5deece66dL, MASK = (1L << 48) - 1;

    private static long unseeded;

    private long state;
    private double spareGaussian;
    private boolean hasSpareGaussian;

    /** Each gets a different seed, and the same one in every run. */
    public Random() { this(++unseeded * 0x2545f4914f6cdd1dL); }

    public Random(long seed) { setSeed(seed); }

    public void setSeed(long seed) {
        state = (seed ^ MULTIPLIER) & MASK;
        hasSpareGaussian = false;
    }

    protected int next(int bits) {
        return (int) ((state = state * MULTIPLIER + 11 & MASK) >>> 48 - bits);
    }

    public int nextInt() { return next(32); }

    public int nextInt(int bound) {
        if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
        if ((bound & bound - 1) == 0) return (int) ((long) bound * next(31) >> 31);
        while (true) {
            // A draw from the last, incomplete run of the range would bias the result.
            int draw = next(31), runStart = draw - draw % bound;
            if (runStart <= Integer.MAX_VALUE - (bound - 1)) return draw - runStart;
        }
    }

    public long nextLong() { return ((long) next(32) << 32) + next(32); }

    public boolean nextBoolean() { return next(1) != 0; }

    public float nextFloat() { return next(24) * 0x1p-24f; }

    public double nextDouble() { return (((long) next(26) << 27) + next(27)) * 0x1p-53; }

    public void nextBytes(byte[] bytes) {
        for (int i = 0, bits = 0; i < bytes.length; i++) {
            bits = i % 4 == 0 ? nextInt() : bits >> 8;
            bytes[i] = (byte) bits;
        }
    }

    /** The polar method, which makes two at a time. */
    public double nextGaussian() {
        hasSpareGaussian = !hasSpareGaussian;
        if (!hasSpareGaussian) return spareGaussian;
        while (true) {
            double x = 2 * nextDouble() - 1, y = 2 * nextDouble() - 1, square = x * x + y * y;
            if (square >= 1 || square == 0) continue;
            double scale = Math.sqrt(-2 * StrictMath.log(square) / square);
            spareGaussian = y * scale;
            return x * scale;
        }
    }
}
