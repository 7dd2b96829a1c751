package java.util.random;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Everything that follows from a source of random longs. A seed gives the JDK's numbers. */
public interface RandomGenerator {
    long nextLong();

    default boolean isDeprecated() { return false; }

    default int nextInt() { return (int) (nextLong() >>> 32); }

    default boolean nextBoolean() { return nextInt() < 0; }

    default float nextFloat() { return (nextInt() >>> 8) * 0x1p-24f; }

    default double nextDouble() { return (nextLong() >>> 11) * 0x1p-53; }

    default void nextBytes(byte[] bytes) {
        long bits = 0;
        for (int i = 0; i < bytes.length; i++) {
            bits = i % 8 == 0 ? nextLong() : bits >> 8;
            bytes[i] = (byte) bits;
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) throw new IllegalArgumentException(otherwise);
    }

    private static void requireRange(boolean holds) { require(holds, "bound must be greater than origin"); }

    private static void requireFiniteRange(double origin, double bound) {
        requireRange(origin < bound && bound - origin < Double.POSITIVE_INFINITY);
    }

    private static void requireFiniteBound(double bound) {
        require(bound > 0 && bound < Double.POSITIVE_INFINITY, "bound must be finite and positive");
    }

    default int nextInt(int bound) {
        require(bound > 0, "bound must be positive");
        return intBetween(0, bound);
    }

    default int nextInt(int origin, int bound) {
        requireRange(origin < bound);
        return intBetween(origin, bound);
    }

    private int intBetween(int origin, int bound) {
        int width = bound - origin;
        if ((width & width - 1) == 0) return origin + (nextInt() & width - 1);
        while (true) {
            int draw = nextInt(), positive = draw >>> 1;
            if (width < 0 && draw >= origin && draw < bound) return draw;
            // A draw from the last, incomplete run of the width would bias the result.
            if (width > 0 && positive - positive % width <= Integer.MAX_VALUE - (width - 1)) {
                return origin + positive % width;
            }
        }
    }

    default long nextLong(long bound) {
        require(bound > 0, "bound must be positive");
        return longBetween(0, bound);
    }

    default long nextLong(long origin, long bound) {
        requireRange(origin < bound);
        return longBetween(origin, bound);
    }

    private long longBetween(long origin, long bound) {
        long width = bound - origin;
        if ((width & width - 1) == 0) return origin + (nextLong() & width - 1);
        while (true) {
            long draw = nextLong(), positive = draw >>> 1;
            if (width < 0 && draw >= origin && draw < bound) return draw;
            if (width > 0 && positive - positive % width <= Long.MAX_VALUE - (width - 1)) {
                return origin + positive % width;
            }
        }
    }

    // Rounding can reach the bound, which is then replaced with the number just below it.

    default float nextFloat(float bound) {
        requireFiniteBound(bound);
        return Math.min(nextFloat() * bound, Math.nextDown(bound));
    }

    default float nextFloat(float origin, float bound) {
        requireRange(origin < bound && bound - origin < Float.POSITIVE_INFINITY);
        return Math.min(nextFloat() * (bound - origin) + origin, Math.nextDown(bound));
    }

    default double nextDouble(double bound) {
        requireFiniteBound(bound);
        return Math.min(nextDouble() * bound, Math.nextDown(bound));
    }

    default double nextDouble(double origin, double bound) {
        requireFiniteRange(origin, bound);
        return doubleBetween(origin, bound);
    }

    private double doubleBetween(double origin, double bound) {
        return Math.min(nextDouble() * (bound - origin) + origin, Math.nextDown(bound));
    }

    private static LongStream times(long count) {
        require(count >= 0, "size must be non-negative");
        return LongStream.range(0, count).unordered();
    }

    default IntStream ints() { return ints(Long.MAX_VALUE); }

    default IntStream ints(long count) { return times(count).mapToInt(i -> nextInt()); }

    default IntStream ints(int origin, int bound) { return ints(Long.MAX_VALUE, origin, bound); }

    default IntStream ints(long count, int origin, int bound) {
        LongStream times = times(count);
        requireRange(origin < bound);
        return times.mapToInt(i -> intBetween(origin, bound));
    }

    default LongStream longs() { return longs(Long.MAX_VALUE); }

    default LongStream longs(long count) { return times(count).map(i -> nextLong()); }

    default LongStream longs(long origin, long bound) { return longs(Long.MAX_VALUE, origin, bound); }

    default LongStream longs(long count, long origin, long bound) {
        LongStream times = times(count);
        requireRange(origin < bound);
        return times.map(i -> longBetween(origin, bound));
    }

    default DoubleStream doubles() { return doubles(Long.MAX_VALUE); }

    default DoubleStream doubles(long count) { return times(count).mapToDouble(i -> nextDouble()); }

    default DoubleStream doubles(double origin, double bound) { return doubles(Long.MAX_VALUE, origin, bound); }

    default DoubleStream doubles(long count, double origin, double bound) {
        LongStream times = times(count);
        requireFiniteRange(origin, bound);
        return times.mapToDouble(i -> doubleBetween(origin, bound));
    }
}
