package java.util;

import aliasc.CompensatedSum;
import java.util.function.DoubleConsumer;

/** The count, sum and extremes of some numbers. */
public class DoubleSummaryStatistics implements DoubleConsumer {
    private final CompensatedSum sum = new CompensatedSum();
    private long count;
    private double min = Double.POSITIVE_INFINITY, max = Double.NEGATIVE_INFINITY;

    public DoubleSummaryStatistics() {}

    public DoubleSummaryStatistics(long count, double min, double max, double sum) {
        if (count < 0) throw new IllegalArgumentException("Negative count value");
        if (count == 0) return;
        if (min > max) throw new IllegalArgumentException("Minimum greater than maximum");
        if (Double.isNaN(min) != Double.isNaN(max) || Double.isNaN(min) != Double.isNaN(sum)) {
            throw new IllegalArgumentException("Some, not all, of the minimum, maximum, or sum is NaN");
        }
        include(count, min, max);
        this.sum.set(sum);
    }

    private void include(long howMany, double least, double greatest) {
        count += howMany;
        min = Math.min(min, least);
        max = Math.max(max, greatest);
    }

    public void accept(double value) {
        include(1, value, value);
        sum.add(value);
    }

    public void combine(DoubleSummaryStatistics other) {
        include(other.count, other.min, other.max);
        sum.add(other.sum);
    }

    public final long getCount() { return count; }

    public final double getSum() { return sum.total(); }

    public final double getMin() { return min; }

    public final double getMax() { return max; }

    public final double getAverage() { return count > 0 ? getSum() / count : 0; }

    public String toString() {
        return String.format("%s{count=%d, sum=%f, min=%f, average=%f, max=%f}",
                getClass().getSimpleName(), count, getSum(), min, getAverage(), max);
    }
}
