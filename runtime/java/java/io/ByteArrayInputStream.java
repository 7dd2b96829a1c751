package java.io;

import aliasc.Ranges;

public class ByteArrayInputStream extends InputStream {
    protected byte[] buf;
    protected int pos, mark, count;

    public ByteArrayInputStream(byte[] bytes) { this(bytes, 0, bytes.length); }

    public ByteArrayInputStream(byte[] bytes, int start, int length) {
        buf = bytes;
        pos = mark = start;
        count = Math.min(start + length, bytes.length);
    }

    public int read() { return pos < count ? buf[pos++] & 0xff : -1; }

    public int read(byte[] into, int start, int most) {
        Ranges.check(start, most, into.length);
        if (pos >= count) return -1;
        int length = Math.min(most, count - pos);
        System.arraycopy(buf, pos, into, start, length);
        pos += length;
        return length;
    }

    public byte[] readAllBytes() {
        byte[] rest = new byte[count - pos];
        System.arraycopy(buf, pos, rest, 0, rest.length);
        pos = count;
        return rest;
    }

    public int readNBytes(byte[] into, int start, int most) { return Math.max(read(into, start, most), 0); }

    public long skip(long most) {
        long skipped = Math.max(Math.min(most, count - pos), 0);
        pos += (int) skipped;
        return skipped;
    }

    public int available() { return count - pos; }
    public boolean markSupported() { return true; }
    public void mark(int limit) { mark = pos; }
    public void reset() { pos = mark; }
}
