package java.io;

import aliasc.Ranges;

public class StringWriter extends Writer {
    private final StringBuffer text;

    public StringWriter() { this(16); }

    public StringWriter(int size) {
        if (size < 0) throw new IllegalArgumentException("Negative buffer size");
        text = new StringBuffer(size);
    }

    public void write(char[] more, int start, int count) {
        Ranges.check(start, count, more.length);
        text.append(more, start, count);
    }

    public void write(int single) { text.append((char) single); }
    public void write(String more) { text.append(more); }
    public void write(String more, int start, int count) { text.append(more, start, start + count); }
    public StringWriter append(char single) { write(single); return this; }
    public StringWriter append(CharSequence more) { write(String.valueOf(more)); return this; }

    public StringWriter append(CharSequence more, int begin, int end) {
        return append((more == null ? "null" : more).subSequence(begin, end));
    }

    public StringBuffer getBuffer() { return text; }
    public String toString() { return text.toString(); }
    public void flush() {}
    public void close() throws IOException {}
}
