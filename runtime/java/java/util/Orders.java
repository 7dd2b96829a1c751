package java.util;

import java.io.Serializable;

/** The comparators that have an identity of their own, or that undo one another. */
final class Orders {
    private Orders() {}

    static final class Natural implements Comparator<Comparable<Object>>, Serializable {
        static final Natural INSTANCE = new Natural();

        public int compare(Comparable<Object> a, Comparable<Object> b) { return a.compareTo(b); }
    }

    static final class Descending implements Comparator<Comparable<Object>>, Serializable {
        static final Descending INSTANCE = new Descending();

        public int compare(Comparable<Object> a, Comparable<Object> b) { return b.compareTo(a); }
    }

    private static final class Reversed<T> implements Comparator<T>, Serializable {
        final Comparator<T> original;

        Reversed(Comparator<T> original) { this.original = original; }

        public int compare(T a, T b) { return original.compare(b, a); }

        public boolean equals(Object other) {
            return other instanceof Reversed && original.equals(((Reversed<?>) other).original);
        }

        public int hashCode() { return original.hashCode() ^ Integer.MIN_VALUE; }
    }

    static final class WithNulls<T> implements Comparator<T>, Serializable {
        private final boolean areFirst;
        /** Null if all other values are equal. */
        private final Comparator<T> others;

        WithNulls(boolean areFirst, Comparator<T> others) {
            this.areFirst = areFirst;
            this.others = others;
        }

        public int compare(T a, T b) {
            if (a == null || b == null) return a == b ? 0 : a == null == areFirst ? -1 : 1;
            return others == null ? 0 : others.compare(a, b);
        }

        /** The tie-breaker never sees a null. */
        public Comparator<T> thenComparing(Comparator<? super T> next) {
            Objects.requireNonNull(next);
            return new WithNulls<T>(areFirst, others == null ? (Comparator<T>) next : others.thenComparing(next));
        }
    }

    // Null stands for the natural order.

    static int compare(Object a, Object b, Comparator<?> order) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : ((Comparator<Object>) order).compare(a, b);
    }

    static <T> Comparator<T> reverse(Comparator<T> order) {
        if (order instanceof Reversed) return ((Reversed<T>) order).original;
        if (order instanceof Descending) return (Comparator<T>) Natural.INSTANCE;
        if (order == null || order instanceof Natural) return (Comparator<T>) Descending.INSTANCE;
        return new Reversed<T>(order);
    }
}
