package java.util;

public class ArrayList extends GrowingList {
    public ArrayList() { super(10); }

    public ArrayList(int capacity) { super(capacity); }

    public ArrayList(Collection elements) {
        super(elements.size());
        for (Object element : elements) append(element);
    }

    RuntimeException badIndex(int index) {
        return new IndexOutOfBoundsException("Index " + index + " out of bounds for length " + elementCount);
    }
}
