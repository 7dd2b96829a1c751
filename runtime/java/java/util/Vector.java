package java.util;

public class Vector extends GrowingList {
    protected int capacityIncrement;

    public Vector() { super(10); }

    public Vector(int capacity) { super(capacity); }

    public Vector(int capacity, int increment) {
        super(capacity);
        capacityIncrement = increment;
    }

    public Vector(Collection elements) {
        super(elements.size());
        for (Object element : elements) append(element);
    }

    RuntimeException badIndex(int index) { return new ArrayIndexOutOfBoundsException(index); }

    int nextCapacity() {
        return capacityIncrement > 0 ? elementData.length + capacityIncrement : super.nextCapacity();
    }

    public int capacity() { return elementData.length; }

    public void setSize(int size) {
        if (size < 0) throw badIndex(size);
        while (elementCount < size) append(null);
        while (elementCount > size) super.remove(elementCount - 1);
    }

    public Object elementAt(int index) {
        if (index >= elementCount) {
            throw new ArrayIndexOutOfBoundsException(index + " >= " + elementCount);
        }
        return super.get(index);
    }

    public Object firstElement() {
        if (elementCount == 0) throw new NoSuchElementException();
        return elementData[0];
    }

    public Object lastElement() {
        if (elementCount == 0) throw new NoSuchElementException();
        return elementData[elementCount - 1];
    }

    public int indexOf(Object element, int from) {
        for (int i = from; i < elementCount; i++) if (Objects.equals(element, elementData[i])) return i;
        return -1;
    }

    public void addElement(Object element) { append(element); }

    public void setElementAt(Object element, int index) { super.set(index, element); }

    public void insertElementAt(Object element, int index) { super.add(index, element); }

    public void removeElementAt(int index) { super.remove(index); }

    public boolean removeElement(Object element) { return super.remove(element); }

    public void removeAllElements() { super.clear(); }

    public void copyInto(Object[] array) {
        System.arraycopy(elementData, 0, array, 0, elementCount);
    }

    public Enumeration elements() {
        return new Enumeration() {
            private int position;

            public boolean hasMoreElements() { return position < elementCount; }

            public Object nextElement() {
                if (position >= elementCount) {
                    throw new NoSuchElementException("Vector Enumeration");
                }
                return elementData[position++];
            }
        };
    }
}
