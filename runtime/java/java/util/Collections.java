package java.util;

public final class Collections {
    private Collections() {}

    public static void sort(List list) { sort(list, null); }

    public static void sort(List list, Comparator order) {
        Object[] elements = list.toArray();
        Arrays.sort(elements, order);
        for (int i = 0; i < elements.length; i++) list.set(i, elements[i]);
    }

    public static void swap(List list, int one, int other) {
        list.set(one, list.set(other, list.get(one)));
    }

    public static void reverse(List list) {
        for (int low = 0, high = list.size() - 1; low < high; low++, high--) swap(list, low, high);
    }

    public static void shuffle(List list, Random random) {
        for (int last = list.size() - 1; last > 0; last--) swap(list, last, random.nextInt(last + 1));
    }
}
