package java.io;

public class FilterOutputStream extends OutputStream {
    protected OutputStream out;
    private boolean isClosed;

    public FilterOutputStream(OutputStream out) { this.out = out; }

    public void write(int value) throws IOException { out.write(value); }

    public void flush() throws IOException { out.flush(); }

    public void close() throws IOException {
        if (isClosed) return;
        isClosed = true;
        try (OutputStream sink = out) {
            flush();
        }
    }
}
