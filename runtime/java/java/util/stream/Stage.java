package java.util.stream;

import java.util.Comparator;
import java.util.Spliterator;

/** An intermediate operation: a sink that feeds the next one. */
abstract class Stage<T, R> extends Sink<T> {
    // What kinds of operation no longer know about their elements.
    static final int FILTERS = Spliterator.SIZED, MAPS = Spliterator.SORTED | Spliterator.DISTINCT;
    static final int EXPANDS = FILTERS | MAPS;

    private final int lostTraits;
    Sink<R> next;

    Stage(int lostTraits) { this.lostTraits = lostTraits; }

    int traitsAfter(int traits) { return traits & ~lostTraits; }

    /** Only meaningful if the stage keeps the trait SIZED. */
    long sizeAfter(long size) { return size; }

    void begin(int traits) { next.begin(traitsAfter(traits)); }

    void end() { next.end(); }

    boolean isSatisfied() { return next.isSatisfied(); }

    /** Passes on some of the elements, whatever their type. */
    abstract static class Gate<T> extends Stage<T, T> {
        Gate(int lostTraits) { super(lostTraits); }

        abstract boolean admits();

        public void accept(T element) {
            if (admits()) next.accept(element);
        }

        public void accept(int element) {
            if (admits()) next.accept(element);
        }

        public void accept(long element) {
            if (admits()) next.accept(element);
        }

        public void accept(double element) {
            if (admits()) next.accept(element);
        }
    }

    /** The operations skip and limit. */
    static final class Slice<T> extends Gate<T> {
        static final long UNLIMITED = -1;

        private long toSkip, toTake;

        Slice(long toSkip, long toTake) {
            super(0);
            this.toSkip = toSkip;
            this.toTake = toTake;
        }

        long sizeAfter(long size) {
            long rest = size > toSkip ? size - toSkip : 0;
            return toTake != UNLIMITED && toTake < rest ? toTake : rest;
        }

        boolean shortCircuits() { return toTake != UNLIMITED; }

        boolean isSatisfied() { return toTake == 0 || next.isSatisfied(); }

        boolean admits() {
            if (toSkip > 0) toSkip--;
            else if (toTake == UNLIMITED) return true;
            else if (toTake > 0) return toTake-- > 0;
            return false;
        }
    }

    /** The operation takeWhile. */
    abstract static class Prefix<T> extends Stage<T, T> {
        boolean isTaking = true;

        Prefix() { super(FILTERS); }

        boolean shortCircuits() { return true; }

        boolean isSatisfied() { return !isTaking || next.isSatisfied(); }
    }

    /** The operation flatMap. */
    abstract static class Flatten<T, R> extends Stage<T, R> {
        private boolean mayBeStopped;

        Flatten() { super(EXPANDS); }

        boolean isSatisfied() {
            mayBeStopped = true;
            return next.isSatisfied();
        }

        /** Passes on the elements of an inner stream, lazily if they may not all be wanted, and closes it. */
        final void drain(BaseStream<?, ?> inner) {
            if (inner == null) return;
            try (BaseStream<?, ?> open = inner) {
                Flow flow = new Flow(open.spliterator(), !(open instanceof Stream), false);
                if (mayBeStopped) while (!next.isSatisfied() && flow.pushOne(next)) continue;
                else flow.pushAll(next);
            }
        }
    }

    /** The operation sorted, which holds every element back until the last has come. */
    static final class Sort<T> extends Stage<T, T> {
        private final Buffer<T> buffer;
        /** Null for the natural order. */
        private final Comparator<? super T> order;
        private boolean isNeeded, mayBeStopped;
        private int traits;

        Sort(Buffer<T> buffer, Comparator<? super T> order) {
            super(0);
            this.buffer = buffer;
            this.order = order;
        }

        int traitsAfter(int before) {
            return (order == null ? before | Spliterator.SORTED : before & ~Spliterator.SORTED) | Spliterator.ORDERED;
        }

        void begin(int before) {
            traits = traitsAfter(before);
            isNeeded = order != null || (before & Spliterator.SORTED) == 0;
            if (!isNeeded) next.begin(traits);
        }

        boolean isSatisfied() {
            mayBeStopped = true;
            return !isNeeded && next.isSatisfied();
        }

        void end() {
            if (isNeeded) {
                buffer.sort(order);
                next.begin(traits);
                for (int i = 0; i < buffer.size && !(mayBeStopped && next.isSatisfied()); i++) buffer.send(i, next);
            }
            next.end();
        }

        private Sink<T> target() { return isNeeded ? buffer : next; }

        public void accept(T element) { target().accept(element); }

        public void accept(int element) { target().accept(element); }

        public void accept(long element) { target().accept(element); }

        public void accept(double element) { target().accept(element); }
    }
}
