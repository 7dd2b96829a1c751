package java.util;

import aliasc.Host;

/** Everything that follows from an iterator and a size. */
public abstract class AbstractCollection implements Collection {
    public boolean isEmpty() { return size() == 0; }

    public boolean add(Object element) { throw new UnsupportedOperationException(); }

    public boolean addAll(Collection others) {
        boolean hasChanged = false;
        for (Object other : others.toArray()) hasChanged |= add(other);
        return hasChanged;
    }

    public boolean contains(Object element) { return advancedPast(element) != null; }

    public boolean containsAll(Collection others) {
        for (Object other : others) if (!contains(other)) return false;
        return true;
    }

    public boolean remove(Object element) {
        Iterator found = advancedPast(element);
        if (found != null) found.remove();
        return found != null;
    }

    private Iterator advancedPast(Object element) {
        for (Iterator each = iterator(); each.hasNext(); ) {
            if (Objects.equals(element, each.next())) return each;
        }
        return null;
    }

    public boolean removeAll(Collection others) { return removeWhere(others, true); }

    public boolean retainAll(Collection others) { return removeWhere(others, false); }

    private boolean removeWhere(Collection others, boolean isAmongThem) {
        int before = size();
        for (Iterator each = iterator(); each.hasNext(); ) {
            if (others.contains(each.next()) == isAmongThem) each.remove();
        }
        return size() != before;
    }

    public void clear() {
        for (Iterator each = iterator(); each.hasNext(); each.remove()) each.next();
    }

    public Object[] toArray() { return toArray(new Object[size()]); }

    public Object[] toArray(Object[] into) {
        Object[] array = into.length < size() ? Host.newArrayLike(into, size()) : into;
        int count = 0;
        for (Object element : this) array[count++] = element;
        if (count < array.length) array[count] = null;
        return array;
    }

    public String toString() {
        StringBuilder text = new StringBuilder("[");
        for (Iterator each = iterator(); each.hasNext(); ) {
            Object element = each.next();
            text.append(element == this ? "(this Collection)" : element).append(each.hasNext() ? ", " : "");
        }
        return text.append(']').toString();
    }
}
