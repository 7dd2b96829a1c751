package java.util.stream;

import java.util.Comparator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.IntConsumer;

/** The numbers from a first to a last. It is never made empty, so the last may be the largest int. */
final class IntRange implements Spliterator.OfInt {
    private int coming;
    private final int last;
    private boolean hasEnded;

    IntRange(int first, int last) {
        coming = first;
        this.last = last;
    }

    public boolean tryAdvance(IntConsumer action) {
        Objects.requireNonNull(action);
        if (hasEnded) return false;
        hasEnded = coming == last;
        action.accept(coming++);
        return true;
    }

    public void forEachRemaining(IntConsumer action) {
        Objects.requireNonNull(action);
        if (hasEnded) return;
        hasEnded = true;
        for (int i = coming, end = last; i < end; i++) action.accept(i);
        action.accept(last);
    }

    public Spliterator.OfInt trySplit() {
        long size = estimateSize();
        if (size < 2) return null;
        int first = coming;
        coming += size / 2;
        return new IntRange(first, coming - 1);
    }

    public long estimateSize() { return hasEnded ? 0 : 1L + last - coming; }

    public int characteristics() { return ORDERED | DISTINCT | SORTED | SIZED | SUBSIZED | NONNULL | IMMUTABLE; }

    public Comparator<? super Integer> getComparator() { return null; }
}
