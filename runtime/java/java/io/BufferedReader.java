package java.io;

/** The host buffers input already, so this only splits lines. */
public class BufferedReader extends Reader {
    private final Reader source;
    private boolean followsReturn;

    public BufferedReader(Reader source) { this.source = source; }

    public BufferedReader(Reader source, int size) { this(source); }

    public int read() throws IOException {
        int next = source.read();
        if (followsReturn && next == '\n') next = source.read();
        followsReturn = false;
        return next;
    }

    public int read(char[] into, int start, int most) throws IOException {
        return readEach(into, start, most);
    }

    public String readLine() throws IOException {
        int next = read();
        if (next < 0) return null;
        StringBuilder line = new StringBuilder();
        for (; next >= 0 && next != '\n' && next != '\r'; next = read()) line.append((char) next);
        followsReturn = next == '\r';
        return line.toString();
    }

    public void close() throws IOException { source.close(); }
}
