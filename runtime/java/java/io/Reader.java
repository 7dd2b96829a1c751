package java.io;

import aliasc.Ranges;
import java.nio.CharBuffer;

public abstract class Reader implements Readable, Closeable {
    protected Object lock;

    protected Reader() { lock = this; }

    protected Reader(Object lock) {
        if (lock == null) throw new NullPointerException();
        this.lock = lock;
    }

    public static Reader nullReader() {
        return new Reader() {
            private boolean isClosed;

            private int left() throws IOException {
                if (isClosed) throw new IOException("Stream closed");
                return 0;
            }

            public int read(char[] into, int start, int most) throws IOException {
                Ranges.check(start, most, into.length);
                return left() == most ? 0 : -1;
            }

            public int read(CharBuffer into) throws IOException { return into.remaining() == left() ? 0 : -1; }
            public boolean ready() throws IOException { return left() > 0; }
            public long skip(long count) throws IOException { return left(); }
            public void close() { isClosed = true; }
        };
    }

    public abstract int read(char[] into, int start, int most) throws IOException;

    public abstract void close() throws IOException;

    /** As for an InputStream. */
    boolean isStandardInput() { return false; }

    public int read(char[] into) throws IOException { return read(into, 0, into.length); }

    public int read() throws IOException {
        char[] single = new char[1];
        return read(single, 0, 1) == -1 ? -1 : single[0];
    }

    public int read(CharBuffer into) throws IOException {
        int count = read(into.array(), into.position(), into.remaining());
        if (count > 0) into.position(into.position() + count);
        return count;
    }

    public long skip(long most) throws IOException {
        if (most < 0) throw new IllegalArgumentException("skip value is negative");
        return pour(null, most);
    }

    public long transferTo(Writer sink) throws IOException {
        if (sink == null) throw new NullPointerException("out");
        return pour(sink, Long.MAX_VALUE);
    }

    /** With no sink, the characters are dropped. */
    private long pour(Writer sink, long most) throws IOException {
        char[] block = new char[(int) Math.min(most, InputStream.BUFFER_SIZE)];
        long total = 0;
        for (int count; total < most; total += count) {
            if ((count = read(block, 0, (int) Math.min(most - total, block.length))) < 0) break;
            if (sink != null) sink.write(block, 0, count);
        }
        return total;
    }

    public boolean ready() throws IOException { return false; }
    public boolean markSupported() { return false; }
    public void mark(int limit) throws IOException { throw new IOException("mark() not supported"); }
    public void reset() throws IOException { throw new IOException("reset() not supported"); }
}
