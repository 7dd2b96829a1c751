package aliasc.unicode;

/** The general category of a code point, and the properties that do not follow from it. */
public final class Properties {
    public static final int LOWER = 32, UPPER = 64, ALPHABETIC = 128, IDEOGRAPHIC = 256;
    public static final int STARTS_IDENTIFIER = 512, CONTINUES_IDENTIFIER = 1024;

    private static int of(int code) {
        return code < 0 || code > Character.MAX_CODE_POINT ? 0 : Table.run(PropertyTable.RUNS, code);
    }

    public static int category(int code) { return of(code) & 31; }

    public static boolean has(int code, int properties) { return (of(code) & properties) != 0; }

    /** Whether its category is in a set that has a bit for each. */
    public static boolean isIn(int code, int categories) { return (categories >> category(code) & 1) != 0; }
}
