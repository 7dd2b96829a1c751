package java.util.stream;

import aliasc.CompensatedSum;

/**
 * A count and a sum. The summary statistics would do, but a program that has one of those also
 * has the formatter that prints it.
 */
final class Total {
    private final CompensatedSum ofDoubles = new CompensatedSum();
    long count, ofIntegers;

    void add(long value) {
        count++;
        ofIntegers += value;
    }

    void add(double value) {
        count++;
        ofDoubles.add(value);
    }

    Total add(Total other) {
        count += other.count;
        ofIntegers += other.ofIntegers;
        ofDoubles.add(other.ofDoubles);
        return this;
    }

    double ofDoubles() { return ofDoubles.total(); }

    double averageOfIntegers() { return count == 0 ? 0 : (double) ofIntegers / count; }

    double averageOfDoubles() { return count == 0 ? 0 : ofDoubles() / count; }
}
