package java.util;

import java.util.function.UnaryOperator;

/** A sequence of elements, numbered from zero. */
public interface List<E> extends Collection<E> {
    E get(int index);
    E set(int index, E element);
    void add(int index, E element);
    boolean addAll(int index, Collection<? extends E> others);
    E remove(int index);
    int indexOf(Object element);
    int lastIndexOf(Object element);
    ListIterator<E> listIterator();
    ListIterator<E> listIterator(int index);
    List<E> subList(int from, int to);
    boolean equals(Object other);
    int hashCode();

    default void replaceAll(UnaryOperator<E> operator) {
        Objects.requireNonNull(operator);
        for (ListIterator<E> each = listIterator(); each.hasNext(); ) each.set(operator.apply(each.next()));
    }

    default void sort(Comparator<? super E> order) {
        Object[] sorted = toArray();
        MergeSort.sort(sorted, 0, sorted.length, order);
        ListIterator<E> each = listIterator();
        for (Object element : sorted) {
            each.next();
            each.set((E) element);
        }
    }

    default Spliterator<E> spliterator() {
        if (this instanceof RandomAccess) return ListSpliterator.of(this);
        return Spliterators.spliterator(this, Spliterator.ORDERED);
    }

    static <E> List<E> copyOf(Collection<? extends E> others) {
        if (others instanceof ImmutableList && ((ImmutableList<?>) others).isOwnCopy()) return (List<E>) others;
        return List.<E>of((E[]) others.toArray());
    }

    static <E> List<E> of(E... elements) {
        return ImmutableList.of(ObjectArrays.copy(elements, elements.length, elements.length));
    }

    static <E> List<E> of() { return ImmutableList.of(new Object[] {}); }

    static <E> List<E> of(E a) { return ImmutableList.of(new Object[] {a}); }

    static <E> List<E> of(E a, E b) { return ImmutableList.of(new Object[] {a, b}); }

    static <E> List<E> of(E a, E b, E c) { return ImmutableList.of(new Object[] {a, b, c}); }

    static <E> List<E> of(E a, E b, E c, E d) { return ImmutableList.of(new Object[] {a, b, c, d}); }

    static <E> List<E> of(E a, E b, E c, E d, E e) { return ImmutableList.of(new Object[] {a, b, c, d, e}); }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f) { return ImmutableList.of(new Object[] {a, b, c, d, e, f}); }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return ImmutableList.of(new Object[] {a, b, c, d, e, f, g});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return ImmutableList.of(new Object[] {a, b, c, d, e, f, g, h});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return ImmutableList.of(new Object[] {a, b, c, d, e, f, g, h, i});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return ImmutableList.of(new Object[] {a, b, c, d, e, f, g, h, i, j});
    }
}
