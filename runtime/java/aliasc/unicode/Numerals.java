package aliasc.unicode;

/** What a code point is worth as a number, or -1. */
public final class Numerals {
    public static int digit(int code) { return Table.map(DigitTable.DIGITS, code, -1); }

    public static int value(int code) { return Table.map(NumberTable.VALUES, code, -1); }
}
