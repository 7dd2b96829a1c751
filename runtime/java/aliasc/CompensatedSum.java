package aliasc;

/** Kahan's summation, which every sum of doubles in a stream uses. */
public final class CompensatedSum {
    /** The sum is too large by about the error. */
    private double sum, error;
    /** Compensation turns an infinite sum into NaN, and this one keeps it. */
    private double plainSum;

    public void set(double value) { sum = plainSum = value; }

    public void add(double value) {
        plainSum += value;
        compensate(value);
    }

    public void add(CompensatedSum other) {
        plainSum += other.plainSum;
        compensate(other.sum);
        compensate(-other.error);
    }

    private void compensate(double value) {
        double corrected = value - error, next = sum + corrected;
        error = next - sum - corrected;
        sum = next;
    }

    public double total() {
        double total = sum - error;
        return Double.isNaN(total) && Double.isInfinite(plainSum) ? plainSum : total;
    }
}
