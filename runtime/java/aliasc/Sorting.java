package aliasc;

import java.util.Comparator;

/** Heapsort for numbers, and a stable merge sort for objects. */
public final class Sorting {
    /** Without a comparator, by the objects' own order. */
    public static int compare(Object a, Object b, Comparator order) {
        return order == null ? ((Comparable) a).compareTo(b) : order.compare(a, b);
    }

    public static void mergeSort(Object[] array, Object[] spare, int from, int to, Comparator order) {
        if (to - from < 2) return;
        int middle = from + to >>> 1;
        mergeSort(array, spare, from, middle, order);
        mergeSort(array, spare, middle, to, order);
        for (int i = from; i < middle; i++) spare[i] = array[i];
        for (int left = from, right = middle, out = from; left < middle; out++) {
            boolean takesRight = right < to && compare(array[right], spare[left], order) < 0;
            array[out] = takesRight ? array[right++] : spare[left++];
        }
    }

    public static void sort(char[] array, int from, int to) {
        for (int root = (to - from) / 2 - 1; root >= 0; root--) sink(array, from, root, to - from, array[from + root]);
        for (int size = to - from - 1; size > 0; size--) {
            char last = array[from + size];
            array[from + size] = array[from];
            sink(array, from, 0, size, last);
        }
    }

    private static void sink(char[] array, int base, int hole, int size, char value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && array[base + child] < array[base + child + 1]) child++;
            if (!(value < array[base + child])) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }

    public static void sort(int[] array, int from, int to) {
        for (int root = (to - from) / 2 - 1; root >= 0; root--) sink(array, from, root, to - from, array[from + root]);
        for (int size = to - from - 1; size > 0; size--) {
            int last = array[from + size];
            array[from + size] = array[from];
            sink(array, from, 0, size, last);
        }
    }

    private static void sink(int[] array, int base, int hole, int size, int value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && array[base + child] < array[base + child + 1]) child++;
            if (!(value < array[base + child])) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }

    public static void sort(long[] array, int from, int to) {
        for (int root = (to - from) / 2 - 1; root >= 0; root--) sink(array, from, root, to - from, array[from + root]);
        for (int size = to - from - 1; size > 0; size--) {
            long last = array[from + size];
            array[from + size] = array[from];
            sink(array, from, 0, size, last);
        }
    }

    private static void sink(long[] array, int base, int hole, int size, long value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && array[base + child] < array[base + child + 1]) child++;
            if (!(value < array[base + child])) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }

    public static void sort(double[] array, int from, int to) {
        for (int root = (to - from) / 2 - 1; root >= 0; root--) sink(array, from, root, to - from, array[from + root]);
        for (int size = to - from - 1; size > 0; size--) {
            double last = array[from + size];
            array[from + size] = array[from];
            sink(array, from, 0, size, last);
        }
    }

    private static void sink(double[] array, int base, int hole, int size, double value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && Double.compare(array[base + child], array[base + child + 1]) < 0) child++;
            if (!(Double.compare(value, array[base + child]) < 0)) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }
}
