package java.util.stream;

import java.util.Comparator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.LongConsumer;

/** The numbers from a first to a last. It is never made empty, so the last may be the largest long. */
final class LongRange implements Spliterator.OfLong {
    private long coming;
    private final long last;
    private boolean hasEnded;

    LongRange(long first, long last) {
        coming = first;
        this.last = last;
    }

    public boolean tryAdvance(LongConsumer action) {
        Objects.requireNonNull(action);
        if (hasEnded) return false;
        hasEnded = coming == last;
        action.accept(coming++);
        return true;
    }

    public void forEachRemaining(LongConsumer action) {
        Objects.requireNonNull(action);
        if (hasEnded) return;
        hasEnded = true;
        for (long i = coming, end = last; i < end; i++) action.accept(i);
        action.accept(last);
    }

    public Spliterator.OfLong trySplit() {
        long size = estimateSize();
        if (size < 2) return null;
        long first = coming;
        coming += size / 2;
        return new LongRange(first, coming - 1);
    }

    private boolean isTooLongToCount() { return !hasEnded && last - coming + 1 <= 0; }

    public long estimateSize() { return hasEnded ? 0 : isTooLongToCount() ? Long.MAX_VALUE : last - coming + 1; }

    public int characteristics() {
        return ORDERED | NONNULL | IMMUTABLE | (isTooLongToCount() ? 0 : DISTINCT | SORTED | SIZED | SUBSIZED);
    }

    public Comparator<? super Long> getComparator() { return null; }
}
