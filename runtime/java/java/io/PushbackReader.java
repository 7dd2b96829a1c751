package java.io;

import aliasc.Ranges;

public class PushbackReader extends FilterReader {
    /** What was pushed back runs from the position to the end. Null once it is closed. */
    private char[] chars;
    private int position;

    public PushbackReader(Reader in) { this(in, 1); }

    public PushbackReader(Reader in, int size) {
        super(in);
        if (size <= 0) throw new IllegalArgumentException("size <= 0");
        chars = new char[position = size];
    }

    private int held() throws IOException {
        if (chars == null) throw new IOException("Stream closed");
        return chars.length - position;
    }

    public int read() throws IOException { return held() > 0 ? chars[position++] : in.read(); }

    public int read(char[] into, int start, int most) throws IOException {
        int count = Math.min(held(), most);
        Ranges.check(start, most, into.length);
        for (int i = 0; i < count; i++) into[start + i] = chars[position++];
        int more = count < most ? in.read(into, start + count, most - count) : 0;
        return count == 0 ? more : count + Math.max(more, 0);
    }

    public long skip(long most) throws IOException {
        if (most < 0) throw new IllegalArgumentException("skip value is negative");
        int count = (int) Math.min(held(), most);
        position += count;
        return count < most ? count + in.skip(most - count) : count;
    }

    public void unread(int single) throws IOException { unread(new char[] {(char) single}, 0, 1); }

    public void unread(char[] text) throws IOException { unread(text, 0, text.length); }

    public void unread(char[] text, int start, int count) throws IOException {
        if (held() + count > chars.length) throw new IOException("Pushback buffer overflow");
        System.arraycopy(text, start, chars, position -= count, count);
    }

    public boolean ready() throws IOException { return held() > 0 || in.ready(); }
    public boolean markSupported() { return false; }
    public void mark(int limit) throws IOException { throw new IOException("mark/reset not supported"); }
    public void reset() throws IOException { throw new IOException("mark/reset not supported"); }

    public void close() throws IOException {
        in.close();
        chars = null;
    }
}
