package java.util.stream;

import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Supplier;

/** One stream of a chain, with the operations that do not depend on the type of its elements. */
abstract class Pipeline<T, S extends BaseStream<T, S>> implements BaseStream<T, S> {
    private final Flow flow;
    private final boolean isHead, isOrdered;
    private boolean isUsed;

    Pipeline(Flow flow) {
        this.flow = flow;
        isHead = !flow.hasStages();
        isOrdered = (flow.traits & Spliterator.ORDERED) != 0;
    }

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

    /** A null action uses up a stream that has no stages, since there it is the source that refuses it. */
    final void runAction(Object action, Sink<T> sink) {
        if (action == null && isHead) use();
        Objects.requireNonNull(action);
        run(sink);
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
        if (!isOrdered) return (S) this;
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
        if (isHead) flow.dropSource();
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

    /** A terminal operation that fills a container, which it asks for when the elements begin to come. */
    abstract static class Gatherer<T, R> extends Sink<T> {
        private final Supplier<R> supplier;
        R container;

        Gatherer(Supplier<R> supplier) { this.supplier = supplier; }

        final void begin(int traits) { container = supplier.get(); }
    }

    /** A terminal operation that stops at the first element of some kind. */
    abstract static class Search<T> extends Sink<T> {
        boolean isFound;

        final boolean shortCircuits() { return true; }

        final boolean isSatisfied() { return isFound; }
    }
}
