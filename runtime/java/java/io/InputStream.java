package java.io;

import aliasc.Ranges;
import aliasc.StandardInput;

public abstract class InputStream implements Closeable {
    static final int BUFFER_SIZE = 8192;

    public static InputStream nullInputStream() {
        return new InputStream() {
            private boolean isClosed;

            private int left() throws IOException {
                if (isClosed) throw new IOException("Stream closed");
                return 0;
            }

            public int available() throws IOException { return left(); }
            public int read() throws IOException { return left() - 1; }
            public long skip(long count) throws IOException { return left(); }
            public void skipNBytes(long count) throws IOException { super.skipNBytes(count + left()); }
            public byte[] readNBytes(int most) throws IOException { return super.readNBytes(most < 0 ? most : left()); }
            public void close() { isClosed = true; }

            public int readNBytes(byte[] into, int start, int most) throws IOException {
                Ranges.check(start, most, into.length);
                return left();
            }
        };
    }

    public abstract int read() throws IOException;

    /** Nothing reads ahead in standard input, where that would wait for lines that are not typed yet. */
    boolean isStandardInput() { return this instanceof StandardInput; }

    public int read(byte[] into) throws IOException { return read(into, 0, into.length); }

    public int read(byte[] into, int start, int most) throws IOException {
        Ranges.check(start, most, into.length);
        int count = 0;
        for (int next; count < most && (next = read()) != -1; ) into[start + count++] = (byte) next;
        return count == 0 && most > 0 ? -1 : count;
    }

    public byte[] readAllBytes() throws IOException { return readNBytes(Integer.MAX_VALUE); }

    public byte[] readNBytes(int most) throws IOException {
        if (most < 0) throw new IllegalArgumentException("len < 0");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pour(bytes, most);
        return bytes.toByteArray();
    }

    public int readNBytes(byte[] into, int start, int most) throws IOException {
        Ranges.check(start, most, into.length);
        int count = 0;
        for (int more; count < most && (more = read(into, start + count, most - count)) >= 0; ) count += more;
        return count;
    }

    public long transferTo(OutputStream sink) throws IOException {
        if (sink == null) throw new NullPointerException("out");
        return pour(sink, Long.MAX_VALUE);
    }

    public long skip(long count) throws IOException { return count <= 0 ? 0 : pour(null, count); }

    public void skipNBytes(long count) throws IOException {
        for (long skipped; count > 0; count -= Math.max(skipped, 1)) {
            if ((skipped = skip(count)) == 0 && read() == -1) throw new EOFException();
        }
    }

    /** With no sink, the bytes are dropped. */
    private long pour(OutputStream sink, long most) throws IOException {
        byte[] block = new byte[(int) Math.min(most, BUFFER_SIZE)];
        long total = 0;
        for (int count; total < most; total += count) {
            if ((count = read(block, 0, (int) Math.min(most - total, block.length))) < 0) break;
            if (sink != null) sink.write(block, 0, count);
        }
        return total;
    }

    public int available() throws IOException { return 0; }
    public boolean markSupported() { return false; }
    public void mark(int limit) {}
    public void reset() throws IOException { throw new IOException("mark/reset not supported"); }
    public void close() throws IOException {}
}
