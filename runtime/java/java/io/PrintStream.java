package java.io;

import aliasc.Encoding;
import aliasc.Utf8;
import aliasc.format.Format;
import java.nio.charset.Charset;
import java.util.Locale;

/** System.out and System.err are of the subclass aliasc.StandardOutput, which needs none of these fields. */
public class PrintStream extends FilterOutputStream implements Appendable, Closeable {
    private final boolean flushesLines;
    /** Null for UTF-8. */
    private Encoding encoding;
    private boolean hasFailed, hasBegun, isClosing;

    public PrintStream(OutputStream out) { this(out, false); }

    public PrintStream(OutputStream out, boolean flushesLines) {
        super(out);
        if (out == null) throw new NullPointerException("Null output stream");
        this.flushesLines = flushesLines;
    }

    public PrintStream(OutputStream out, boolean flushesLines, Charset charset) {
        this(out, flushesLines);
        encoding = Encoding.of(charset);
    }

    public PrintStream(OutputStream out, boolean flushesLines, String charset) throws UnsupportedEncodingException {
        this(out, flushesLines, Encoding.named(charset));
    }

    public PrintStream(String path) throws FileNotFoundException { this(new FileOutputStream(path)); }

    public PrintStream(File file) throws FileNotFoundException { this(new FileOutputStream(file)); }

    public PrintStream(String path, Charset charset) throws IOException { this(Encoding.of(charset), path); }

    public PrintStream(File file, Charset charset) throws IOException { this(file.getPath(), charset); }

    public PrintStream(String path, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this(Encoding.named(charset), path);
    }

    public PrintStream(File file, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this(file.getPath(), charset);
    }

    /** A bad charset is refused before the file is emptied. */
    private PrintStream(Charset charset, String path) throws FileNotFoundException {
        this(new FileOutputStream(path), false, charset);
    }

    private OutputStream sink() throws IOException {
        if (out == null) throw new IOException("Stream closed");
        return out;
    }

    public void write(int value) {
        try {
            sink().write(value);
            if (flushesLines && value == '\n') out.flush();
        } catch (IOException failure) {
            hasFailed = true;
        }
    }

    public void write(byte[] bytes, int start, int count) {
        try {
            sink().write(bytes, start, count);
            if (flushesLines) out.flush();
        } catch (IOException failure) {
            hasFailed = true;
        }
    }

    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }

    public void flush() {
        try { sink().flush(); } catch (IOException failure) { hasFailed = true; }
    }

    public void close() {
        if (isClosing) return;
        isClosing = true;
        flush();
        try { out.close(); } catch (IOException failure) { hasFailed = true; }
        out = null;
    }

    public boolean checkError() {
        if (out != null) flush();
        return out instanceof PrintStream ? ((PrintStream) out).checkError() : hasFailed;
    }

    protected void setError() { hasFailed = true; }

    protected void clearError() { hasFailed = false; }

    private void put(String text) {
        if (text.isEmpty()) return;
        char[] chars = text.value;
        byte[] bytes = encoding == null ? Utf8.encode(chars) : encoding.encode(chars, !hasBegun);
        hasBegun = true;
        write(bytes, 0, bytes.length);
    }

    public void print(char[] text) { put(String.valueOf(text)); }
    public void print(String text) { put(text == null ? "null" : text); }
    public void print(Object object) { put(String.valueOf(object)); }
    public void print(boolean truth) { put(String.valueOf(truth)); }
    public void print(char single) { put(String.valueOf(single)); }
    public void print(int number) { put(String.valueOf(number)); }
    public void print(long number) { put(String.valueOf(number)); }
    public void print(float number) { put(String.valueOf(number)); }
    public void print(double number) { put(String.valueOf(number)); }

    public void println() { put("\n"); }
    public void println(char[] text) { print(text); put("\n"); }
    public void println(String text) { print(text); put("\n"); }
    public void println(Object object) { print(String.valueOf(object)); put("\n"); }
    public void println(boolean truth) { print(truth); put("\n"); }
    public void println(char single) { print(single); put("\n"); }
    public void println(int number) { print(number); put("\n"); }
    public void println(long number) { print(number); put("\n"); }
    public void println(float number) { print(number); put("\n"); }
    public void println(double number) { print(number); put("\n"); }

    public PrintStream printf(String pattern, Object... args) { return format(pattern, args); }
    public PrintStream printf(Locale locale, String pattern, Object... args) { return format(locale, pattern, args); }

    public PrintStream format(String pattern, Object... args) {
        return isOpen() ? printAll(new Format(pattern, args)) : this;
    }

    public PrintStream format(Locale locale, String pattern, Object... args) {
        return isOpen() ? printAll(new Format(locale, pattern, args)) : this;
    }

    /** A closed stream fails before it looks at a format. */
    private boolean isOpen() {
        hasFailed |= isClosing;
        return !isClosing;
    }

    private PrintStream printAll(Format format) {
        while (format.hasNext()) print(format.next());
        return this;
    }

    public PrintStream append(char single) { print(single); return this; }
    public PrintStream append(CharSequence text) { print(String.valueOf(text)); return this; }

    public PrintStream append(CharSequence text, int begin, int end) {
        return append((text == null ? "null" : text).subSequence(begin, end));
    }
}
