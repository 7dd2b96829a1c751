package java.util.concurrent;

import java.util.Random;

/** The generator of the only thread. It cannot be seeded, so its numbers need not be the JDK's. */
public class ThreadLocalRandom extends Random {
    private static ThreadLocalRandom current;

    private ThreadLocalRandom() {}

    public static ThreadLocalRandom current() {
        return current != null ? current : (current = new ThreadLocalRandom());
    }

    /** Only the constructor may call it. */
    public void setSeed(long seed) {
        if (current != null) throw new UnsupportedOperationException();
        super.setSeed(seed);
    }

    public double nextGaussian(double mean, double deviation) {
        if (deviation < 0) throw new IllegalArgumentException("standard deviation must be non-negative");
        return mean + deviation * nextGaussian();
    }

    public double nextExponential() { return -Math.log(1 - nextDouble()); }
}
