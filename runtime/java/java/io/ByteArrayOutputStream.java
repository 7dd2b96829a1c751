package java.io;

import aliasc.Ranges;
import java.nio.charset.Charset;

public class ByteArrayOutputStream extends OutputStream {
    protected byte[] buf;
    protected int count;

    public ByteArrayOutputStream() { buf = new byte[32]; }

    public ByteArrayOutputStream(int size) {
        if (size < 0) throw new IllegalArgumentException("Negative initial size: " + size);
        buf = new byte[size];
    }

    private byte[] copy(int size) {
        byte[] copy = new byte[size];
        System.arraycopy(buf, 0, copy, 0, count);
        return copy;
    }

    private void makeRoom(int more) {
        if (more > buf.length - count) buf = copy(Math.max(count + more, 2 * buf.length));
    }

    public void write(int value) {
        makeRoom(1);
        buf[count++] = (byte) value;
    }

    public void write(byte[] bytes, int start, int length) {
        Ranges.check(start, length, bytes.length);
        makeRoom(length);
        System.arraycopy(bytes, start, buf, count, length);
        count += length;
    }

    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }
    public void writeTo(OutputStream sink) throws IOException { sink.write(buf, 0, count); }
    public void reset() { count = 0; }
    public int size() { return count; }
    public byte[] toByteArray() { return copy(count); }
    public String toString() { return new String(buf, 0, count); }
    public String toString(Charset charset) { return new String(buf, 0, count, charset); }

    public String toString(String charset) throws UnsupportedEncodingException {
        return new String(buf, 0, count, charset);
    }
}
