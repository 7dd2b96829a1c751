package java.util.stream;

import java.util.Comparator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** The spliterator of a stream. To give one element, it has the source push until some reach a buffer. */
abstract class Puller<T> {
    private final Flow flow;
    private final Buffer<T> buffer;
    private Sink<?> entry;
    private int taken;
    private boolean hasEnded;

    Puller(Flow flow, Buffer<T> buffer) {
        if (!flow.hasStages()) flow.checkSource();
        this.flow = flow;
        this.buffer = buffer;
    }

    /** The index of the next element in the buffer, or -1. */
    final int pull(Object action) {
        Objects.requireNonNull(action);
        if (taken == buffer.size) taken = buffer.size = 0;
        while (buffer.size == 0 && !hasEnded) {
            if (entry == null) entry = flow.open(buffer);
            hasEnded = entry.isSatisfied() || !flow.pushOne(entry);
            if (hasEnded) entry.end();
        }
        return buffer.size == 0 ? -1 : taken++;
    }

    /** If nothing has been pulled yet, runs the whole flow into a sink with no buffering. */
    final boolean runWhole(Object action, Sink<T> sink) {
        Objects.requireNonNull(action);
        if (entry != null || hasEnded) return false;
        hasEnded = true;
        flow.run(sink);
        return true;
    }

    public final long estimateSize() {
        long size = flow.exactSize();
        return size != Flow.UNKNOWN_SIZE ? size : flow.source().estimateSize();
    }

    public final int characteristics() {
        int ofSource = flow.source().characteristics();
        if (!flow.hasStages()) return ofSource;
        return (flow.traits & Spliterator.SIZED) == 0 ? flow.traits : flow.traits | ofSource & Spliterator.SUBSIZED;
    }

    public final Comparator<? super T> getComparator() {
        if ((characteristics() & Spliterator.SORTED) == 0) throw new IllegalStateException();
        return null;
    }

    static final class OfObjects<T> extends Puller<T> implements Spliterator<T> {
        private final Buffer.OfObjects<T> pulled;

        OfObjects(Flow flow, Buffer.OfObjects<T> buffer) {
            super(flow, buffer);
            pulled = buffer;
        }

        public Spliterator<T> trySplit() { return null; }

        public boolean tryAdvance(Consumer<? super T> action) {
            int index = pull(action);
            if (index >= 0) action.accept(pulled.elements[index]);
            return index >= 0;
        }

        public void forEachRemaining(Consumer<? super T> action) {
            if (!runWhole(action, ObjectPipeline.sinkOf(action))) while (tryAdvance(action)) continue;
        }
    }

    static final class OfInts extends Puller<Integer> implements Spliterator.OfInt {
        private final Buffer.OfInts pulled;

        OfInts(Flow flow, Buffer.OfInts buffer) {
            super(flow, buffer);
            pulled = buffer;
        }

        public Spliterator.OfInt trySplit() { return null; }

        public boolean tryAdvance(IntConsumer action) {
            int index = pull(action);
            if (index >= 0) action.accept(pulled.elements[index]);
            return index >= 0;
        }

        public void forEachRemaining(IntConsumer action) {
            if (!runWhole(action, IntPipeline.sinkOf(action))) while (tryAdvance(action)) continue;
        }
    }

    static final class OfLongs extends Puller<Long> implements Spliterator.OfLong {
        private final Buffer.OfLongs pulled;

        OfLongs(Flow flow, Buffer.OfLongs buffer) {
            super(flow, buffer);
            pulled = buffer;
        }

        public Spliterator.OfLong trySplit() { return null; }

        public boolean tryAdvance(LongConsumer action) {
            int index = pull(action);
            if (index >= 0) action.accept(pulled.elements[index]);
            return index >= 0;
        }

        public void forEachRemaining(LongConsumer action) {
            if (!runWhole(action, LongPipeline.sinkOf(action))) while (tryAdvance(action)) continue;
        }
    }

    static final class OfDoubles extends Puller<Double> implements Spliterator.OfDouble {
        private final Buffer.OfDoubles pulled;

        OfDoubles(Flow flow, Buffer.OfDoubles buffer) {
            super(flow, buffer);
            pulled = buffer;
        }

        public Spliterator.OfDouble trySplit() { return null; }

        public boolean tryAdvance(DoubleConsumer action) {
            int index = pull(action);
            if (index >= 0) action.accept(pulled.elements[index]);
            return index >= 0;
        }

        public void forEachRemaining(DoubleConsumer action) {
            if (!runWhole(action, DoublePipeline.sinkOf(action))) while (tryAdvance(action)) continue;
        }
    }
}
