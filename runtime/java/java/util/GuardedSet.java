package java.util;

/** The unmodifiable and the synchronized views of a set. */
class GuardedSet<E> extends GuardedCollection<E> implements Set<E> {
    private final Set<? extends E> set;

    GuardedSet(Set<? extends E> set, boolean isReadOnly) {
        super(set, isReadOnly);
        this.set = set;
    }

    public boolean equals(Object other) { return other == this || set.equals(other); }

    public int hashCode() { return set.hashCode(); }

    static class Sorted<E> extends GuardedSet<E> implements SortedSet<E> {
        private final SortedSet<E> sorted;

        Sorted(SortedSet<E> sorted, boolean isReadOnly) {
            super(sorted, isReadOnly);
            this.sorted = sorted;
        }

        public Comparator<? super E> comparator() { return sorted.comparator(); }

        public E first() { return sorted.first(); }

        public E last() { return sorted.last(); }

        public SortedSet<E> subSet(E from, E to) { return new Sorted<E>(sorted.subSet(from, to), isReadOnly); }

        public SortedSet<E> headSet(E to) { return new Sorted<E>(sorted.headSet(to), isReadOnly); }

        public SortedSet<E> tailSet(E from) { return new Sorted<E>(sorted.tailSet(from), isReadOnly); }
    }

    static final class Navigable<E> extends Sorted<E> implements NavigableSet<E> {
        private final NavigableSet<E> navigable;

        Navigable(NavigableSet<E> navigable, boolean isReadOnly) {
            super(navigable, isReadOnly);
            this.navigable = navigable;
        }

        private NavigableSet<E> view(NavigableSet<E> part) { return new Navigable<E>(part, isReadOnly); }

        public E lower(E element) { return navigable.lower(element); }

        public E floor(E element) { return navigable.floor(element); }

        public E ceiling(E element) { return navigable.ceiling(element); }

        public E higher(E element) { return navigable.higher(element); }

        public E pollFirst() { return forWriting(navigable).pollFirst(); }

        public E pollLast() { return forWriting(navigable).pollLast(); }

        public NavigableSet<E> descendingSet() { return view(navigable.descendingSet()); }

        public Iterator<E> descendingIterator() { return guard(navigable.descendingIterator()); }

        public NavigableSet<E> subSet(E from, boolean includesFrom, E to, boolean includesTo) {
            return view(navigable.subSet(from, includesFrom, to, includesTo));
        }

        public NavigableSet<E> headSet(E to, boolean includesTo) { return view(navigable.headSet(to, includesTo)); }

        public NavigableSet<E> tailSet(E from, boolean includesFrom) {
            return view(navigable.tailSet(from, includesFrom));
        }
    }
}
