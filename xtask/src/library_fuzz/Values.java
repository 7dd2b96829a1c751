// Draws arguments, with a bias to the edges. A method named like anyList or anyIntValue is used for
// every parameter of its type. Other types are made by the library's own constructors and methods.

import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

class Values {
    enum Colour { RED, GREEN, BLUE, CYAN { }, MAGENTA, YELLOW, BLACK }

    /** Few hashes for many keys, so that buckets are crowded. */
    record Key(int number) implements Comparable<Key> {
        public int hashCode() { return number % 3 * 64; }

        public int compareTo(Key other) { return number - other.number; }
    }

    private static final int SMALL = 0, SPREAD = 1, WORDS = 2, KEYS = 3, COLOURS = 4;

    private static final int[] INTS = {
        Integer.MIN_VALUE, Integer.MIN_VALUE + 1, Integer.MAX_VALUE, 127, 128, -128, -129, 255, 256, 32767, 65535,
                65536,
        'A', 'z', '7', 0xdf, 0x130, 0x1c5, 0x3a3, 0x660, 0x2028, 0xd800, 0xdc00, 0x10400, 0x1f600, 0x10ffff, 0x110000};
    private static final long[] LONGS = {Long.MIN_VALUE, Long.MAX_VALUE,
            1L << 31, 1L << 32, -(1L << 53) - 1, 999999999999L};
    private static final double[] DOUBLES = {
        0.0, -0.0, 0.5, -0.5, 1.5, 2.5, 0.1, 0.125, 1e-5, 1e7, 1234567.891, -999.995, 1e19, 1e300, Double.MIN_VALUE,
        Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private static final String CHARS = "abAZ019 _-.,\n\t\0\u00e9\u00df\u0130\u03a3\u0661\u2003\ud83d\ude00\uffff";
    private static final String[] TEXTS = {
        "", " ", "a", "ab", "abcabc", "Aa", "BB", "Hello, World", "  two  words ", "a,b,,c,,", "one\ntwo\r\n\n three\n",
        "true", "12 -7 3.5 x", "stra\u00dfe \u0130 \u039f\u03a3", "a\ud83d\ude00b", "\ude00\ud83d", "\\t$1", "aab 1,234"};
    private static final String[] NUMERALS = {
        "0", "-0", "+7", "42", "-128", "255", "007", "0x1F", "#a", "ff", "1.50", "-.5", "1e3", "2.5E-3", "1,234.5", "NaN",
        "2147483648", "-9223372036854775808", "123456789012345678901234567890", "1f", " 1", "-", "\u0661\u0662", "12%"};
    private static final String[] REGEXES = {
        "a", "", ",", "\\s+", "[a-c]+", "(a)(b)?", "a*?b", "^|$", "\\b\\w", "(?i)h|w", "[^\\d\\s]{2,3}", "(?<x>.)\\1", ".",
        "(?=b)", "(?<!a)b", "\\p{L}+", "[a-z&&[^b]]", "(", "[", "*", "a{2", "\\R", "(?m)^.", "-?\\d+(\\.\\d+)?"};
    private static final String[] FORMATS = {
        "%s", "%d", "%5s|%-5s|", "%05d", "%,d", "%x %o", "%.2f", "%10.3e", "%g", "%b%n", "%c", "%2$s %1$s %<S", "%%", "%+d",
        "%(d", "%#x", "%q", "%-d", "%.2d", "%", "plain", "%h"};
    private static final String[] PICTURES = {"0", "#.##", "0.00", "#,##0.0", "000", "0.0E0", "#%", "$0.00;(0)", "'#'0",
            "0.0.0"};
    private static final String[] CHARSETS = {"UTF-8", "ISO-8859-1", "US-ASCII", "UTF-16", "utf8", "none"};
    private static final String[] FILES = {"a.txt", "b", "d", "d/e.txt", "d/f"};

    private static long state;
    /** The elements of one sequence are mostly of one kind, so that they can be compared. */
    private static int kind;
    private static boolean hasUsedFiles;

    static void reset(long seed) {
        reseed(seed, -1);
        kind = below(COLOURS);
        if (hasUsedFiles) for (String name : FILES) delete(new File(name));
        hasUsedFiles = false;
    }

    private static void delete(File file) {
        File[] inside = file.listFiles();
        if (inside != null) for (File part : inside) delete(part);
        file.delete();
    }

    static void reseed(long seed, int step) { state = (seed * 1000 + step) * 0x9e3779b97f4a7c15L; }

    static int below(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state ^ state >>> 29) * 0xbf58476d1ce4e5b9L >>> 33) % bound;
    }

    static int among(int[] choices) { return choices[below(choices.length)]; }

    private static String among(String[] choices) { return choices[below(choices.length)]; }

    static boolean isRare() { return below(30) == 0; }

    static int length() { return below(8) == 0 ? below(90) : below(8); }

    static boolean hasIdentityHashes() { return kind == COLOURS; }

    /** Under java, files are real. A name that could lead out of the working folder is never used. */
    static boolean isSafe(Object value) {
        if (!(value instanceof File || value instanceof Path)) return true;
        String name = value.toString();
        for (String known : FILES) if (name.equals(known) || name.startsWith(known + "/")) return !name.contains("..");
        return false;
    }

    static String fileName() {
        if (!hasUsedFiles) {
            // One file is there to be read.
            try (Writer file = new FileWriter(FILES[0])) {
                file.write(anyString());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        hasUsedFiles = true;
        return among(FILES);
    }

    static File anyFile() { return new File(fileName()); }

    static Path anyPath() { return Path.of(fileName()); }

    static OpenOption[] anyOpenOptionArray() {
        OpenOption[][] choices = {
            {}, {}, {StandardOpenOption.CREATE_NEW}, {StandardOpenOption.CREATE, StandardOpenOption.APPEND}};
        return choices[below(choices.length)];
    }

    static CopyOption[] anyCopyOptionArray() {
        return below(2) == 0 ? new CopyOption[0] : new CopyOption[] {StandardCopyOption.REPLACE_EXISTING};
    }

    static LinkOption[] anyLinkOptionArray() { return new LinkOption[0]; }

    // Numbers and text.

    static boolean anyBooleanValue() { return below(2) == 0; }

    static int anyIntValue() { return below(8) == 0 ? below(140) - 3 : below(10) == 0 ? -1 : below(1 + below(9)); }

    static int edgeInt() { return below(3) == 0 ? among(INTS) : below(6) == 0 ? (int) (state >> 32) : anyIntValue(); }

    static long anyLongValue() { return anyIntValue(); }

    static long edgeLong() { return below(4) == 0 ? LONGS[below(LONGS.length)] : below(6) == 0 ? state : edgeInt(); }

    static byte anyByteValue() { return (byte) edgeInt(); }

    static short anyShortValue() { return (short) edgeInt(); }

    static char anyCharValue() { return CHARS.charAt(below(CHARS.length())); }

    static double anyDoubleValue() {
        return below(3) == 0 ? DOUBLES[below(DOUBLES.length)] : (below(400) - 100) / 20.0;
    }

    /** A float is often a load factor, and a tiny one would fill the heap. */
    static float anyFloatValue() {
        return below(8) == 0 ? new float[] {0, -1, Float.NaN, 1e10f}[below(4)] : (5 + below(30)) / 20f;
    }

    static String anyString() { return among(below(4) == 0 ? NUMERALS : TEXTS); }

    /** A string that suits a parameter, going by the names of the method and the parameter. */
    static String text(String use) {
        if (isRare()) return below(2) == 0 ? null : anyString();
        if (use.contains("ormat(") || use.contains("printf(")) return among(FORMATS);
        if (use.contains("harset") || use.contains("ncoding")) return among(CHARSETS);
        if (use.startsWith("DecimalFormat") && use.endsWith("pattern")) return among(PICTURES);
        if (use.endsWith("regex") || use.endsWith("pattern")) return among(REGEXES);
        boolean isNumeral = use.contains(".parse") || use.contains(".decode") || use.contains(".valueOf")
                || use.startsWith("Big");
        return isNumeral ? among(NUMERALS) : anyString();
    }

    static CharSequence anyCharSequence() { return below(4) == 0 ? new StringBuilder(anyString()) : anyString(); }

    static Locale anyLocale() { return below(2) == 0 ? Locale.US : Locale.ROOT; }

    // Elements.

    private static Object element() {
        return switch (kind) {
            case SMALL -> below(10);
            case SPREAD -> below(40) * (below(4) == 0 ? 1 : 64);
            case WORDS -> among(TEXTS);
            case KEYS -> new Key(below(60));
            default -> anyEnum();
        };
    }

    static Object anyT() { return isRare() ? null : element(); }

    static Comparable anyComparable() { return (Comparable) anyT(); }

    static Enum anyEnum() { return (Enum) anyClass().getEnumConstants()[below(7)]; }

    /** From here on the elements are constants, which suits the collection that is being made. */
    static Class anyClass() {
        kind = COLOURS;
        return Colour.class;
    }

    static Object anyObject() {
        return switch (below(16)) {
            case 0 -> anyMapEntry();
            case 1 -> anyList();
            case 2 -> anyDoubleValue();
            default -> anyT();
        };
    }

    static Map.Entry anyMapEntry() { return new AbstractMap.SimpleEntry(anyT(), anyT()); }

    static Comparator anyComparator() {
        int sign = below(3) - 1;
        return (a, b) -> {
            Session.noteComparison(a, b);
            // A coarse order shows whether equal elements keep their places.
            return sign == 0
                    ? Shown.of(a, false).length() - Shown.of(b, false).length() : sign * ((Comparable) a).compareTo(b);
        };
    }

    // Collections.

    private static <C extends Collection> C filled(C collection) {
        for (int count = length(); count > 0; count--) collection.add(element());
        return collection;
    }

    private static <M extends Map> M filled(M map) {
        for (int count = length(); count > 0; count--) map.put(element(), element());
        return map;
    }

    static Iterable anyIterable() { return anyCollection(); }

    static Collection anyCollection() { return below(3) == 0 ? anySet() : anyList(); }

    static List anyList() {
        return switch (below(6)) {
            case 0 -> filled(new LinkedList());
            case 1 -> anyAbstractList();
            default -> filled(new ArrayList());
        };
    }

    static Set anySet() { return below(3) == 0 ? anyNavigableSet() : filled(new LinkedHashSet()); }

    static SortedSet anySortedSet() { return anyNavigableSet(); }

    static NavigableSet anyNavigableSet() {
        return filled(below(3) == 0 ? new TreeSet(Collections.reverseOrder()) : new TreeSet());
    }

    static Map anyMap() { return below(3) == 0 ? anyNavigableMap() : filled(new LinkedHashMap()); }

    static SortedMap anySortedMap() { return anyNavigableMap(); }

    static NavigableMap anyNavigableMap() {
        return filled(below(3) == 0 ? new TreeMap(Collections.reverseOrder()) : new TreeMap());
    }

    static Iterator anyIterator() { return anyCollection().iterator(); }

    static Spliterator anySpliterator() { return anyCollection().spliterator(); }

    static Spliterator.OfInt anySpliteratorOfInt() { return Arrays.spliterator(anyIntStream().toArray()); }

    static Spliterator.OfLong anySpliteratorOfLong() { return Arrays.spliterator(anyLongStream().toArray()); }

    static Spliterator.OfDouble anySpliteratorOfDouble() { return Arrays.spliterator(anyDoubleStream().toArray()); }

    static Stream anyStream() { return anyCollection().stream(); }

    static IntStream anyIntStream() {
        return anyList().stream().mapToInt(element -> element.toString().hashCode() % 9);
    }

    static LongStream anyLongStream() { return anyIntStream().asLongStream(); }

    static DoubleStream anyDoubleStream() { return anyIntStream().mapToDouble(number -> number / 10.0); }

    // Subclasses that add only what the abstract classes ask for.

    static Record anyRecord() { return new Key(below(3)); }

    static FilterWriter anyFilterWriter() { return new FilterWriter(new StringWriter()) {}; }

    static Spliterators.AbstractSpliterator anySpliteratorsAbstractSpliterator() {
        Spliterator inner = anySpliterator();
        return new Spliterators.AbstractSpliterator(inner.estimateSize(), Spliterator.SIZED) {
            public boolean tryAdvance(Consumer action) { return inner.tryAdvance(action); }
        };
    }

    static Spliterators.AbstractIntSpliterator anySpliteratorsAbstractIntSpliterator() {
        Spliterator.OfInt inner = anySpliteratorOfInt();
        return new Spliterators.AbstractIntSpliterator(inner.estimateSize(), Spliterator.SIZED) {
            public boolean tryAdvance(IntConsumer action) { return inner.tryAdvance(action); }
        };
    }

    static Spliterators.AbstractLongSpliterator anySpliteratorsAbstractLongSpliterator() {
        Spliterator.OfLong inner = anySpliteratorOfLong();
        return new Spliterators.AbstractLongSpliterator(inner.estimateSize(), Spliterator.SIZED) {
            public boolean tryAdvance(LongConsumer action) { return inner.tryAdvance(action); }
        };
    }

    static Spliterators.AbstractDoubleSpliterator anySpliteratorsAbstractDoubleSpliterator() {
        Spliterator.OfDouble inner = anySpliteratorOfDouble();
        return new Spliterators.AbstractDoubleSpliterator(inner.estimateSize(), Spliterator.SIZED) {
            public boolean tryAdvance(DoubleConsumer action) { return inner.tryAdvance(action); }
        };
    }

    static AbstractList anyAbstractList() {
        List inner = filled(new ArrayList());
        return new AbstractList() {
            public int size() { return inner.size(); }

            public Object get(int index) { return inner.get(index); }

            public Object set(int index, Object element) { return inner.set(index, element); }

            public void add(int index, Object element) {
                inner.add(index, element);
                modCount++;
            }

            public Object remove(int index) {
                Object old = inner.remove(index);
                modCount++;
                return old;
            }
        };
    }

    static AbstractSequentialList anyAbstractSequentialList() {
        List inner = filled(new LinkedList());
        return new AbstractSequentialList() {
            public int size() { return inner.size(); }

            public ListIterator listIterator(int index) { return inner.listIterator(index); }
        };
    }

    static AbstractMap anyAbstractMap() {
        Map inner = anyMap();
        return new AbstractMap() {
            public Set entrySet() { return inner.entrySet(); }

            public Object put(Object key, Object value) { return inner.put(key, value); }
        };
    }
}
