package java.util;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A window on an ArrayList, which reads its array directly and removes in bulk. */
final class ArraySubList<E> extends SubList<E> implements RandomAccess {
    private final ArrayList<E> list;

    ArraySubList(ArrayList<E> list, SubList<E> parent, int offset, int size) {
        super(list, parent, offset, size);
        this.list = list;
        if (parent != null) modCount = parent.modCount;
    }

    public E get(int index) { return (E) list.elements[indexInWhole(index)]; }

    public E set(int index, E element) {
        E old = get(index);
        list.elements[offset + index] = element;
        return old;
    }

    public void replaceAll(UnaryOperator<E> operator) { list.replaceRange(operator, offset, offset + size); }

    public boolean removeAll(Collection<?> others) { return removeByMembership(others, true); }

    public boolean retainAll(Collection<?> others) { return removeByMembership(others, false); }

    private boolean removeByMembership(Collection<?> others, boolean removesMembers) {
        int before = list.size;
        boolean hasChanged = list.removeByMembership(others, removesMembers, offset, offset + size());
        resize(list.size - before);
        return hasChanged;
    }

    public boolean removeIf(Predicate<? super E> filter) {
        int before = list.size;
        boolean hasChanged = list.removeMatching(filter, offset, offset + size());
        resize(list.size - before);
        return hasChanged;
    }

    public List<E> subList(int from, int to) {
        Bounds.checkSubList(from, to, size);
        return new ArraySubList<E>(list, this, offset + from, to - from);
    }

    public Spliterator<E> spliterator() {
        list.checkModCount(modCount);
        return new ListSpliterator<E>(list) {
            int currentSize() { return size(); }

            E elementAt(int index) { return (E) list.elements[offset + index]; }
        };
    }

    public ListIterator<E> listIterator(int index) {
        Bounds.checkPosition(index, size());
        return new ListIterator<E>() {
            private int position = index, last = -1, expectedModCount = modCount;

            public boolean hasNext() { return position != size; }

            public boolean hasPrevious() { return position != 0; }

            public int nextIndex() { return position; }

            public int previousIndex() { return position - 1; }

            public E next() { return visit(position, 1); }

            public E previous() { return visit(position - 1, -1); }

            private E visit(int at, int step) {
                list.checkModCount(expectedModCount);
                if (at < 0 || at >= size) throw new NoSuchElementException();
                position += step;
                last = at;
                return (E) list.elements[offset + at];
            }

            public void forEachRemaining(Consumer<? super E> action) {
                Objects.requireNonNull(action);
                if (position >= size) return;
                while (position < size) action.accept(next());
                list.checkModCount(expectedModCount);
            }

            public void set(E element) { list.set(offset + lastVisited(), element); }

            public void remove() {
                ArraySubList.this.remove(lastVisited());
                position = last;
                acceptChange();
            }

            public void add(E element) {
                list.checkModCount(expectedModCount);
                ArraySubList.this.add(position++, element);
                acceptChange();
            }

            private int lastVisited() {
                if (last < 0) throw new IllegalStateException();
                list.checkModCount(expectedModCount);
                return last;
            }

            private void acceptChange() {
                expectedModCount = modCount;
                last = -1;
            }
        };
    }
}
