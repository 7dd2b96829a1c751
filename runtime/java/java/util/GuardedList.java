package java.util;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The unmodifiable and the synchronized views of a list. */
class GuardedList<E> extends GuardedCollection<E> implements List<E> {
    private final List<E> list;

    private GuardedList(List<? extends E> list, boolean isReadOnly) {
        super(list, isReadOnly);
        this.list = (List<E>) list;
    }

    static <E> List<E> of(List<? extends E> list, boolean isReadOnly) {
        return list instanceof RandomAccess ? new Indexed<E>(list, isReadOnly) : new GuardedList<E>(list, isReadOnly);
    }

    private static final class Indexed<E> extends GuardedList<E> implements RandomAccess {
        Indexed(List<? extends E> list, boolean isReadOnly) { super(list, isReadOnly); }
    }

    public boolean equals(Object other) { return other == this || list.equals(other); }

    public int hashCode() { return list.hashCode(); }

    public E get(int index) { return list.get(index); }

    public int indexOf(Object element) { return list.indexOf(element); }

    public int lastIndexOf(Object element) { return list.lastIndexOf(element); }

    public List<E> subList(int from, int to) { return GuardedList.<E>of(list.subList(from, to), isReadOnly); }

    public E set(int index, E element) { return forWriting(list).set(index, element); }

    public void add(int index, E element) { forWriting(list).add(index, element); }

    public boolean addAll(int index, Collection<? extends E> others) { return forWriting(list).addAll(index, others); }

    public E remove(int index) { return forWriting(list).remove(index); }

    public void replaceAll(UnaryOperator<E> operator) { forWriting(list).replaceAll(operator); }

    public void sort(Comparator<? super E> order) { forWriting(list).sort(order); }

    public ListIterator<E> listIterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        ListIterator<E> each = list.listIterator(index);
        return new ListIterator<E>() {
            public boolean hasNext() { return each.hasNext(); }

            public boolean hasPrevious() { return each.hasPrevious(); }

            public int nextIndex() { return each.nextIndex(); }

            public int previousIndex() { return each.previousIndex(); }

            public E next() { return each.next(); }

            public E previous() { return each.previous(); }

            public void forEachRemaining(Consumer<? super E> action) { each.forEachRemaining(action); }

            public void remove() { forWriting(each).remove(); }

            public void set(E element) { forWriting(each).set(element); }

            public void add(E element) { forWriting(each).add(element); }
        };
    }
}
