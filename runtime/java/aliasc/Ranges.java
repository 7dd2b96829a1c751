package aliasc;

/** The check that every read and write of part of an array makes. */
public final class Ranges {
    public static void check(int start, int count, int length) {
        if ((start | count) < 0 || count > length - start) throw new IndexOutOfBoundsException();
    }
}
