package java.util;

/** The sort of numbers: a quicksort with two pivots, which turns to heapsort if its pivots keep being poor. */
final class QuickSort {
    /** A range no longer than this is sorted by insertion. */
    private static final int SHORT = 16;
    private static final int DEEPEST = 48;

    private QuickSort() {}

    /** The total order, in which -0.0 is less than 0.0 and NaN comes last. */
    private static boolean less(double a, double b) { return a < b || !(a > b) && Double.compare(a, b) < 0; }

    static void sort(int[] array, int from, int to) { sort(array, from, to, DEEPEST); }

    private static void sort(int[] array, int from, int to, int depth) {
        while (to - from > SHORT) {
            if (--depth == 0) {
                heapSort(array, from, to - from);
                return;
            }
            int small = array[from + (to - from) / 3], large = array[to - 1 - (to - from) / 3];
            if (large < small) {
                int swapped = small;
                small = large;
                large = swapped;
            }
            // Below low: less than both pivots. From high on: greater than both, or equal to the larger.
            int low = from, high = to;
            boolean pivotsDiffer = small < large;
            for (int i = from; i < high; ) {
                int element = array[i];
                if (element < small) {
                    array[i++] = array[low];
                    array[low++] = element;
                } else if (pivotsDiffer ? !(element < large) : large < element) {
                    array[i] = array[--high];
                    array[high] = element;
                } else {
                    i++;
                }
            }
            sort(array, from, low, depth);
            if (pivotsDiffer) sort(array, low, high, depth);
            from = high;
        }
        for (int i = from + 1; i < to; i++) {
            int element = array[i];
            int hole = i;
            for (; hole > from && element < array[hole - 1]; hole--) array[hole] = array[hole - 1];
            array[hole] = element;
        }
    }

    private static void heapSort(int[] array, int base, int size) {
        for (int root = size / 2 - 1; root >= 0; root--) siftDown(array, base, root, size, array[base + root]);
        while (--size > 0) {
            int last = array[base + size];
            array[base + size] = array[base];
            siftDown(array, base, 0, size, last);
        }
    }

    private static void siftDown(int[] array, int base, int hole, int size, int value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && array[base + child] < array[base + child + 1]) child++;
            if (!(value < array[base + child])) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }

    static void sort(long[] array, int from, int to) { sort(array, from, to, DEEPEST); }

    private static void sort(long[] array, int from, int to, int depth) {
        while (to - from > SHORT) {
            if (--depth == 0) {
                heapSort(array, from, to - from);
                return;
            }
            long small = array[from + (to - from) / 3], large = array[to - 1 - (to - from) / 3];
            if (large < small) {
                long swapped = small;
                small = large;
                large = swapped;
            }
            // Below low: less than both pivots. From high on: greater than both, or equal to the larger.
            int low = from, high = to;
            boolean pivotsDiffer = small < large;
            for (int i = from; i < high; ) {
                long element = array[i];
                if (element < small) {
                    array[i++] = array[low];
                    array[low++] = element;
                } else if (pivotsDiffer ? !(element < large) : large < element) {
                    array[i] = array[--high];
                    array[high] = element;
                } else {
                    i++;
                }
            }
            sort(array, from, low, depth);
            if (pivotsDiffer) sort(array, low, high, depth);
            from = high;
        }
        for (int i = from + 1; i < to; i++) {
            long element = array[i];
            int hole = i;
            for (; hole > from && element < array[hole - 1]; hole--) array[hole] = array[hole - 1];
            array[hole] = element;
        }
    }

    private static void heapSort(long[] array, int base, int size) {
        for (int root = size / 2 - 1; root >= 0; root--) siftDown(array, base, root, size, array[base + root]);
        while (--size > 0) {
            long last = array[base + size];
            array[base + size] = array[base];
            siftDown(array, base, 0, size, last);
        }
    }

    private static void siftDown(long[] array, int base, int hole, int size, long value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && array[base + child] < array[base + child + 1]) child++;
            if (!(value < array[base + child])) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }

    static void sort(double[] array, int from, int to) { sort(array, from, to, DEEPEST); }

    private static void sort(double[] array, int from, int to, int depth) {
        while (to - from > SHORT) {
            if (--depth == 0) {
                heapSort(array, from, to - from);
                return;
            }
            double small = array[from + (to - from) / 3], large = array[to - 1 - (to - from) / 3];
            if (less(large, small)) {
                double swapped = small;
                small = large;
                large = swapped;
            }
            // Below low: less than both pivots. From high on: greater than both, or equal to the larger.
            int low = from, high = to;
            boolean pivotsDiffer = less(small, large);
            for (int i = from; i < high; ) {
                double element = array[i];
                if (less(element, small)) {
                    array[i++] = array[low];
                    array[low++] = element;
                } else if (pivotsDiffer ? !(less(element, large)) : less(large, element)) {
                    array[i] = array[--high];
                    array[high] = element;
                } else {
                    i++;
                }
            }
            sort(array, from, low, depth);
            if (pivotsDiffer) sort(array, low, high, depth);
            from = high;
        }
        for (int i = from + 1; i < to; i++) {
            double element = array[i];
            int hole = i;
            for (; hole > from && less(element, array[hole - 1]); hole--) array[hole] = array[hole - 1];
            array[hole] = element;
        }
    }

    private static void heapSort(double[] array, int base, int size) {
        for (int root = size / 2 - 1; root >= 0; root--) siftDown(array, base, root, size, array[base + root]);
        while (--size > 0) {
            double last = array[base + size];
            array[base + size] = array[base];
            siftDown(array, base, 0, size, last);
        }
    }

    private static void siftDown(double[] array, int base, int hole, int size, double value) {
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && less(array[base + child], array[base + child + 1])) child++;
            if (!(less(value, array[base + child]))) break;
            array[base + hole] = array[base + child];
        }
        array[base + hole] = value;
    }

    // The narrow types are sorted as a wider one.

    static void sort(byte[] array, int from, int to) {
        int[] wide = new int[to - from];
        for (int i = 0; i < wide.length; i++) wide[i] = array[from + i];
        sort(wide, 0, wide.length);
        for (int i = 0; i < wide.length; i++) array[from + i] = (byte) wide[i];
    }

    static void sort(char[] array, int from, int to) {
        int[] wide = new int[to - from];
        for (int i = 0; i < wide.length; i++) wide[i] = array[from + i];
        sort(wide, 0, wide.length);
        for (int i = 0; i < wide.length; i++) array[from + i] = (char) wide[i];
    }

    static void sort(short[] array, int from, int to) {
        int[] wide = new int[to - from];
        for (int i = 0; i < wide.length; i++) wide[i] = array[from + i];
        sort(wide, 0, wide.length);
        for (int i = 0; i < wide.length; i++) array[from + i] = (short) wide[i];
    }

    static void sort(float[] array, int from, int to) {
        double[] wide = new double[to - from];
        for (int i = 0; i < wide.length; i++) wide[i] = array[from + i];
        sort(wide, 0, wide.length);
        for (int i = 0; i < wide.length; i++) array[from + i] = (float) wide[i];
    }
}
