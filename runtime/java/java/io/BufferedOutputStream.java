package java.io;

/** It holds bytes back as Java's does, which decides their order among other output. */
public class BufferedOutputStream extends OutputStream {
    private final OutputStream sink;
    private final byte[] held;
    private int count;

    public BufferedOutputStream(OutputStream sink) { this(sink, 8192); }

    public BufferedOutputStream(OutputStream sink, int size) {
        this.sink = sink;
        held = new byte[size];
    }

    public void write(int value) throws IOException {
        if (count == held.length) flush();
        held[count++] = (byte) value;
    }

    public void flush() throws IOException {
        sink.write(held, 0, count);
        count = 0;
        sink.flush();
    }

    public void close() throws IOException {
        flush();
        sink.close();
    }
}
