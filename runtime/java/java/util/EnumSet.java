package java.util;

import java.io.Serializable;

/** A bit vector, indexed by ordinals. Its iterators never notice a change. */
public abstract class EnumSet<E extends Enum<E>> extends AbstractSet<E> implements Cloneable, Serializable {
    private final Class<E> elementType;
    private final E[] universe;
    private long[] words;

    private EnumSet(Class<E> elementType) {
        this.elementType = elementType;
        universe = elementType.getEnumConstants();
        if (universe == null) throw new ClassCastException(elementType + " not an enum");
        words = new long[universe.length + 63 >> 6];
    }

    /** The ordinal of one of these constants, or -1 for anything else. */
    static int indexIn(Object[] universe, Object element) {
        if (!(element instanceof Enum)) return -1;
        int ordinal = ((Enum<?>) element).ordinal();
        return ordinal < universe.length && universe[ordinal] == element ? ordinal : -1;
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> elementType) { return new EnumSet<E>(elementType) {}; }

    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> elementType) {
        return complementOf(noneOf(elementType));
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> others) { return others.clone(); }

    public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> others) {
        if (others instanceof EnumSet) return ((EnumSet<E>) others).clone();
        if (others.isEmpty()) throw new IllegalArgumentException("Collection is empty");
        EnumSet<E> set = of(others.iterator().next());
        set.addAll(others);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> others) {
        EnumSet<E> set = others.clone();
        for (int i = 0; i < set.universe.length; i++) set.words[i >> 6] ^= 1L << i;
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a) { return noneOf(a.getDeclaringClass()).with(a); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b) { return of(a).with(b); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) { return of(a, b).with(c); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) { return of(a, b, c).with(d); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d, E e) { return of(a, b, c, d).with(e); }

    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = of(first);
        for (E element : rest) set.add(element);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> range(E from, E to) {
        if (from.compareTo(to) > 0) throw new IllegalArgumentException(from + " > " + to);
        EnumSet<E> set = of(from);
        for (int i = from.ordinal(); i <= to.ordinal(); i++) set.words[i >> 6] |= 1L << i;
        return set;
    }

    private EnumSet<E> with(E element) {
        add(element);
        return this;
    }

    private boolean has(int index) { return index >= 0 && (words[index >> 6] >> index & 1) != 0; }

    public int size() {
        int size = 0;
        for (long word : words) size += Long.bitCount(word);
        return size;
    }

    public boolean contains(Object element) { return has(indexIn(universe, element)); }

    public boolean add(E element) {
        int index = indexIn(universe, Objects.requireNonNull(element));
        if (index < 0) throw new ClassCastException(element.getClass() + " != " + elementType);
        boolean isNew = !has(index);
        words[index >> 6] |= 1L << index;
        return isNew;
    }

    public boolean remove(Object element) {
        int index = indexIn(universe, element);
        if (!has(index)) return false;
        words[index >> 6] ^= 1L << index;
        return true;
    }

    public void clear() { words = new long[words.length]; }

    public EnumSet<E> clone() {
        EnumSet<E> copy = noneOf(elementType);
        copy.words = words.clone();
        return copy;
    }

    public Iterator<E> iterator() {
        long[] unseen = words.clone();
        return new Iterator<E>() {
            private int word;
            private E visited;

            public boolean hasNext() {
                while (word < unseen.length && unseen[word] == 0) word++;
                return word < unseen.length;
            }

            public E next() {
                if (!hasNext()) throw new NoSuchElementException();
                visited = universe[64 * word + Long.numberOfTrailingZeros(unseen[word])];
                unseen[word] &= unseen[word] - 1;
                return visited;
            }

            public void remove() {
                if (visited == null) throw new IllegalStateException();
                EnumSet.this.remove(visited);
                visited = null;
            }
        };
    }
}
