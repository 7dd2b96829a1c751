package java.util;

/** The lists' checks of indices. Their messages are built here, to keep the callers small enough to inline. */
final class Bounds {
    private Bounds() {}

    static IndexOutOfBoundsException badIndex(int index, int size) {
        return new IndexOutOfBoundsException("Index " + index + " out of bounds for length " + size);
    }

    static IndexOutOfBoundsException badPosition(int index, int size) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
    }

    /** A position is between two elements, or at either end. */
    static void checkPosition(int index, int size) {
        if (index < 0 || index > size) throw badPosition(index, size);
    }

    static void checkSubList(int from, int to, int size) {
        if (from < 0) throw new IndexOutOfBoundsException("fromIndex = " + from);
        if (to > size) throw new IndexOutOfBoundsException("toIndex = " + to);
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    }

    static void checkArrayRange(int from, int to, int length) {
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }
}
