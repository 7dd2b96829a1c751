package java.util;

import aliasc.Host;
import aliasc.Sorting;

public final class Arrays {
    private Arrays() {}

    private static void checkRange(int from, int to, int length) {
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }

    public static List asList(Object... elements) {
        return new AbstractList() {
            public int size() { return elements.length; }

            public Object get(int index) { return elements[index]; }

            public Object set(int index, Object element) {
                Object old = elements[index];
                elements[index] = element;
                return old;
            }
        };
    }

    // Arrays of boolean.

    public static void fill(boolean[] array, boolean value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static boolean[] copyOf(boolean[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        boolean[] copy = new boolean[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static String toString(boolean[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    // Arrays of byte.

    public static void fill(byte[] array, byte value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(byte[] array, int from, int to, byte value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static byte[] copyOf(byte[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        byte[] copy = new byte[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(byte[] a, byte[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static String toString(byte[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    // Arrays of char.

    public static void fill(char[] array, char value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(char[] array, int from, int to, char value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static char[] copyOf(char[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        char[] copy = new char[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(char[] a, char[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static String toString(char[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(char[] array) { sort(array, 0, array.length); }

    public static void sort(char[] array, int from, int to) {
        checkRange(from, to, array.length);
        Sorting.sort(array, from, to);
    }

    // Arrays of short.

    public static void fill(short[] array, short value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(short[] array, int from, int to, short value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static short[] copyOf(short[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        short[] copy = new short[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(short[] a, short[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static String toString(short[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    // Arrays of int.

    public static void fill(int[] array, int value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(int[] array, int from, int to, int value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static int[] copyOf(int[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        int[] copy = new int[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(int[] a, int[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static String toString(int[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(int[] array) { sort(array, 0, array.length); }

    public static void sort(int[] array, int from, int to) {
        checkRange(from, to, array.length);
        Sorting.sort(array, from, to);
    }

    // Arrays of long.

    public static void fill(long[] array, long value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(long[] array, int from, int to, long value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static long[] copyOf(long[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        long[] copy = new long[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(long[] a, long[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static String toString(long[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(long[] array) { sort(array, 0, array.length); }

    public static void sort(long[] array, int from, int to) {
        checkRange(from, to, array.length);
        Sorting.sort(array, from, to);
    }

    // Arrays of float.

    public static void fill(float[] array, float value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(float[] array, int from, int to, float value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static float[] copyOf(float[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        float[] copy = new float[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(float[] a, float[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (Float.compare(a[i], b[i]) != 0) return false;
        return true;
    }

    public static String toString(float[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    // Arrays of double.

    public static void fill(double[] array, double value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(double[] array, int from, int to, double value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static double[] copyOf(double[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        double[] copy = new double[length];
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(double[] a, double[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (Double.compare(a[i], b[i]) != 0) return false;
        return true;
    }

    public static String toString(double[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(double[] array) { sort(array, 0, array.length); }

    public static void sort(double[] array, int from, int to) {
        checkRange(from, to, array.length);
        Sorting.sort(array, from, to);
    }

    // Arrays of Object.

    public static void fill(Object[] array, Object value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(Object[] array, int from, int to, Object value) {
        checkRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static Object[] copyOf(Object[] array, int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        Object[] copy = Host.newArrayLike(array, length);
        for (int i = 0; i < length && i < array.length; i++) copy[i] = array[i];
        return copy;
    }

    public static boolean equals(Object[] a, Object[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (!Objects.equals(a[i], b[i])) return false;
        return true;
    }

    public static String toString(Object[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(Object[] array) { sort(array, null); }

    public static void sort(Object[] array, Comparator order) {
        Sorting.mergeSort(array, new Object[array.length], 0, array.length, order);
    }

    public static int binarySearch(int[] array, int wanted) {
        int low = 0, high = array.length - 1;
        while (low <= high) {
            int middle = low + high >>> 1;
            if (array[middle] == wanted) return middle;
            if (array[middle] < wanted) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }
}
