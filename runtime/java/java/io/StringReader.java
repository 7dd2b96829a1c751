package java.io;

import aliasc.Ranges;

public class StringReader extends Reader {
    /** Null once it is closed. */
    private String text;
    private int position, mark;

    public StringReader(String text) { this.text = text.toString(); }

    private int left() throws IOException {
        if (text == null) throw new IOException("Stream closed");
        return text.length() - position;
    }

    public int read() throws IOException { return left() > 0 ? text.charAt(position++) : -1; }

    public int read(char[] into, int start, int most) throws IOException {
        int count = Math.min(most, left());
        Ranges.check(start, most, into.length);
        text.getChars(position, position += count, into, start);
        return count == 0 && most > 0 ? -1 : count;
    }

    /** It can skip backwards too. */
    public long skip(long most) throws IOException {
        long skipped = left() == 0 ? 0 : Math.max(Math.min(most, left()), -position);
        position += (int) skipped;
        return skipped;
    }

    public boolean ready() throws IOException { return left() >= 0; }

    public boolean markSupported() { return true; }

    public void mark(int limit) throws IOException {
        if (limit < 0) throw new IllegalArgumentException("Read-ahead limit < 0");
        left();
        mark = position;
    }

    public void reset() throws IOException {
        left();
        position = mark;
    }

    public void close() { text = null; }
}
