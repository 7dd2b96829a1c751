package java.util;

import aliasc.Host;
import java.util.function.Predicate;

/** What the collections do with the arrays that they keep their elements in. */
final class ObjectArrays {
    private ObjectArrays() {}

    /** The first count elements, in a new array of some length. */
    static Object[] copy(Object[] elements, int count, int length) {
        Object[] copy = new Object[length];
        for (int i = 0; i < count; i++) copy[i] = elements[i];
        return copy;
    }

    /** The contract of Collection.toArray(T[]): use the given array if it is long enough, and mark the end. */
    static <T> T[] export(Object[] elements, int count, T[] into) {
        Object[] array = into.length < count ? Host.newArrayLike(into, count) : into;
        for (int i = 0; i < count; i++) array[i] = elements[i];
        if (count < array.length) array[count] = null;
        return (T[]) array;
    }

    static int indexOf(Object[] elements, int from, int to, Object wanted) {
        for (int i = from; i < to; i++) if (matches(wanted, elements[i])) return i;
        return -1;
    }

    static int lastIndexOf(Object[] elements, int last, Object wanted) {
        for (int i = last; i >= 0; i--) if (matches(wanted, elements[i])) return i;
        return -1;
    }

    /** Unlike Objects.equals, a search asks equals even about the object itself. */
    static boolean matches(Object wanted, Object element) {
        return wanted == null ? element == null : wanted.equals(element);
    }

    /** Which elements pass the test, or null if none does. All are tested before any is removed. */
    static <E> boolean[] select(Object[] elements, int count, Predicate<? super E> test) {
        Objects.requireNonNull(test);
        boolean[] selected = null;
        for (int i = 0; i < count; i++) {
            if (!test.test((E) elements[i])) continue;
            if (selected == null) selected = new boolean[count];
            selected[i] = true;
        }
        return selected;
    }

    /** Closes up the elements that are not selected, and returns their number. */
    static int drop(Object[] elements, boolean[] selected) {
        int kept = 0;
        for (int i = 0; i < selected.length; i++) if (!selected[i]) elements[kept++] = elements[i];
        for (int i = kept; i < selected.length; i++) elements[i] = null;
        return kept;
    }
}
