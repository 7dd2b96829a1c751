package java.util;

import java.util.random.RandomGenerator;

/** The SplitMix generator: a counter with an odd step, whose bits are then mixed. */
public final class SplittableRandom implements RandomGenerator {
    private static final long GOLDEN_STEP = 0x9e3779b97f4a7c15L;

    private static long unseeded;

    private long state;
    private final long step;

    /** Each gets a different seed, and the same one in every run. */
    public SplittableRandom() { this(mix(++unseeded)); }

    public SplittableRandom(long seed) { this(seed, GOLDEN_STEP); }

    private SplittableRandom(long state, long step) {
        this.state = state;
        this.step = step;
    }

    private static long fold(long bits, int shift) { return bits ^ bits >>> shift; }

    private static long mix(long bits) {
        return fold(fold(fold(bits, 30) * 0xbf58476d1ce4e5b9L, 27) * 0x94d049bb133111ebL, 31);
    }

    public long nextLong() { return mix(state += step); }

    public int nextInt() {
        return (int) (fold(fold(state += step, 33) * 0x62a9d9ed799705f5L, 28) * 0xcb24d0a5c88c35b3L >>> 32);
    }

    public SplittableRandom split() {
        long seed = nextLong();
        long newStep = fold(fold(fold(state += step, 33) * 0xff51afd7ed558ccdL, 33) * 0xc4ceb9fe1a85ec53L, 33) | 1;
        // A step with long runs of equal bits mixes poorly.
        boolean isTooRegular = Long.bitCount(fold(newStep, 1)) < 24;
        return new SplittableRandom(seed, isTooRegular ? newStep ^ 0xaaaaaaaaaaaaaaaaL : newStep);
    }
}
