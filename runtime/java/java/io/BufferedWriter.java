package java.io;

import aliasc.Ranges;

public class BufferedWriter extends Writer {
    /** Null once it is closed. */
    private Writer sink;
    private final char[] held;
    private int count;

    public BufferedWriter(Writer sink) { this(sink, InputStream.BUFFER_SIZE); }

    public BufferedWriter(Writer sink, int size) {
        super(sink);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.sink = sink;
        held = new char[size];
    }

    private void checkOpen() throws IOException {
        if (sink == null) throw new IOException("Stream closed");
    }

    private void drain() throws IOException {
        checkOpen();
        if (count > 0) sink.write(held, 0, count);
        count = 0;
    }

    private void hold(char[] text, int start, int end) throws IOException {
        char[] into = held;
        while (start < end) {
            int at = count;
            while (start < end && at < into.length) into[at++] = text[start++];
            count = at;
            if (at == into.length) drain();
        }
    }

    public void write(int single) throws IOException {
        checkOpen();
        if (count == held.length) drain();
        held[count++] = (char) single;
    }

    public void write(char[] text, int start, int length) throws IOException {
        checkOpen();
        Ranges.check(start, length, text.length);
        if (length < held.length) {
            hold(text, start, start + length);
        } else {
            drain();
            sink.write(text, start, length);
        }
    }

    public void write(String text, int start, int length) throws IOException {
        checkOpen();
        if (length > 0) hold(text.substring(start, start + length).value, 0, length);
    }

    public void newLine() throws IOException { write("\n"); }

    public void flush() throws IOException {
        drain();
        sink.flush();
    }

    public void close() throws IOException {
        if (sink == null) return;
        drain();
        Writer open = sink;
        sink = null;
        open.close();
    }
}
