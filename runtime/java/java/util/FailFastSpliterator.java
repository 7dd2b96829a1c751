package java.util;

import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Binds to its collection at its first use, and looks for changes after the action, not before. */
class FailFastSpliterator<E> extends Spliterators.AbstractSpliterator<E> {
    private final Supplier<FailFastIterator<E>> start;
    private final IntSupplier size;
    private FailFastIterator<E> walk;
    private int remaining;

    FailFastSpliterator(Supplier<FailFastIterator<E>> start, IntSupplier size, int characteristics) {
        super(0, 0);
        this.start = start;
        this.size = size;
        traits = characteristics;
    }

    private void bind() {
        if (walk != null) return;
        walk = start.get();
        estimate = remaining = size.getAsInt();
    }

    public boolean tryAdvance(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        bind();
        if (remaining == 0 || !walk.hasNext()) return false;
        remaining--;
        action.accept(walk.advance());
        walk.checkUnchanged();
        return true;
    }

    public void forEachRemaining(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        bind();
        if (remaining == 0 && !walk.checksWhenDone()) return;
        for (; remaining > 0 && walk.hasNext(); remaining--) action.accept(walk.advance());
        walk.checkUnchanged();
    }

    /** A split is no place to report a change, and the next advance will. */
    public Spliterator<E> trySplit() {
        try {
            bind();
            walk.checkUnchanged();
        } catch (ConcurrentModificationException hasChanged) {
            return null;
        }
        return super.trySplit();
    }

    public long estimateSize() {
        bind();
        return estimate;
    }
}
