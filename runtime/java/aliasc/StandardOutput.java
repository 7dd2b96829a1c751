package aliasc;

import aliasc.format.Format;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * The class of System.out and System.err. It is final so that printing is a direct call. The compiler
 * makes its two objects, and the host does the buffering and knows whether they are closed.
 */
public final class StandardOutput extends PrintStream {
    private int stream;

    private StandardOutput() { super((OutputStream) null); }

    public native void print(int number);
    public native void print(long number);
    public native void println(int number);
    public native void println(long number);
    public native void println();

    public void write(int value) { Host.putByte(stream, value); }

    public void write(byte[] bytes, int start, int count) {
        int to = stream;
        Ranges.check(start, count, bytes.length);
        for (int i = 0; i < count; i++) Host.putByte(to, bytes[start + i]);
    }

    public void flush() { Host.flush(stream); }

    public void close() { FileSystem.close(stream); }

    public boolean checkError() {
        flush();
        return FileSystem.available(stream) < 0;
    }

    public void print(char[] text) {
        int to = stream;
        for (int i = 0; i < text.length; i++) {
            char next = text[i];
            if (next < 0x80) {
                Host.putByte(to, next);
                continue;
            }
            int code = Utf8.codeAt(text, i);
            for (int j = 0; j < Utf8.length(code); j++) Host.putByte(to, Utf8.byteOf(code, j));
            if (code > 0xffff) i++;
        }
    }

    /** The first half of a surrogate pair that is being printed one char at a time, or zero. */
    private static char high;

    public void print(char single) {
        if (single < 0x80) {
            Host.putByte(stream, single);
        } else if (single >> 10 == 0x36) {
            high = single;
        } else {
            print(high != 0 ? new char[] {high, single} : new char[] {single});
            high = 0;
        }
    }

    public void print(String text) { print((text == null ? "null" : text).value); }
    public void print(Object object) { print(String.valueOf(object)); }
    public void print(boolean truth) { print(String.valueOf(truth)); }
    public void print(float number) { print(String.valueOf(number)); }
    public void print(double number) { print(String.valueOf(number)); }

    public void println(char[] text) { print(text); println(); }
    public void println(char single) { print(single); println(); }
    public void println(String text) { print(text); println(); }
    public void println(Object object) { print(object); println(); }
    public void println(boolean truth) { print(truth); println(); }
    public void println(float number) { print(number); println(); }
    public void println(double number) { print(number); println(); }

    public PrintStream printf(String pattern, Object... args) { return format(pattern, args); }

    public PrintStream format(String pattern, Object... args) {
        for (Format format = new Format(pattern, args); format.hasNext(); ) print(format.next());
        return this;
    }
}
