package java.io;

import aliasc.Ranges;

public abstract class OutputStream implements Closeable, Flushable {
    public static OutputStream nullOutputStream() {
        return new OutputStream() {
            private boolean isClosed;

            public void write(int value) throws IOException {
                if (isClosed) throw new IOException("Stream closed");
            }

            public void write(byte[] bytes, int start, int count) throws IOException {
                Ranges.check(start, count, bytes.length);
                write(0);
            }

            public void close() { isClosed = true; }
        };
    }

    public abstract void write(int value) throws IOException;

    public void write(byte[] bytes) throws IOException { write(bytes, 0, bytes.length); }

    public void write(byte[] bytes, int start, int count) throws IOException {
        Ranges.check(start, count, bytes.length);
        for (int i = 0; i < count; i++) write(bytes[start + i]);
    }

    public void flush() throws IOException {}

    public void close() throws IOException {}
}
