package java.util;

import java.util.function.Consumer;

/** A spliterator over an iterator. One over a collection asks for the iterator at its first use. */
class IteratorSpliterator<T> extends Spliterators.AbstractSpliterator<T> {
    private Collection<? extends T> collection;
    private Iterator<? extends T> iterator;

    IteratorSpliterator(Collection<? extends T> collection, int characteristics) {
        super(0, Spliterators.sized(characteristics));
        this.collection = Objects.requireNonNull(collection);
    }

    IteratorSpliterator(Iterator<? extends T> iterator, long size, int characteristics) {
        super(size, characteristics);
        this.iterator = Objects.requireNonNull(iterator);
    }

    private Iterator<? extends T> bound() {
        if (iterator == null) {
            iterator = collection.iterator();
            estimate = collection.size();
        }
        return iterator;
    }

    public boolean tryAdvance(Consumer<? super T> action) {
        Objects.requireNonNull(action);
        if (!bound().hasNext()) return false;
        action.accept(iterator.next());
        return true;
    }

    public void forEachRemaining(Consumer<? super T> action) {
        bound().forEachRemaining(Objects.requireNonNull(action));
    }

    public long estimateSize() {
        bound();
        return estimate;
    }

    public Comparator<? super T> getComparator() { return Spliterators.naturalIfSorted(this); }
}
