package java.util;

/** Everything that follows from an iterator and a size. */
public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();

    public abstract int size();

    public boolean isEmpty() { return size() == 0; }

    public boolean add(E element) { throw new UnsupportedOperationException(); }

    public boolean addAll(Collection<? extends E> others) {
        boolean hasChanged = false;
        for (E other : others) hasChanged |= add(other);
        return hasChanged;
    }

    public boolean contains(Object element) { return advancedPast(element) != null; }

    public boolean containsAll(Collection<?> others) {
        for (Object other : others) if (!contains(other)) return false;
        return true;
    }

    public boolean remove(Object element) {
        Iterator<E> found = advancedPast(element);
        if (found != null) found.remove();
        return found != null;
    }

    private Iterator<E> advancedPast(Object element) {
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (ObjectArrays.matches(element, each.next())) return each;
        }
        return null;
    }

    public boolean removeAll(Collection<?> others) { return removeByMembership(others, true); }

    public boolean retainAll(Collection<?> others) { return removeByMembership(others, false); }

    private boolean removeByMembership(Collection<?> others, boolean removesMembers) {
        Objects.requireNonNull(others);
        boolean hasChanged = false;
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (others.contains(each.next()) != removesMembers) continue;
            each.remove();
            hasChanged = true;
        }
        return hasChanged;
    }

    public void clear() {
        for (Iterator<E> each = iterator(); each.hasNext(); each.remove()) each.next();
    }

    public Object[] toArray() { return gatherElements(); }

    public <T> T[] toArray(T[] into) {
        Object[] elements = gatherElements();
        return ObjectArrays.export(elements, elements.length, into);
    }

    /** The size is only a hint, since the iterator has the last word. */
    private Object[] gatherElements() {
        Object[] array = new Object[size()];
        int count = 0;
        for (E element : this) {
            if (count == array.length) array = ObjectArrays.copy(array, count, 2 * count + 1);
            array[count++] = element;
        }
        return count == array.length ? array : ObjectArrays.copy(array, count, count);
    }

    public String toString() {
        Iterator<E> each = iterator();
        StringBuilder text = new StringBuilder("[");
        for (boolean isFirst = true; each.hasNext(); isFirst = false) {
            Object element = each.next();
            if (!isFirst) text.append(", ");
            text.append(element == this ? "(this Collection)" : element);
        }
        return text.append(']').toString();
    }
}
