package java.io;

import aliasc.Ranges;

public abstract class Writer implements Appendable, Closeable, Flushable {
    protected Object lock;

    protected Writer() { lock = this; }

    protected Writer(Object lock) {
        if (lock == null) throw new NullPointerException();
        this.lock = lock;
    }

    public static Writer nullWriter() {
        return new Writer() {
            private boolean isClosed;

            private void drop(int start, int count, int length) throws IOException {
                Ranges.check(start, count, length);
                if (isClosed) throw new IOException("Stream closed");
            }

            public void write(char[] text, int start, int count) throws IOException { drop(start, count, text.length); }

            public void write(String text, int start, int count) throws IOException {
                drop(start, count, text.length());
            }

            public void flush() throws IOException { drop(0, 0, 0); }
            public void close() { isClosed = true; }

            public Writer append(CharSequence text, int begin, int end) throws IOException {
                flush();
                if (text != null) drop(begin, end - begin, text.length());
                return this;
            }
        };
    }

    public abstract void write(char[] text, int start, int count) throws IOException;

    public abstract void flush() throws IOException;

    public abstract void close() throws IOException;

    public void write(int single) throws IOException { write(new char[] {(char) single}, 0, 1); }

    public void write(char[] text) throws IOException { write(text, 0, text.length); }

    public void write(String text) throws IOException { write(text, 0, text.length()); }

    public void write(String text, int start, int count) throws IOException {
        write(text.substring(start, start + count).toCharArray(), 0, count);
    }

    public Writer append(CharSequence text) throws IOException {
        write(String.valueOf(text));
        return this;
    }

    public Writer append(CharSequence text, int begin, int end) throws IOException {
        return append((text == null ? "null" : text).subSequence(begin, end));
    }

    public Writer append(char single) throws IOException {
        write(single);
        return this;
    }
}
