package java.util;

import java.util.function.Consumer;

/** Walks a list by index. It takes the list's size at its first use, and notices later changes. */
abstract class ListSpliterator<E> implements Spliterator<E> {
    /** Null for a list that does not count its changes. */
    private final AbstractList<?> watched;
    private int position, end = -1, expectedModCount;

    ListSpliterator(AbstractList<?> watched) { this.watched = watched; }

    static <E> Spliterator<E> of(List<E> list) {
        return new ListSpliterator<E>(list instanceof AbstractList ? (AbstractList<E>) list : null) {
            int currentSize() { return list.size(); }

            E elementAt(int index) {
                try {
                    return list.get(index);
                } catch (IndexOutOfBoundsException hasShrunk) {
                    throw new ConcurrentModificationException();
                }
            }
        };
    }

    abstract int currentSize();

    abstract E elementAt(int index);

    private int boundEnd() {
        if (end < 0) {
            end = currentSize();
            if (watched != null) expectedModCount = watched.modCount;
        }
        return end;
    }

    private void checkUnchanged() {
        if (watched != null) watched.checkModCount(expectedModCount);
    }

    public boolean tryAdvance(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        if (position >= boundEnd()) return false;
        action.accept(elementAt(position++));
        checkUnchanged();
        return true;
    }

    public void forEachRemaining(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int from = position, to = boundEnd();
        position = to;
        for (int i = from; i < to; i++) action.accept(elementAt(i));
        checkUnchanged();
    }

    public Spliterator<E> trySplit() {
        int middle = position + boundEnd() >>> 1;
        if (middle == position) return null;
        ListSpliterator<E> all = this;
        ListSpliterator<E> front = new ListSpliterator<E>(watched) {
            int currentSize() { return all.currentSize(); }

            E elementAt(int index) { return all.elementAt(index); }
        };
        front.position = position;
        front.end = middle;
        front.expectedModCount = expectedModCount;
        position = middle;
        return front;
    }

    public long estimateSize() { return boundEnd() - position; }

    public int characteristics() { return ORDERED | SIZED | SUBSIZED; }
}
