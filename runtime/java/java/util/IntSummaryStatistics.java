package java.util;

import java.util.function.IntConsumer;

/** The count, sum and extremes of some numbers. */
public class IntSummaryStatistics implements IntConsumer {
    private long count, sum;
    private int min = Integer.MAX_VALUE, max = Integer.MIN_VALUE;

    public IntSummaryStatistics() {}

    public IntSummaryStatistics(long count, int min, int max, long sum) {
        if (count < 0) throw new IllegalArgumentException("Negative count value");
        if (count > 0 && min > max) throw new IllegalArgumentException("Minimum greater than maximum");
        if (count > 0) include(count, min, max, sum);
    }

    private void include(long howMany, int least, int greatest, long total) {
        count += howMany;
        sum += total;
        if (least < min) min = least;
        if (greatest > max) max = greatest;
    }

    public void accept(int value) { include(1, value, value, value); }

    public void combine(IntSummaryStatistics other) { include(other.count, other.min, other.max, other.sum); }

    public final long getCount() { return count; }

    public final long getSum() { return sum; }

    public final int getMin() { return min; }

    public final int getMax() { return max; }

    public final double getAverage() { return count > 0 ? (double) sum / count : 0; }

    public String toString() {
        return getClass().getSimpleName() + "{count=" + count + ", sum=" + sum + ", min=" + min
                + ", average=" + String.format("%f", getAverage()) + ", max=" + max + "}";
    }
}
