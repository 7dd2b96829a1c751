package java.util;

/** What ArrayList and Vector share. The fields have the names that Vector's subclasses know. */
abstract class GrowingList extends AbstractList implements Cloneable, java.io.Serializable {
    protected Object[] elementData;
    protected int elementCount;

    GrowingList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        elementData = new Object[capacity];
    }

    abstract RuntimeException badIndex(int index);

    /** The capacity to grow to, unless more is needed. */
    int nextCapacity() { return 2 * elementData.length; }

    public int size() { return elementCount; }

    public void ensureCapacity(int needed) {
        if (needed > elementData.length) moveTo(Math.max(needed, nextCapacity()));
    }

    public void trimToSize() { moveTo(elementCount); }

    private void moveTo(int capacity) {
        Object[] old = elementData, fresh = new Object[capacity];
        for (int i = elementCount - 1; i >= 0; i--) fresh[i] = old[i];
        elementData = fresh;
    }

    public Object get(int index) {
        if (index < 0 || index >= elementCount) throw badIndex(index);
        return elementData[index];
    }

    public Object set(int index, Object element) {
        if (index < 0 || index >= elementCount) throw badIndex(index);
        Object old = elementData[index];
        elementData[index] = element;
        return old;
    }

    public boolean add(Object element) {
        append(element);
        return true;
    }

    final void append(Object element) {
        if (elementCount == elementData.length) moveTo(Math.max(elementCount + 1, nextCapacity()));
        elementData[elementCount++] = element;
        modCount++;
    }

    public void add(int index, Object element) {
        if (index < 0 || index > elementCount) throw badIndex(index);
        append(null);
        Object[] elements = elementData;
        for (int i = elementCount - 1; i > index; i--) elements[i] = elements[i - 1];
        elements[index] = element;
    }

    public Object remove(int index) {
        if (index < 0 || index >= elementCount) throw badIndex(index);
        Object[] elements = elementData;
        Object old = elements[index];
        int last = --elementCount;
        for (int i = index; i < last; i++) elements[i] = elements[i + 1];
        elements[last] = null;
        modCount++;
        return old;
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }

    public void clear() {
        while (elementCount > 0) elementData[--elementCount] = null;
        modCount++;
    }

    public Object clone() {
        try {
            GrowingList copy = (GrowingList) super.clone();
            copy.moveTo(elementCount);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            return null;
        }
    }
}
