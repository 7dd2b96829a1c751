package java.io;

import aliasc.Ranges;

public class CharArrayWriter extends Writer {
    private final StringBuilder text;

    public CharArrayWriter() { this(32); }

    public CharArrayWriter(int size) {
        if (size < 0) throw new IllegalArgumentException("Negative initial size: " + size);
        text = new StringBuilder(size);
    }

    public void write(char[] more, int start, int count) {
        Ranges.check(start, count, more.length);
        text.append(more, start, count);
    }

    public void write(int single) { text.append((char) single); }
    public void write(String more, int start, int count) { text.append(more.substring(start, start + count)); }
    public CharArrayWriter append(char single) { write(single); return this; }

    public CharArrayWriter append(CharSequence more) {
        String whole = String.valueOf(more);
        write(whole, 0, whole.length());
        return this;
    }

    public CharArrayWriter append(CharSequence more, int begin, int end) {
        return append((more == null ? "null" : more).subSequence(begin, end));
    }

    public void writeTo(Writer sink) throws IOException { sink.write(toCharArray(), 0, size()); }
    public char[] toCharArray() { return text.toString().toCharArray(); }
    public int size() { return text.length(); }
    public void reset() { text.setLength(0); }
    public String toString() { return text.toString(); }
    public void flush() {}
    public void close() {}
}
