package java.util;

/**
 * The stable sort of objects: Tim Peters's adaptive merge sort, which the API specification names.
 * A program can see which elements are compared, so no simpler merge sort would do.
 */
final class MergeSort {
    /** Fewer elements than this are sorted by insertion alone. */
    private static final int SHORTEST_MERGE = 32;
    /** A merge keeps galloping while that wins this many elements at a time. */
    private static final int GOOD_GALLOP = 7;

    private final Object[] array;
    /** Null for the natural order. */
    private final Comparator<Object> order;
    private Object[] spare;
    /** Pending run i reaches from starts[i] to starts[i + 1]. */
    private int[] starts;
    private int runs, winsBeforeGallop = GOOD_GALLOP;

    private MergeSort(Object[] array, Comparator<Object> order) {
        this.array = array;
        this.order = order;
    }

    static void sort(Object[] array, int from, int to, Comparator<?> order) {
        if (to - from < 2) return;
        MergeSort sort = new MergeSort(array, (Comparator<Object>) order);
        if (to - from < SHORTEST_MERGE) sort.makeRun(from, to, to);
        else sort.mergeRuns(from, to);
    }

    private int compare(Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare(a, b);
    }

    /** Finds the ordered run at start, extends it to atLeast by binary insertion, and returns its end. */
    private int makeRun(int start, int atLeast, int limit) {
        int end = start + 1;
        if (end == limit) return end;
        boolean descends = compare(array[end++], array[start]) < 0;
        while (end < limit && compare(array[end], array[end - 1]) < 0 == descends) end++;
        for (int low = start, high = end - 1; descends && low < high; low++, high--) {
            Object swapped = array[low];
            array[low] = array[high];
            array[high] = swapped;
        }
        for (; end < atLeast; end++) {
            Object element = array[end];
            int place = bisect(element, true, array, start, end);
            for (int i = end; i > place; i--) array[i] = array[i - 1];
            array[place] = element;
        }
        return end;
    }

    private void mergeRuns(int from, int to) {
        // A length that cuts the array into a power of two of runs, or slightly fewer.
        int halvings = 0;
        while (to - from >> halvings >= SHORTEST_MERGE) halvings++;
        int shortest = (to - from - 1 >> halvings) + 1;
        spare = new Object[to - from >> 1];
        // The lengths of pending runs grow like the Fibonacci numbers.
        starts = new int[50];
        starts[0] = from;
        while (from < to) {
            from = makeRun(from, shortest < to - from ? from + shortest : to, to);
            starts[++runs] = from;
            while (runs > 1 && (isLopsided(runs - 3) || isLopsided(runs - 4) || length(runs - 2) <= length(runs - 1))) {
                mergeNearTop();
            }
        }
        while (runs > 1) mergeNearTop();
    }

    private int length(int run) { return starts[run + 1] - starts[run]; }

    private boolean isLopsided(int run) { return run >= 0 && length(run) <= length(run + 1) + length(run + 2); }

    /** Merges the last run but one with its shorter neighbour. */
    private void mergeNearTop() {
        int run = runs > 2 && length(runs - 3) < length(runs - 1) ? runs - 3 : runs - 2;
        int start = starts[run], middle = starts[run + 1], end = starts[run + 2];
        for (int i = run + 1; i < runs; i++) starts[i] = starts[i + 1];
        runs--;
        // What is already in place at either end stays there.
        start = gallop(array[middle], true, array, start, middle, start);
        if (start == middle) return;
        end = gallop(array[middle - 1], false, array, middle, end, end - 1);
        if (end == middle) return;
        if (middle - start <= end - middle) new Merge(start, middle - start, end - middle, 1).run();
        else new Merge(end - 1, end - middle, middle - start, -1).run();
    }

    private boolean goesAfter(Object key, boolean isAfterEquals, Object element) {
        int sign = compare(key, element);
        return isAfterEquals ? sign >= 0 : sign > 0;
    }

    private int bisect(Object key, boolean isAfterEquals, Object[] sorted, int low, int high) {
        while (low < high) {
            int middle = low + high >>> 1;
            if (goesAfter(key, isAfterEquals, sorted[middle])) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    /** Where the key belongs, found by doubling steps away from a guess. */
    private int gallop(Object key, boolean isAfterEquals, Object[] sorted, int from, int to, int guess) {
        boolean isAfter = goesAfter(key, isAfterEquals, sorted[guess]);
        int near = 0, far = 1, room = isAfter ? to - guess : guess - from + 1;
        while (far < room && goesAfter(key, isAfterEquals, sorted[isAfter ? guess + far : guess - far]) == isAfter) {
            near = far;
            far = 2 * far + 1;
        }
        if (far > room) far = room;
        if (isAfter) return bisect(key, isAfterEquals, sorted, guess + near + 1, guess + far);
        return bisect(key, isAfterEquals, sorted, guess - far + 1, guess - near);
    }

    /** One merge. The shorter run is set aside, and the array is filled from the end where that run was. */
    private final class Merge {
        /** 1 to fill from the left, and -1 from the right. */
        private final int step;
        private int out, aside, asideLeft, other, otherLeft;

        Merge(int out, int asideLength, int otherLength, int step) {
            this.step = step;
            this.out = out;
            asideLeft = asideLength;
            otherLeft = otherLength;
            aside = step > 0 ? 0 : asideLength - 1;
            other = out + step * asideLength;
            for (int i = 0; i < asideLength; i++) spare[i] = array[out - aside + i];
        }

        private void takeAside(int count) {
            for (asideLeft -= count; count > 0; count--, out += step, aside += step) array[out] = spare[aside];
        }

        private void takeOther(int count) {
            for (otherLeft -= count; count > 0; count--, out += step, other += step) array[out] = array[other];
        }

        /** The last element set aside is known to go last. */
        private boolean isDecided() { return otherLeft == 0 || asideLeft <= 1; }

        void run() {
            takeOther(1);
            while (!isDecided()) {
                takeSingly();
                if (!isDecided()) takeByGalloping();
            }
            if (winsBeforeGallop < 1) winsBeforeGallop = 1;
            if (asideLeft == 0) throw new IllegalArgumentException("Comparison method violates its general contract!");
            takeOther(otherLeft);
            takeAside(asideLeft);
        }

        private void takeSingly() {
            int asideWins = 0, otherWins = 0;
            do {
                if (step > 0 ? compare(array[other], spare[aside]) < 0 : compare(spare[aside], array[other]) < 0) {
                    takeOther(1);
                    otherWins++;
                    asideWins = 0;
                } else {
                    takeAside(1);
                    asideWins++;
                    otherWins = 0;
                }
            } while (!isDecided() && asideWins + otherWins < winsBeforeGallop);
        }

        /** Gallops in the left run and then in the right, for as long as that pays. */
        private void takeByGalloping() {
            for (int wins = GOOD_GALLOP; wins >= GOOD_GALLOP; winsBeforeGallop--) {
                wins = step > 0 ? gallopAside() : gallopOther();
                if (isDecided()) return;
                int more = step > 0 ? gallopOther() : gallopAside();
                if (isDecided()) return;
                if (more > wins) wins = more;
            }
            winsBeforeGallop = (winsBeforeGallop < 0 ? 0 : winsBeforeGallop) + 2;
        }

        private int gallopAside() {
            int wins = countBefore(array[other], step > 0, spare, aside, asideLeft);
            takeAside(wins);
            if (!isDecided()) takeOther(1);
            return wins;
        }

        private int gallopOther() {
            int wins = countBefore(spare[aside], step < 0, array, other, otherLeft);
            takeOther(wins);
            if (!isDecided()) takeAside(1);
            return wins;
        }

        /** How many elements of a run are output before the key. */
        private int countBefore(Object key, boolean isAfterEquals, Object[] run, int next, int left) {
            if (step > 0) return gallop(key, isAfterEquals, run, next, next + left, next) - next;
            return next + 1 - gallop(key, isAfterEquals, run, next + 1 - left, next + 1, next);
        }
    }
}
