package java.util.stream;

import java.util.Objects;
import java.util.Spliterator;

/** One stream of a chain, with the operations that do not depend on the type of its elements. */
abstract class Pipeline<T, S extends BaseStream<T, S>> implements BaseStream<T, S> {
    private final Flow flow;
    private boolean isUsed;

    Pipeline(Flow flow) { this.flow = flow; }

    /** A stream of this kind with one more stage. */
    abstract S then(Stage<T, T> stage);

    private void checkUnused() {
        if (isUsed) throw new IllegalStateException("stream has already been operated upon or closed");
    }

    final Flow use() {
        checkUnused();
        isUsed = true;
        return flow;
    }

    final <K extends Sink<T>> K run(K terminal) {
        use().run(terminal);
        return terminal;
    }

    public final boolean isParallel() { return flow.isParallel; }

    public final S sequential() {
        flow.isParallel = false;
        return (S) this;
    }

    public final S parallel() {
        flow.isParallel = true;
        return (S) this;
    }

    public final S unordered() {
        if ((flow.traits() & Spliterator.ORDERED) == 0) return (S) this;
        return then(new Stage.Gate<T>(Spliterator.ORDERED) {
            boolean admits() { return true; }
        });
    }

    public final S onClose(Runnable handler) {
        checkUnused();
        Objects.requireNonNull(handler);
        flow.closeHandler = flow.closeHandler == null ? handler : both(flow.closeHandler, handler);
        return (S) this;
    }

    /** The second runs even if the first throws. */
    static Runnable both(Runnable first, Runnable second) {
        return () -> {
            try {
                first.run();
            } catch (RuntimeException | Error failure) {
                try {
                    second.run();
                } catch (RuntimeException | Error another) {
                    if (another != failure) failure.addSuppressed(another);
                }
                throw failure;
            }
            second.run();
        };
    }

    public final void close() {
        isUsed = true;
        Runnable handler = flow.closeHandler;
        flow.closeHandler = null;
        if (handler != null) handler.run();
    }

    public final S limit(long count) {
        if (count < 0) throw new IllegalArgumentException(Long.toString(count));
        return then(new Stage.Slice<T>(0, count));
    }

    public final S skip(long count) {
        if (count < 0) throw new IllegalArgumentException(Long.toString(count));
        return count == 0 ? (S) this : then(new Stage.Slice<T>(count, Stage.Slice.UNLIMITED));
    }

    /** As in the JDK, the stages do not run if the number is known without them. */
    public final long count() {
        long known = use().exactSize();
        if (known != Flow.UNKNOWN_SIZE) return known;
        Counter<T> counter = new Counter<T>();
        flow.run(counter);
        return counter.count;
    }

    private static final class Counter<T> extends Sink<T> {
        long count;

        public void accept(T element) { count++; }

        public void accept(int element) { count++; }

        public void accept(long element) { count++; }

        public void accept(double element) { count++; }
    }

    /** A terminal operation that stops at the first element of some kind. */
    abstract static class Search<T> extends Sink<T> {
        boolean isFound;

        final boolean shortCircuits() { return true; }

        final boolean isSatisfied() { return isFound; }
    }
}
