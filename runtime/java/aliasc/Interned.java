package aliasc;

/** The pool of String.intern: a hash table with linear probing, which starts with the program's literals. */
public final class Interned {
    private static String[] table;
    private static int count;

    public static String of(String text) {
        if (table == null) rebuild(Host.literals());
        int index = find(text);
        if (table[index] != null) return table[index];
        table[index] = text;
        if (++count > table.length / 2) rebuild(table);
        return text;
    }

    /** Where it is, or where it would go. */
    private static int find(String text) {
        int mask = table.length - 1, index = text.hashCode() * 0x61c88647 >>> 8 & mask;
        while (table[index] != null && !table[index].equals(text)) index = index + 1 & mask;
        return index;
    }

    private static void rebuild(String[] strings) {
        table = new String[4 * Integer.highestOneBit(strings.length + 1)];
        count = 0;
        for (String text : strings) {
            if (text == null) continue;
            table[find(text)] = text;
            count++;
        }
    }
}
