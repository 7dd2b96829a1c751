package java.util;

import aliasc.Host;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Operations on arrays, repeated for each type of element. The parallel ones run in sequence. */
public final class Arrays {
    private Arrays() {}

    private static int checkedLength(int length) {
        if (length < 0) throw new NegativeArraySizeException("" + length);
        return length;
    }

    /** A range to copy may end beyond the array, but not begin there. */
    private static int countToCopy(int from, int to, int length) {
        if (from > to) throw new IllegalArgumentException(from + " > " + to);
        if (from < 0 || from > length) throw new ArrayIndexOutOfBoundsException(from);
        return (to < length ? to : length) - from;
    }

    private static int span(int from, int to, int length) {
        Bounds.checkArrayRange(from, to, length);
        return to - from;
    }

    private static int nullFirst(Object a, Object b) { return a == b ? 0 : a == null ? -1 : 1; }

    // Arrays of boolean.

    public static void fill(boolean[] array, boolean value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static boolean[] copyOf(boolean[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static boolean[] copyOfRange(boolean[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        boolean[] copy = new boolean[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static boolean equals(boolean[] a, int aFrom, int aTo, boolean[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(boolean[] a, boolean[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(boolean[] a, int aFrom, int aTo, boolean[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(boolean[] a, boolean[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(boolean[] a, int aFrom, int aTo, boolean[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Boolean.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(boolean[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (boolean element : array) hash = 31 * hash + Boolean.hashCode(element);
        return hash;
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
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static byte[] copyOf(byte[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static byte[] copyOfRange(byte[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        byte[] copy = new byte[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(byte[] a, byte[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static boolean equals(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(byte[] a, byte[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(byte[] a, byte[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Byte.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int compareUnsigned(byte[] a, byte[] b) {
        return a == null || b == null ? nullFirst(a, b) : compareUnsigned(a, 0, a.length, b, 0, b.length);
    }

    public static int compareUnsigned(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Byte.compareUnsigned(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(byte[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (byte element : array) hash = 31 * hash + element;
        return hash;
    }

    public static String toString(byte[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(byte[] array) { sort(array, 0, array.length); }

    public static void sort(byte[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(byte[] array) { sort(array); }

    public static void parallelSort(byte[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(byte[] array, byte key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(byte[] array, int from, int to, byte key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            byte element = array[middle];
            if (element == key) return middle;
            if (element < key) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    // Arrays of char.

    public static void fill(char[] array, char value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(char[] array, int from, int to, char value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static char[] copyOf(char[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static char[] copyOfRange(char[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        char[] copy = new char[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(char[] a, char[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static boolean equals(char[] a, int aFrom, int aTo, char[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(char[] a, char[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(char[] a, int aFrom, int aTo, char[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(char[] a, char[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(char[] a, int aFrom, int aTo, char[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Character.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(char[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (char element : array) hash = 31 * hash + element;
        return hash;
    }

    public static String toString(char[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(char[] array) { sort(array, 0, array.length); }

    public static void sort(char[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(char[] array) { sort(array); }

    public static void parallelSort(char[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(char[] array, char key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(char[] array, int from, int to, char key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            char element = array[middle];
            if (element == key) return middle;
            if (element < key) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    // Arrays of short.

    public static void fill(short[] array, short value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(short[] array, int from, int to, short value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static short[] copyOf(short[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static short[] copyOfRange(short[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        short[] copy = new short[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(short[] a, short[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static boolean equals(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(short[] a, short[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(short[] a, short[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Short.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int compareUnsigned(short[] a, short[] b) {
        return a == null || b == null ? nullFirst(a, b) : compareUnsigned(a, 0, a.length, b, 0, b.length);
    }

    public static int compareUnsigned(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Short.compareUnsigned(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(short[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (short element : array) hash = 31 * hash + element;
        return hash;
    }

    public static String toString(short[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(short[] array) { sort(array, 0, array.length); }

    public static void sort(short[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(short[] array) { sort(array); }

    public static void parallelSort(short[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(short[] array, short key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(short[] array, int from, int to, short key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            short element = array[middle];
            if (element == key) return middle;
            if (element < key) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    // Arrays of int.

    public static void fill(int[] array, int value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(int[] array, int from, int to, int value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static int[] copyOf(int[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static int[] copyOfRange(int[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        int[] copy = new int[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(int[] a, int[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static boolean equals(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(int[] a, int[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(int[] a, int[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Integer.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int compareUnsigned(int[] a, int[] b) {
        return a == null || b == null ? nullFirst(a, b) : compareUnsigned(a, 0, a.length, b, 0, b.length);
    }

    public static int compareUnsigned(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Integer.compareUnsigned(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(int[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int element : array) hash = 31 * hash + element;
        return hash;
    }

    public static String toString(int[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(int[] array) { sort(array, 0, array.length); }

    public static void sort(int[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(int[] array) { sort(array); }

    public static void parallelSort(int[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(int[] array, int key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(int[] array, int from, int to, int key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            int element = array[middle];
            if (element == key) return middle;
            if (element < key) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    public static void setAll(int[] array, IntUnaryOperator generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) array[i] = generator.applyAsInt(i);
    }

    public static void parallelSetAll(int[] array, IntUnaryOperator generator) { setAll(array, generator); }

    public static void parallelPrefix(int[] array, IntBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(int[] array, int from, int to, IntBinaryOperator operator) {
        Objects.requireNonNull(operator);
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from + 1; i < to; i++) array[i] = operator.applyAsInt(array[i - 1], array[i]);
    }

    public static Spliterator.OfInt spliterator(int[] array) { return spliterator(array, 0, array.length); }

    public static Spliterator.OfInt spliterator(int[] array, int from, int to) {
        return Spliterators.spliterator(array, from, to, Spliterator.ORDERED | Spliterator.IMMUTABLE);
    }

    public static IntStream stream(int[] array) { return stream(array, 0, array.length); }

    public static IntStream stream(int[] array, int from, int to) {
        return StreamSupport.intStream(spliterator(array, from, to), false);
    }

    // Arrays of long.

    public static void fill(long[] array, long value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(long[] array, int from, int to, long value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static long[] copyOf(long[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static long[] copyOfRange(long[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        long[] copy = new long[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(long[] a, long[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
        return true;
    }

    public static boolean equals(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(long[] a, long[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(long[] a, long[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Long.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int compareUnsigned(long[] a, long[] b) {
        return a == null || b == null ? nullFirst(a, b) : compareUnsigned(a, 0, a.length, b, 0, b.length);
    }

    public static int compareUnsigned(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Long.compareUnsigned(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(long[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (long element : array) hash = 31 * hash + Long.hashCode(element);
        return hash;
    }

    public static String toString(long[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(long[] array) { sort(array, 0, array.length); }

    public static void sort(long[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(long[] array) { sort(array); }

    public static void parallelSort(long[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(long[] array, long key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(long[] array, int from, int to, long key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            long element = array[middle];
            if (element == key) return middle;
            if (element < key) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    public static void setAll(long[] array, IntToLongFunction generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) array[i] = generator.applyAsLong(i);
    }

    public static void parallelSetAll(long[] array, IntToLongFunction generator) { setAll(array, generator); }

    public static void parallelPrefix(long[] array, LongBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(long[] array, int from, int to, LongBinaryOperator operator) {
        Objects.requireNonNull(operator);
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from + 1; i < to; i++) array[i] = operator.applyAsLong(array[i - 1], array[i]);
    }

    public static Spliterator.OfLong spliterator(long[] array) { return spliterator(array, 0, array.length); }

    public static Spliterator.OfLong spliterator(long[] array, int from, int to) {
        return Spliterators.spliterator(array, from, to, Spliterator.ORDERED | Spliterator.IMMUTABLE);
    }

    public static LongStream stream(long[] array) { return stream(array, 0, array.length); }

    public static LongStream stream(long[] array, int from, int to) {
        return StreamSupport.longStream(spliterator(array, from, to), false);
    }

    // Arrays of float.

    public static void fill(float[] array, float value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(float[] array, int from, int to, float value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static float[] copyOf(float[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static float[] copyOfRange(float[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        float[] copy = new float[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(float[] a, float[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (Float.compare(a[i], b[i]) != 0) return false;
        return true;
    }

    public static boolean equals(float[] a, int aFrom, int aTo, float[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(float[] a, float[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(float[] a, int aFrom, int aTo, float[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (Float.compare(a[aFrom + i], b[bFrom + i]) != 0) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(float[] a, float[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(float[] a, int aFrom, int aTo, float[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Float.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(float[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (float element : array) hash = 31 * hash + Float.hashCode(element);
        return hash;
    }

    public static String toString(float[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(float[] array) { sort(array, 0, array.length); }

    public static void sort(float[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(float[] array) { sort(array); }

    public static void parallelSort(float[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(float[] array, float key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(float[] array, int from, int to, float key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            int sign = Float.compare(array[middle], key);
            if (sign == 0) return middle;
            if (sign < 0) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    // Arrays of double.

    public static void fill(double[] array, double value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(double[] array, int from, int to, double value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static double[] copyOf(double[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static double[] copyOfRange(double[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        double[] copy = new double[to - from];
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(double[] a, double[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (Double.compare(a[i], b[i]) != 0) return false;
        return true;
    }

    public static boolean equals(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(double[] a, double[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (Double.compare(a[aFrom + i], b[bFrom + i]) != 0) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int compare(double[] a, double[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static int compare(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        int i = mismatch(a, aFrom, aTo, b, bFrom, bTo);
        if (i < 0 || aFrom + i == aTo || bFrom + i == bTo) return aTo - aFrom - (bTo - bFrom);
        return Double.compare(a[aFrom + i], b[bFrom + i]);
    }

    public static int hashCode(double[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (double element : array) hash = 31 * hash + Double.hashCode(element);
        return hash;
    }

    public static String toString(double[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(double[] array) { sort(array, 0, array.length); }

    public static void sort(double[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort(double[] array) { sort(array); }

    public static void parallelSort(double[] array, int from, int to) { sort(array, from, to); }

    public static int binarySearch(double[] array, double key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(double[] array, int from, int to, double key) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            int sign = Double.compare(array[middle], key);
            if (sign == 0) return middle;
            if (sign < 0) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    public static void setAll(double[] array, IntToDoubleFunction generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) array[i] = generator.applyAsDouble(i);
    }

    public static void parallelSetAll(double[] array, IntToDoubleFunction generator) { setAll(array, generator); }

    public static void parallelPrefix(double[] array, DoubleBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(double[] array, int from, int to, DoubleBinaryOperator operator) {
        Objects.requireNonNull(operator);
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from + 1; i < to; i++) array[i] = operator.applyAsDouble(array[i - 1], array[i]);
    }

    public static Spliterator.OfDouble spliterator(double[] array) { return spliterator(array, 0, array.length); }

    public static Spliterator.OfDouble spliterator(double[] array, int from, int to) {
        return Spliterators.spliterator(array, from, to, Spliterator.ORDERED | Spliterator.IMMUTABLE);
    }

    public static DoubleStream stream(double[] array) { return stream(array, 0, array.length); }

    public static DoubleStream stream(double[] array, int from, int to) {
        return StreamSupport.doubleStream(spliterator(array, from, to), false);
    }

    // Arrays of objects.

    public static void fill(Object[] array, Object value) {
        for (int i = 0; i < array.length; i++) array[i] = value;
    }

    public static void fill(Object[] array, int from, int to, Object value) {
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static <T> T[] copyOf(T[] array, int length) { return copyOfRange(array, 0, checkedLength(length)); }

    public static <T> T[] copyOfRange(T[] array, int from, int to) {
        int count = countToCopy(from, to, array.length);
        T[] copy = (T[]) Host.newArrayLike(array, to - from);
        for (int i = 0; i < count; i++) copy[i] = array[from + i];
        return copy;
    }

    public static boolean equals(Object[] a, Object[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) if (!Objects.equals(a[i], b[i])) return false;
        return true;
    }

    public static boolean equals(Object[] a, int aFrom, int aTo, Object[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch(Object[] a, Object[] b) { return mismatch(a, 0, a.length, b, 0, b.length); }

    public static int mismatch(Object[] a, int aFrom, int aTo, Object[] b, int bFrom, int bTo) {
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (!Objects.equals(a[aFrom + i], b[bFrom + i])) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static int hashCode(Object[] array) { return Objects.hash(array); }

    public static String toString(Object[] array) {
        if (array == null) return "null";
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(array[i]);
        return text.append(']').toString();
    }

    public static void sort(Object[] array) { sort(array, 0, array.length); }

    public static void sort(Object[] array, int from, int to) {
        Bounds.checkArrayRange(from, to, array.length);
        MergeSort.sort(array, from, to, null);
    }

    public static <T extends Comparable<? super T>> void parallelSort(T[] array) { sort(array); }

    public static <T extends Comparable<? super T>> void parallelSort(T[] array, int from, int to) {
        sort(array, from, to);
    }

    public static int binarySearch(Object[] array, Object key) { return binarySearch(array, 0, array.length, key); }

    public static int binarySearch(Object[] array, int from, int to, Object key) {
        return binarySearch(array, from, to, key, null);
    }

    public static <T> void setAll(T[] array, IntFunction<? extends T> generator) {
        Objects.requireNonNull(generator);
        for (int i = 0; i < array.length; i++) array[i] = generator.apply(i);
    }

    public static <T> void parallelSetAll(T[] array, IntFunction<? extends T> generator) { setAll(array, generator); }

    public static <T> void parallelPrefix(T[] array, BinaryOperator<T> operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static <T> void parallelPrefix(T[] array, int from, int to, BinaryOperator<T> operator) {
        Objects.requireNonNull(operator);
        Bounds.checkArrayRange(from, to, array.length);
        for (int i = from + 1; i < to; i++) array[i] = operator.apply(array[i - 1], array[i]);
    }

    public static <T> Spliterator<T> spliterator(T[] array) { return spliterator(array, 0, array.length); }

    public static <T> Spliterator<T> spliterator(T[] array, int from, int to) {
        return Spliterators.spliterator(array, from, to, Spliterator.ORDERED | Spliterator.IMMUTABLE);
    }

    public static <T> Stream<T> stream(T[] array) { return stream(array, 0, array.length); }

    public static <T> Stream<T> stream(T[] array, int from, int to) {
        return StreamSupport.stream(spliterator(array, from, to), false);
    }

    public static <T> void sort(T[] array, Comparator<? super T> order) { sort(array, 0, array.length, order); }

    public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        Bounds.checkArrayRange(from, to, array.length);
        MergeSort.sort(array, from, to, order);
    }

    public static <T> void parallelSort(T[] array, Comparator<? super T> order) { sort(array, order); }

    public static <T> void parallelSort(T[] array, int from, int to, Comparator<? super T> order) {
        sort(array, from, to, order);
    }

    public static <T> int binarySearch(T[] array, T key, Comparator<? super T> order) {
        return binarySearch(array, 0, array.length, key, order);
    }

    public static <T> int binarySearch(T[] array, int from, int to, T key, Comparator<? super T> order) {
        Bounds.checkArrayRange(from, to, array.length);
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            int sign = Orders.compare(array[middle], key, order);
            if (sign == 0) return middle;
            if (sign < 0) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    public static <T> boolean equals(T[] a, T[] b, Comparator<? super T> order) {
        Objects.requireNonNull(order);
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        return equals(a, 0, a.length, b, 0, b.length, order);
    }

    public static <T> boolean equals(
            T[] a, int aFrom, int aTo, T[] b, int bFrom, int bTo, Comparator<? super T> order) {
        Objects.requireNonNull(order);
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        if (aTo - aFrom != bTo - bFrom) return false;
        for (int i = 0; i < common; i++) if (order.compare(a[aFrom + i], b[bFrom + i]) != 0) return false;
        return true;
    }

    public static <T> int mismatch(T[] a, T[] b, Comparator<? super T> order) {
        return mismatch(a, 0, a.length, b, 0, b.length, order);
    }

    public static <T> int mismatch(
            T[] a, int aFrom, int aTo, T[] b, int bFrom, int bTo, Comparator<? super T> order) {
        Objects.requireNonNull(order);
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) if (Objects.<T>compare(a[aFrom + i], b[bFrom + i], order) != 0) return i;
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    public static <T extends Comparable<? super T>> int compare(T[] a, T[] b) {
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length);
    }

    public static <T extends Comparable<? super T>> int compare(T[] a, int aFrom, int aTo, T[] b, int bFrom, int bTo) {
        return compare(a, aFrom, aTo, b, bFrom, bTo, Comparator.<T>nullsFirst(Comparator.<T>naturalOrder()));
    }

    public static <T> int compare(T[] a, T[] b, Comparator<? super T> order) {
        Objects.requireNonNull(order);
        return a == null || b == null ? nullFirst(a, b) : compare(a, 0, a.length, b, 0, b.length, order);
    }

    public static <T> int compare(
            T[] a, int aFrom, int aTo, T[] b, int bFrom, int bTo, Comparator<? super T> order) {
        Objects.requireNonNull(order);
        int common = Math.min(span(aFrom, aTo, a.length), span(bFrom, bTo, b.length));
        for (int i = 0; i < common; i++) {
            int sign = Objects.<T>compare(a[aFrom + i], b[bFrom + i], order);
            if (sign != 0) return sign;
        }
        return aTo - aFrom - (bTo - bFrom);
    }

    public static <T> List<T> asList(T... elements) { return new ArrayAsList<T>(elements); }

    public static boolean deepEquals(Object[] a, Object[] b) { return NestedArrays.areEqual(a, b); }

    public static int deepHashCode(Object[] array) { return NestedArrays.hash(array); }

    public static String deepToString(Object[] array) { return NestedArrays.describe(array, new ArrayList<Object>()); }
}
