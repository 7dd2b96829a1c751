package aliasc.unicode;

/**
 * Reads the generated tables. Each is a string, so that it is constant data and needs no initialiser.
 *
 * Two chars make a word. A record starts with a word whose top 21 bits are its first code point, and
 * the records are in order. A record of runs has only that word, whose other 11 bits hold until the
 * next record. A record of a mapping has there a span, and a bit that says to skip every other code
 * point. Its second word is what to add to a code point in the span.
 */
final class Table {
    private static int word(String table, int at) { return table.charAt(at) << 16 | table.charAt(at + 1); }

    /** Where the last record starts whose first code point is at most this one, or else the first. */
    private static int search(String table, int width, int code) {
        int low = 0, high = table.length() / width - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (word(table, middle * width) >>> 11 <= code) low = middle;
            else high = middle - 1;
        }
        return low * width;
    }

    static int run(String table, int code) { return word(table, search(table, 2, code)) & 0x7ff; }

    static int map(String table, int code, int otherwise) {
        int at = search(table, 4, code), head = word(table, at), distance = code - (head >>> 11);
        boolean isMapped = distance >= 0 && distance <= (head >> 1 & 0x3ff) && (distance & head & 1) == 0;
        return isMapped ? code + word(table, at + 2) : otherwise;
    }
}
