package java.io;

public abstract class Reader {
    public abstract int read(char[] into, int start, int most) throws IOException;

    public abstract void close() throws IOException;

    public int read(char[] into) throws IOException { return read(into, 0, into.length); }

    public int read() throws IOException {
        char[] single = new char[1];
        return read(single, 0, 1) < 0 ? -1 : single[0];
    }

    /** For a subclass whose own work is to read one character. */
    final int readEach(char[] into, int start, int most) throws IOException {
        int count = 0;
        for (int next; count < most && (next = read()) >= 0; ) into[start + count++] = (char) next;
        return count == 0 && most > 0 ? -1 : count;
    }
}
