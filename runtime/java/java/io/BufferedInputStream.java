package java.io;

import aliasc.Ranges;

public class BufferedInputStream extends FilterInputStream {
    protected byte[] buf;
    protected int count, pos, markpos = -1, marklimit;
    private final boolean isStandardInput;

    public BufferedInputStream(InputStream in) { this(in, BUFFER_SIZE); }

    public BufferedInputStream(InputStream in, int size) {
        super(in);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        buf = new byte[size];
        isStandardInput = in != null && in.isStandardInput();
    }

    boolean isStandardInput() { return isStandardInput; }

    private InputStream source() throws IOException {
        InputStream source = in;
        if (source == null) throw new IOException("Stream closed");
        return source;
    }

    /** Refills an empty buffer, keeping what follows the mark. Says whether anything came. */
    private boolean fill() throws IOException {
        InputStream source = source();
        if (pos == buf.length && markpos == 0 && pos >= marklimit) markpos = -1;
        if (markpos < 0) {
            pos = 0;
        } else if (pos == buf.length) {
            byte[] room = markpos > 0 ? buf : new byte[Math.min(2 * pos, marklimit)];
            System.arraycopy(buf, markpos, room, 0, pos -= markpos);
            buf = room;
            markpos = 0;
        }
        count = pos + Math.max(source.read(buf, pos, isStandardInput ? 1 : buf.length - pos), 0);
        return pos < count;
    }

    public int read() throws IOException {
        if (pos < count) return buf[pos++] & 0xff;
        if (isStandardInput && markpos < 0) return source().read();
        return fill() ? buf[pos++] & 0xff : -1;
    }

    public int read(byte[] into, int start, int most) throws IOException {
        InputStream source = source();
        Ranges.check(start, most, into.length);
        if (isStandardInput && markpos < 0 && pos == count) return source.read(into, start, most);
        int done = 0;
        while (done < most && (pos < count || (done == 0 || source.available() > 0) && fill())) {
            int more = Math.min(most - done, count - pos);
            System.arraycopy(buf, pos, into, start + done, more);
            pos += more;
            done += more;
        }
        return done == 0 && most > 0 ? -1 : done;
    }

    public long skip(long most) throws IOException {
        InputStream source = source();
        if (most <= 0) return 0;
        if (pos == count && markpos < 0) return source.skip(most);
        int skipped = pos < count || fill() ? (int) Math.min(most, count - pos) : 0;
        pos += skipped;
        return skipped;
    }

    public int available() throws IOException { return source().available() + count - pos; }

    public boolean markSupported() { return true; }

    public void mark(int limit) {
        marklimit = limit;
        markpos = pos;
    }

    public void reset() throws IOException {
        source();
        if (markpos < 0) throw new IOException("Resetting to invalid mark");
        pos = markpos;
    }

    public void close() throws IOException {
        InputStream source = in;
        in = null;
        pos = count;
        if (source != null) source.close();
    }
}
