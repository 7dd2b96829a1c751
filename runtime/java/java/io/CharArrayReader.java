package java.io;

import aliasc.Ranges;

public class CharArrayReader extends Reader {
    /** Null once it is closed. */
    protected char[] buf;
    protected int pos, markedPos, count;

    public CharArrayReader(char[] chars) { this(chars, 0, chars.length); }

    public CharArrayReader(char[] chars, int start, int length) {
        if ((start | length | start + length) < 0 || start > chars.length) throw new IllegalArgumentException();
        buf = chars;
        pos = markedPos = start;
        count = Math.min(start + length, chars.length);
    }

    private int left() throws IOException {
        if (buf == null) throw new IOException("Stream closed");
        return count - pos;
    }

    public int read() throws IOException { return left() > 0 ? buf[pos++] : -1; }

    public int read(char[] into, int start, int most) throws IOException {
        int length = Math.min(most, left());
        Ranges.check(start, most, into.length);
        System.arraycopy(buf, pos, into, start, length);
        pos += length;
        return length == 0 && most > 0 ? -1 : length;
    }

    public long skip(long most) throws IOException {
        long skipped = Math.max(Math.min(most, left()), 0);
        pos += (int) skipped;
        return skipped;
    }

    public boolean ready() throws IOException { return left() > 0; }

    public boolean markSupported() { return true; }

    public void mark(int limit) throws IOException { markedPos = count - left(); }

    public void reset() throws IOException {
        left();
        pos = markedPos;
    }

    public void close() { buf = null; }
}
