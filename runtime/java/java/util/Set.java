package java.util;

/** A collection in which no two elements are equal. */
public interface Set<E> extends Collection<E> {
    boolean equals(Object other);
    int hashCode();

    default Spliterator<E> spliterator() { return Spliterators.spliterator(this, Spliterator.DISTINCT); }

    static <E> Set<E> copyOf(Collection<? extends E> others) {
        if (others instanceof ImmutableSet) return (Set<E>) others;
        return new ImmutableSet<E>(new LinkedHashSet<E>(others).toArray());
    }

    static <E> Set<E> of(E... elements) { return new ImmutableSet<E>(elements); }

    static <E> Set<E> of() { return new ImmutableSet<E>(new Object[] {}); }

    static <E> Set<E> of(E a) { return new ImmutableSet<E>(new Object[] {a}); }

    static <E> Set<E> of(E a, E b) { return new ImmutableSet<E>(new Object[] {a, b}); }

    static <E> Set<E> of(E a, E b, E c) { return new ImmutableSet<E>(new Object[] {a, b, c}); }

    static <E> Set<E> of(E a, E b, E c, E d) { return new ImmutableSet<E>(new Object[] {a, b, c, d}); }

    static <E> Set<E> of(E a, E b, E c, E d, E e) { return new ImmutableSet<E>(new Object[] {a, b, c, d, e}); }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f) { return new ImmutableSet<E>(new Object[] {a, b, c, d, e, f}); }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return new ImmutableSet<E>(new Object[] {a, b, c, d, e, f, g});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return new ImmutableSet<E>(new Object[] {a, b, c, d, e, f, g, h});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return new ImmutableSet<E>(new Object[] {a, b, c, d, e, f, g, h, i});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return new ImmutableSet<E>(new Object[] {a, b, c, d, e, f, g, h, i, j});
    }
}
