package java.io;

import aliasc.Ranges;

public class PushbackInputStream extends FilterInputStream {
    /** What was pushed back runs from pos to the end. */
    protected byte[] buf;
    protected int pos;

    public PushbackInputStream(InputStream in) { this(in, 1); }

    public PushbackInputStream(InputStream in, int size) {
        super(in);
        if (size <= 0) throw new IllegalArgumentException("size <= 0");
        buf = new byte[pos = size];
    }

    private int held() throws IOException {
        if (in == null) throw new IOException("Stream closed");
        return buf.length - pos;
    }

    public int read() throws IOException { return held() > 0 ? buf[pos++] & 0xff : in.read(); }

    public int read(byte[] into, int start, int most) throws IOException {
        int count = Math.min(held(), most);
        Ranges.check(start, most, into.length);
        for (int i = 0; i < count; i++) into[start + i] = buf[pos++];
        int more = count < most ? in.read(into, start + count, most - count) : 0;
        return count == 0 ? more : count + Math.max(more, 0);
    }

    public long skip(long most) throws IOException {
        int count = (int) Math.min(held(), Math.max(most, 0));
        pos += count;
        return count < most ? count + in.skip(most - count) : count;
    }

    public void unread(int value) throws IOException { unread(new byte[] {(byte) value}, 0, 1); }

    public void unread(byte[] bytes) throws IOException { unread(bytes, 0, bytes.length); }

    public void unread(byte[] bytes, int start, int count) throws IOException {
        if (held() + count > buf.length) throw new IOException("Push back buffer is full");
        System.arraycopy(bytes, start, buf, pos -= count, count);
    }

    public int available() throws IOException { return held() + in.available(); }
    public boolean markSupported() { return false; }
    public void mark(int limit) {}
    public void reset() throws IOException { throw new IOException("mark/reset not supported"); }

    public void close() throws IOException {
        if (in != null) in.close();
        in = null;
    }
}
