package java.io;

import aliasc.Host;
import aliasc.Utf8;

/** The class of System.out and System.err. It is final so that printing is a direct call. */
public final class PrintStream extends OutputStream {
    private int stream;

    private PrintStream() {}

    public native void print(int number);
    public native void print(long number);
    public native void println(int number);
    public native void println(long number);
    public native void println();

    public void write(int value) { Host.putByte(stream, value); }

    public void write(byte[] bytes, int start, int count) {
        for (int i = 0; i < count; i++) write(bytes[start + i]);
    }

    public void flush() { Host.flush(stream); }

    public void close() { flush(); }

    public void print(char[] text) {
        int to = stream;
        for (int i = 0; i < text.length; i++) {
            if (text[i] < 0x80) {
                Host.putByte(to, text[i]);
                continue;
            }
            int code = Utf8.codeAt(text, i);
            for (int j = 0; j < Utf8.length(code); j++) Host.putByte(to, Utf8.byteOf(code, j));
            if (code > 0xffff) i++;
        }
    }

    public void print(char single) {
        if (single < 0x80) Host.putByte(stream, single);
        else print(new char[] {single});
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
        print(String.format(pattern, args));
        return this;
    }
}
