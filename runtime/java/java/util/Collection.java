package java.util;

public interface Collection extends Iterable {
    int size();
    boolean isEmpty();
    boolean contains(Object element);
    boolean containsAll(Collection others);
    boolean add(Object element);
    boolean addAll(Collection others);
    boolean remove(Object element);
    boolean removeAll(Collection others);
    boolean retainAll(Collection others);
    void clear();
    Object[] toArray();
    Object[] toArray(Object[] into);
}
