package java.io;

import aliasc.Ranges;

public class DataInputStream extends FilterInputStream implements DataInput {
    public DataInputStream(InputStream in) { super(in); }

    boolean isStandardInput() { return in != null && in.isStandardInput(); }

    public final void readFully(byte[] into) throws IOException { readFully(into, 0, into.length); }

    public final void readFully(byte[] into, int start, int count) throws IOException {
        Ranges.check(start, count, into.length);
        if (count > 0 && in.readNBytes(into, start, count) < count) throw new EOFException();
    }

    public final int skipBytes(int most) throws IOException {
        int count = 0;
        for (long more; count < most && (more = in.skip(most - count)) > 0; ) count += (int) more;
        return count;
    }

    /** The most significant byte comes first. */
    private long readBytes(int count) throws IOException {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            int next = in.read();
            if (next < 0) throw new EOFException();
            bits = bits << 8 | next;
        }
        return bits;
    }

    public final boolean readBoolean() throws IOException { return readBytes(1) != 0; }
    public final byte readByte() throws IOException { return (byte) readBytes(1); }
    public final int readUnsignedByte() throws IOException { return (int) readBytes(1); }
    public final short readShort() throws IOException { return (short) readBytes(2); }
    public final int readUnsignedShort() throws IOException { return (int) readBytes(2); }
    public final char readChar() throws IOException { return (char) readBytes(2); }
    public final int readInt() throws IOException { return (int) readBytes(4); }
    public final long readLong() throws IOException { return readBytes(8); }
    public final float readFloat() throws IOException { return Float.intBitsToFloat(readInt()); }
    public final double readDouble() throws IOException { return Double.longBitsToDouble(readLong()); }
    public final String readUTF() throws IOException { return readUTF(this); }

    public final String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        int next = in.read();
        if (next < 0) return null;
        for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) line.append((char) next);
        if (next == '\r' && (next = in.read()) != '\n' && next >= 0) {
            if (!(in instanceof PushbackInputStream)) in = new PushbackInputStream(in);
            ((PushbackInputStream) in).unread(next);
        }
        return line.toString();
    }

    /** Each char is encoded by itself, even half of a surrogate pair. */
    public static String readUTF(DataInput source) throws IOException {
        byte[] bytes = new byte[source.readUnsignedShort()];
        source.readFully(bytes);
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < bytes.length; ) {
            int first = bytes[at] & 0xff, length = first < 0x80 ? 1 : first >> 5 == 6 ? 2 : first >> 4 == 14 ? 3 : 0;
            if (at + length > bytes.length) {
                throw new UTFDataFormatException("malformed input: partial character at end");
            }
            int code = length == 1 ? first : first & 0x7f >> length;
            boolean isSound = length > 0;
            for (int i = 1; i < length; i++) {
                isSound &= (bytes[at + i] & 0xc0) == 0x80;
                code = code << 6 | bytes[at + i] & 0x3f;
            }
            if (!isSound) throw new UTFDataFormatException("malformed input around byte " + (at + Math.min(length, 2)));
            text.append((char) code);
            at += length;
        }
        return text.toString();
    }
}
