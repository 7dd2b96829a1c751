package java.util;

/** An iterator whose two steps, the check for changes and the move, a spliterator takes in another order. */
abstract class FailFastIterator<E> implements Iterator<E> {
    abstract void checkUnchanged();

    abstract E advance();

    /** Whether a spliterator that has nothing left still reports a change. */
    boolean checksWhenDone() { return true; }
}
