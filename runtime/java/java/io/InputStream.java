package java.io;

public abstract class InputStream {
    public abstract int read() throws IOException;

    public int read(byte[] into) throws IOException { return read(into, 0, into.length); }

    public int read(byte[] into, int start, int most) throws IOException {
        int count = 0;
        for (int next; count < most && (next = read()) >= 0; ) into[start + count++] = (byte) next;
        return count == 0 && most > 0 ? -1 : count;
    }

    public void close() throws IOException {}
}
