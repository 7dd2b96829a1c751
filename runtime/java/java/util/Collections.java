package java.util;

import java.util.function.Consumer;

/** Algorithms on collections, and views of them. */
public final class Collections {
    public static final List EMPTY_LIST = new SmallCollections.EmptyList<Object>();
    public static final Set EMPTY_SET = new SmallCollections.EmptySet<Object>();
    public static final Map EMPTY_MAP =
            new SmallCollections.TinyMap<Object, Object>(new SmallCollections.EmptySet<Map.Entry<Object, Object>>());

    private static Random shuffler;

    private Collections() {}

    /** Runs an algorithm that works by index. A long linked list is copied out and back, to keep that linear. */
    private static <T> void byIndex(List<T> list, Consumer<List<T>> algorithm) {
        if (list instanceof RandomAccess || list.size() < 5) {
            algorithm.accept(list);
            return;
        }
        List<T> copy = new ArrayList<T>(list);
        algorithm.accept(copy);
        copy(list, copy);
    }

    public static <T extends Comparable<? super T>> void sort(List<T> list) { list.sort(null); }

    public static <T> void sort(List<T> list, Comparator<? super T> order) { list.sort(order); }

    public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
        return search(list, key, null);
    }

    public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
        return search(list, key, order);
    }

    private static int search(List<?> list, Object key, Comparator<?> order) {
        int low = 0;
        for (int high = list.size(); low < high; ) {
            int middle = low + high - 1 >>> 1, sign = Orders.compare(list.get(middle), key, order);
            if (sign == 0) return middle;
            if (sign < 0) low = middle + 1;
            else high = middle;
        }
        return -low - 1;
    }

    public static void swap(List<?> list, int one, int other) {
        List<Object> any = (List<Object>) list;
        any.set(one, any.set(other, any.get(one)));
    }

    private static void reverse(List<?> list, int from, int to) {
        while (from < --to) swap(list, from++, to);
    }

    public static void reverse(List<?> list) { byIndex((List<Object>) list, all -> reverse(all, 0, all.size())); }

    public static void shuffle(List<?> list) {
        if (shuffler == null) shuffler = new Random();
        shuffle(list, shuffler);
    }

    public static void shuffle(List<?> list, Random random) {
        byIndex((List<Object>) list, all -> {
            for (int last = all.size() - 1; last > 0; last--) swap(all, last, random.nextInt(last + 1));
        });
    }

    public static void rotate(List<?> list, int distance) {
        int size = list.size(), shift = size == 0 ? 0 : Math.floorMod(distance, size);
        if (shift == 0) return;
        byIndex((List<Object>) list, all -> {
            reverse(all, 0, size);
            reverse(all, 0, shift);
            reverse(all, shift, size);
        });
    }

    public static <T> void fill(List<? super T> list, T value) { copy(list, nCopies(list.size(), value)); }

    public static <T> void copy(List<? super T> to, List<? extends T> from) {
        int count = from.size();
        if (count > to.size()) throw new IndexOutOfBoundsException("Source does not fit in dest");
        if (to instanceof RandomAccess && from instanceof RandomAccess) {
            for (int i = 0; i < count; i++) to.set(i, from.get(i));
            return;
        }
        ListIterator<? super T> position = to.listIterator();
        for (T element : from) {
            position.next();
            position.set(element);
        }
    }

    public static <T> boolean replaceAll(List<T> list, T old, T replacement) {
        boolean hasChanged = false;
        for (ListIterator<T> each = list.listIterator(); each.hasNext(); ) {
            if (!ObjectArrays.matches(old, each.next())) continue;
            each.set(replacement);
            hasChanged = true;
        }
        return hasChanged;
    }

    public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> elements) {
        return Collections.<T>extreme(elements, null, true);
    }

    public static <T> T min(Collection<? extends T> elements, Comparator<? super T> order) {
        return Collections.<T>extreme(elements, order, true);
    }

    public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> elements) {
        return Collections.<T>extreme(elements, null, false);
    }

    public static <T> T max(Collection<? extends T> elements, Comparator<? super T> order) {
        return Collections.<T>extreme(elements, order, false);
    }

    private static <T> T extreme(Collection<? extends T> elements, Comparator<?> order, boolean isLeast) {
        Iterator<? extends T> each = elements.iterator();
        T best = each.next();
        while (each.hasNext()) {
            T element = each.next();
            int sign = Orders.compare(element, best, order);
            if (isLeast ? sign < 0 : sign > 0) best = element;
        }
        return best;
    }

    public static int indexOfSubList(List<?> list, List<?> part) {
        Object[] all = list.toArray(), wanted = part.toArray();
        for (int i = 0; i + wanted.length <= all.length; i++) if (occursAt(all, i, wanted)) return i;
        return -1;
    }

    public static int lastIndexOfSubList(List<?> list, List<?> part) {
        Object[] all = list.toArray(), wanted = part.toArray();
        for (int i = all.length - wanted.length; i >= 0; i--) if (occursAt(all, i, wanted)) return i;
        return -1;
    }

    private static boolean occursAt(Object[] all, int start, Object[] wanted) {
        for (int i = 0; i < wanted.length; i++) if (!ObjectArrays.matches(wanted[i], all[start + i])) return false;
        return true;
    }

    public static int frequency(Collection<?> elements, Object wanted) {
        int count = 0;
        for (Object element : elements) if (ObjectArrays.matches(wanted, element)) count++;
        return count;
    }

    /** Searches a set if there is one, and otherwise the larger collection. */
    public static boolean disjoint(Collection<?> a, Collection<?> b) {
        boolean searchesA = a instanceof Set || !(b instanceof Set) && a.size() > b.size();
        if (!(a instanceof Set || b instanceof Set) && (a.isEmpty() || b.isEmpty())) return true;
        for (Object element : searchesA ? b : a) if ((searchesA ? a : b).contains(element)) return false;
        return true;
    }

    public static <T> boolean addAll(Collection<? super T> collection, T... elements) {
        boolean hasChanged = false;
        for (T element : elements) hasChanged |= collection.add(element);
        return hasChanged;
    }

    public static <T> Comparator<T> reverseOrder() { return Orders.reverse(null); }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) { return Orders.reverse(order); }

    public static <T> Enumeration<T> enumeration(Collection<T> elements) {
        Iterator<T> each = elements.iterator();
        return new Enumeration<T>() {
            public boolean hasMoreElements() { return each.hasNext(); }

            public T nextElement() { return each.next(); }
        };
    }

    public static <T> ArrayList<T> list(Enumeration<T> elements) {
        ArrayList<T> list = new ArrayList<T>();
        while (elements.hasMoreElements()) list.add(elements.nextElement());
        return list;
    }

    public static <E> Set<E> newSetFromMap(Map<E, Boolean> map) {
        if (!map.isEmpty()) throw new IllegalArgumentException("Map is non-empty");
        return new Adapters.SetOfKeys<E>(map);
    }

    public static <T> Queue<T> asLifoQueue(Deque<T> deque) { return new Adapters.LastInFirstOut<T>(deque); }

    // Small collections.

    public static <T> List<T> emptyList() { return (List<T>) EMPTY_LIST; }

    public static <T> Set<T> emptySet() { return (Set<T>) EMPTY_SET; }

    public static <K, V> Map<K, V> emptyMap() { return (Map<K, V>) EMPTY_MAP; }

    public static <E> SortedSet<E> emptySortedSet() { return emptyNavigableSet(); }

    public static <E> NavigableSet<E> emptyNavigableSet() { return unmodifiableNavigableSet(new TreeSet<E>()); }

    public static <K, V> SortedMap<K, V> emptySortedMap() { return emptyNavigableMap(); }

    public static <K, V> NavigableMap<K, V> emptyNavigableMap() {
        return unmodifiableNavigableMap(new TreeMap<K, V>());
    }

    public static <T> Iterator<T> emptyIterator() { return FixedIterator.empty(); }

    public static <T> ListIterator<T> emptyListIterator() { return FixedIterator.empty(); }

    public static <T> Enumeration<T> emptyEnumeration() { return FixedIterator.empty(); }

    public static <T> Set<T> singleton(T element) { return new SmallCollections.SingletonSet<T>(element); }

    public static <T> List<T> singletonList(T element) { return new SmallCollections.SingletonList<T>(element); }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        Map.Entry<K, V> entry = new AbstractMap.SimpleImmutableEntry<K, V>(key, value);
        return new SmallCollections.TinyMap<K, V>(singleton(entry));
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) throw new IllegalArgumentException("List length = " + count);
        return new SmallCollections.Copies<T>(count, element);
    }

    // Views that refuse changes, and views that would be locked if there were threads.

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> collection) {
        return new GuardedCollection<T>(collection, true);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> list) { return GuardedList.<T>of(list, true); }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> set) { return new GuardedSet<T>(set, true); }

    public static <T> SortedSet<T> unmodifiableSortedSet(SortedSet<T> set) {
        return new GuardedSet.Sorted<T>(set, true);
    }

    public static <T> NavigableSet<T> unmodifiableNavigableSet(NavigableSet<T> set) {
        return new GuardedSet.Navigable<T>(set, true);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
        return new GuardedMap<K, V>(map, true);
    }

    public static <K, V> SortedMap<K, V> unmodifiableSortedMap(SortedMap<K, ? extends V> map) {
        return new GuardedMap.Sorted<K, V>(map, true);
    }

    public static <K, V> NavigableMap<K, V> unmodifiableNavigableMap(NavigableMap<K, ? extends V> map) {
        return new GuardedMap.Navigable<K, V>(map, true);
    }

    public static <T> Collection<T> synchronizedCollection(Collection<T> collection) {
        return new GuardedCollection<T>(collection, false);
    }

    public static <T> List<T> synchronizedList(List<T> list) { return GuardedList.<T>of(list, false); }

    public static <T> Set<T> synchronizedSet(Set<T> set) { return new GuardedSet<T>(set, false); }

    public static <T> SortedSet<T> synchronizedSortedSet(SortedSet<T> set) {
        return new GuardedSet.Sorted<T>(set, false);
    }

    public static <T> NavigableSet<T> synchronizedNavigableSet(NavigableSet<T> set) {
        return new GuardedSet.Navigable<T>(set, false);
    }

    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> map) { return new GuardedMap<K, V>(map, false); }

    public static <K, V> SortedMap<K, V> synchronizedSortedMap(SortedMap<K, V> map) {
        return new GuardedMap.Sorted<K, V>(map, false);
    }

    public static <K, V> NavigableMap<K, V> synchronizedNavigableMap(NavigableMap<K, V> map) {
        return new GuardedMap.Navigable<K, V>(map, false);
    }
}
