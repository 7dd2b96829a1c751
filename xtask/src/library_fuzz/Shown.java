// Prints values so that equal behaviour gives equal text: in ASCII, and with no identity hashes.

import java.util.*;

class Shown {
    private static final int LONGEST = 1500;

    static String of(Object value, boolean isUnordered) {
        try {
            return escaped(text(value, isUnordered));
        } catch (RuntimeException thrown) {
            return "<" + thrown.getClass().getName() + ">";
        }
    }

    private static String text(Object value, boolean isUnordered) {
        if (value == null) return "null";
        if (value instanceof String) return "\"" + value + "\"";
        // Java 17 does not always print the fewest digits, which the manual lists as a difference.
        if (value instanceof Double) return Double.toHexString((Double) value);
        if (value instanceof Float) return Float.toHexString((Float) value);
        if (value instanceof Throwable) return value.getClass().getName();
        boolean isHashed = value instanceof HashMap || value instanceof HashSet;
        isUnordered |= isHashed && Values.hasIdentityHashes();
        if (value instanceof Map) return "map" + text(((Map) value).entrySet(), isUnordered);
        if (value instanceof Map.Entry) {
            return text(((Map.Entry) value).getKey(), false) + "=" + text(((Map.Entry) value).getValue(), false);
        }
        if (value instanceof Optional) return "maybe " + text(((Optional) value).orElse(null), false);
        Object[] parts = partsOf(value);
        if (parts == null) return hasText(value) ? value.toString() : "object";
        String[] texts = new String[parts.length];
        for (int i = 0; i < parts.length; i++) texts[i] = text(parts[i], false);
        if (isUnordered) Arrays.sort(texts);
        return Arrays.toString(texts);
    }

    private static Object[] partsOf(Object value) {
        if (value instanceof Object[]) return (Object[]) value;
        if (value instanceof java.io.ByteArrayOutputStream) {
            return partsOf(((java.io.ByteArrayOutputStream) value).toByteArray());
        }
        if (value instanceof Collection) return ((Collection) value).toArray();
        if (value instanceof double[]) return Arrays.stream((double[]) value).boxed().toArray();
        boolean isArray = value.getClass().getName().startsWith("[");
        return isArray ? new Object[] {new StringBuilder(Arrays.deepToString(new Object[] {value}))} : null;
    }

    /** Whether toString says what the object holds. */
    private static boolean hasText(Object value) {
        return value instanceof CharSequence || value instanceof Number || value instanceof Boolean
                || value instanceof Character || value instanceof Enum && !(value instanceof Comparator)
                || value instanceof Values.Key
                || value instanceof BitSet || value instanceof OptionalInt || value instanceof OptionalLong
                || value instanceof OptionalDouble || value instanceof StringJoiner || value instanceof Locale
                || value instanceof IntSummaryStatistics || value instanceof LongSummaryStatistics
                || value instanceof java.io.File || value instanceof java.nio.file.Path
                || value instanceof java.io.StringWriter || value instanceof java.nio.charset.Charset
                || value instanceof java.io.CharArrayWriter || value instanceof java.awt.geom.Point2D
                || value instanceof Date || value instanceof UUID
                || value instanceof java.util.regex.Pattern || value instanceof java.math.MathContext;
    }

    static boolean isMutable(Object value) {
        return value instanceof Collection || value instanceof Map || value instanceof StringBuilder
                || value instanceof StringBuffer || value instanceof java.io.StringWriter
                || value != null && value.getClass().getName().startsWith("[");
    }

    /** Whether its methods throw alike, whatever the values that it holds. */
    static boolean isWorthCallingBlindly(Object value) {
        return value instanceof java.util.random.RandomGenerator || value instanceof Runtime
                || value instanceof java.io.FileDescriptor;
    }

    /** The JVM makes up the messages of its own faults from the bytecode. */
    static String messageOf(Throwable thrown) {
        boolean isFault = thrown instanceof NullPointerException || thrown instanceof ClassCastException
                || thrown instanceof ArrayStoreException;
        return isFault ? "" : escaped(String.valueOf(thrown.getMessage()));
    }

    private static String escaped(String text) {
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.length() && i < LONGEST; i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c <= '~') ascii.append(c);
            else ascii.append("\\u").append(Integer.toHexString(0x10000 + c).substring(1));
        }
        return ascii.toString();
    }
}
