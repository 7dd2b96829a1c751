package java.io;

import aliasc.Utf8;

public class DataOutputStream extends FilterOutputStream implements DataOutput {
    protected int written;

    public DataOutputStream(OutputStream out) { super(out); }

    public void write(int value) throws IOException { writeBits(value, 1); }

    public void write(byte[] bytes, int start, int count) throws IOException {
        out.write(bytes, start, count);
        written += count;
    }

    /** The most significant byte goes first. */
    private void writeBits(long bits, int count) throws IOException {
        for (int i = count - 1; i >= 0; i--) out.write((int) (bits >> 8 * i) & 0xff);
        written += count;
    }

    public final int size() { return written; }
    public final void writeBoolean(boolean value) throws IOException { writeBits(value ? 1 : 0, 1); }
    public final void writeByte(int value) throws IOException { writeBits(value, 1); }
    public final void writeShort(int value) throws IOException { writeBits(value, 2); }
    public final void writeChar(int value) throws IOException { writeBits(value, 2); }
    public final void writeInt(int value) throws IOException { writeBits(value, 4); }
    public final void writeLong(long value) throws IOException { writeBits(value, 8); }
    public final void writeFloat(float value) throws IOException { writeInt(Float.floatToIntBits(value)); }
    public final void writeDouble(double value) throws IOException { writeLong(Double.doubleToLongBits(value)); }

    public final void writeBytes(String text) throws IOException {
        for (char next : text.toCharArray()) writeByte(next);
    }

    public final void writeChars(String text) throws IOException {
        for (char next : text.toCharArray()) writeChar(next);
    }

    /** Each char is encoded by itself, and zero takes two bytes. */
    public final void writeUTF(String text) throws IOException {
        int length = 0;
        for (char next : text.toCharArray()) length += next == 0 ? 2 : Utf8.length(next);
        if (length > 0xffff) throw new UTFDataFormatException("encoded string too long: " + length + " bytes");
        writeShort(length);
        for (char next : text.toCharArray()) {
            if (next == 0) writeShort(0xc080);
            else for (int i = 0; i < Utf8.length(next); i++) writeByte(Utf8.byteOf(next, i));
        }
    }
}
