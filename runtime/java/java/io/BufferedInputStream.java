package java.io;

/** The host buffers input already. */
public class BufferedInputStream extends InputStream {
    private final InputStream source;

    public BufferedInputStream(InputStream source) { this.source = source; }

    public BufferedInputStream(InputStream source, int size) { this(source); }

    public int read() throws IOException { return source.read(); }

    public void close() throws IOException { source.close(); }
}
