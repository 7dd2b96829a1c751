package java.util.stream;

import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A source and the stages added to it so far. A stream is used only once, so all the streams of one
 * chain share a flow. Nothing runs until a terminal operation has the source push its elements through.
 */
final class Flow {
    static final long UNKNOWN_SIZE = -1;
    private static final int TRAITS = Spliterator.ORDERED | Spliterator.DISTINCT | Spliterator.SORTED
            | Spliterator.SIZED;

    private final boolean isPrimitive;
    private Supplier<? extends Spliterator<?>> supplier;
    private Spliterator<?> source;
    private int sourceTraits;
    /** The characteristics of what comes out of the last stage. */
    int traits;
    private Stage<?, ?> first, last;
    private boolean shortCircuits;
    boolean isParallel;
    Runnable closeHandler;

    Flow(Spliterator<?> source, boolean isPrimitive, boolean isParallel) {
        this(null, source.characteristics(), isPrimitive, isParallel);
        this.source = source;
        // Only the natural order is of use to a later sort.
        if ((sourceTraits & Spliterator.SORTED) != 0 && source.getComparator() != null) {
            traits = sourceTraits ^= Spliterator.SORTED;
        }
    }

    Flow(Supplier<? extends Spliterator<?>> supplier, int characteristics, boolean isPrimitive, boolean isParallel) {
        this.supplier = supplier;
        this.isPrimitive = isPrimitive;
        this.isParallel = isParallel;
        traits = sourceTraits = characteristics & TRAITS;
    }

    void checkSource() {
        if (source == null && supplier == null) throw new IllegalStateException("source already consumed or closed");
    }

    Spliterator<?> source() {
        checkSource();
        return source != null ? source : (source = supplier.get());
    }

    void dropSource() {
        source = null;
        supplier = null;
    }

    /** Whether its elements are simply those of a source that is already there. */
    boolean isBare() { return first == null && source != null; }

    boolean hasStages() { return first != null; }

    Flow append(Stage<?, ?> stage) {
        if (first == null) first = stage;
        else ((Stage<?, Object>) last).next = (Sink<Object>) stage;
        last = stage;
        traits = stage.traitsAfter(traits);
        shortCircuits |= stage.shortCircuits();
        return this;
    }

    private Stage<?, ?> after(Stage<?, ?> stage) { return stage == last ? null : (Stage<?, ?>) stage.next; }

    /** The number of elements that would come out, if that is known without running the stages. */
    long exactSize() {
        if ((traits & Spliterator.SIZED) == 0) return UNKNOWN_SIZE;
        long size = source().getExactSizeIfKnown();
        for (Stage<?, ?> stage = first; stage != null && size >= 0; stage = after(stage)) size = stage.sizeAfter(size);
        return size;
    }

    /** Ends the chain with a sink, and returns the sink that the source should feed. */
    Sink<?> open(Sink<?> terminal) {
        if (last != null) ((Stage<?, Object>) last).next = (Sink<Object>) terminal;
        Sink<?> entry = first == null ? terminal : first;
        // This binds a source to its collection.
        source().getExactSizeIfKnown();
        entry.begin(sourceTraits);
        return entry;
    }

    void run(Sink<?> terminal) {
        Sink<?> entry = open(terminal);
        if (shortCircuits || terminal.shortCircuits()) while (!entry.isSatisfied() && pushOne(entry)) continue;
        else pushAll(entry);
        entry.end();
    }

    boolean pushOne(Sink<?> sink) {
        if (isPrimitive) return ((Spliterator.OfPrimitive<?, Object, ?>) source).tryAdvance((Object) sink);
        return ((Spliterator<Object>) source).tryAdvance(forObjects((Sink<Object>) sink));
    }

    void pushAll(Sink<?> sink) {
        if (isPrimitive) ((Spliterator.OfPrimitive<?, Object, ?>) source).forEachRemaining((Object) sink);
        else ((Spliterator<Object>) source).forEachRemaining(forObjects((Sink<Object>) sink));
    }

    /** A source of numbers would see that a sink can take them unboxed, though it expects objects. */
    private Consumer<Object> forObjects(Sink<Object> sink) {
        if (source instanceof Spliterator.OfPrimitive) return element -> sink.accept(element);
        return sink;
    }
}
