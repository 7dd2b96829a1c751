package java.io;

import aliasc.Encoding;
import aliasc.format.Format;
import java.nio.charset.Charset;
import java.util.Locale;

public class PrintWriter extends Writer {
    /** Null once it is closed. */
    protected Writer out;
    private final boolean flushesLines;
    private boolean hasFailed;
    /** The stream below, if it too keeps its failures to itself. */
    private PrintStream printer;

    public PrintWriter(Writer out) { this(out, false); }

    public PrintWriter(Writer out, boolean flushesLines) {
        super(out);
        this.out = out;
        this.flushesLines = flushesLines;
    }

    public PrintWriter(OutputStream out) { this(out, false); }

    public PrintWriter(OutputStream out, boolean flushesLines) {
        this(new BufferedWriter(new OutputStreamWriter(out)), flushesLines);
        if (out instanceof PrintStream) printer = (PrintStream) out;
    }

    public PrintWriter(OutputStream out, boolean flushesLines, Charset charset) {
        this(new BufferedWriter(new OutputStreamWriter(out, charset)), flushesLines);
        if (out instanceof PrintStream) printer = (PrintStream) out;
    }

    public PrintWriter(String path) throws FileNotFoundException { this(new FileOutputStream(path)); }

    public PrintWriter(File file) throws FileNotFoundException { this(new FileOutputStream(file)); }

    public PrintWriter(String path, Charset charset) throws IOException { this(Encoding.of(charset), path); }

    public PrintWriter(File file, Charset charset) throws IOException { this(file.getPath(), charset); }

    public PrintWriter(String path, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this(Encoding.named(charset), path);
    }

    public PrintWriter(File file, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this(file.getPath(), charset);
    }

    /** A bad charset is refused before the file is emptied. */
    private PrintWriter(Charset charset, String path) throws FileNotFoundException {
        this(new FileOutputStream(path), false, charset);
    }

    private Writer sink() throws IOException {
        Writer open = out;
        if (open == null) throw new IOException("Stream closed");
        return open;
    }

    public void write(int single) {
        try { sink().write(single); } catch (IOException failure) { hasFailed = true; }
    }

    public void write(char[] text, int start, int count) {
        try { sink().write(text, start, count); } catch (IOException failure) { hasFailed = true; }
    }

    public void write(String text, int start, int count) {
        try { sink().write(text, start, count); } catch (IOException failure) { hasFailed = true; }
    }

    public void write(char[] text) { write(text, 0, text.length); }

    public void write(String text) { write(text, 0, text.length()); }

    public void flush() {
        try { sink().flush(); } catch (IOException failure) { hasFailed = true; }
    }

    public void close() {
        try { if (out != null) out.close(); } catch (IOException failure) { hasFailed = true; }
        out = null;
    }

    public boolean checkError() {
        if (out != null) flush();
        if (printer != null) return printer.checkError();
        return out instanceof PrintWriter ? ((PrintWriter) out).checkError() : hasFailed;
    }

    protected void setError() { hasFailed = true; }

    protected void clearError() { hasFailed = false; }

    public void print(char[] text) { write(text); }
    public void print(String text) { write(text == null ? "null" : text); }
    public void print(Object object) { write(String.valueOf(object)); }
    public void print(boolean truth) { write(String.valueOf(truth)); }
    public void print(char single) { write(single); }
    public void print(int number) { write(String.valueOf(number)); }
    public void print(long number) { write(String.valueOf(number)); }
    public void print(float number) { write(String.valueOf(number)); }
    public void print(double number) { write(String.valueOf(number)); }

    public void println() {
        try {
            sink().write("\n");
            if (flushesLines) out.flush();
        } catch (IOException failure) {
            hasFailed = true;
        }
    }

    public void println(char[] text) { print(text); println(); }
    public void println(String text) { print(text); println(); }
    public void println(Object object) { print(String.valueOf(object)); println(); }
    public void println(boolean truth) { print(truth); println(); }
    public void println(char single) { print(single); println(); }
    public void println(int number) { print(number); println(); }
    public void println(long number) { print(number); println(); }
    public void println(float number) { print(number); println(); }
    public void println(double number) { print(number); println(); }

    public PrintWriter printf(String pattern, Object... args) { return format(pattern, args); }
    public PrintWriter printf(Locale locale, String pattern, Object... args) { return format(locale, pattern, args); }

    public PrintWriter format(String pattern, Object... args) {
        return isOpen() ? printAll(new Format(pattern, args)) : this;
    }

    public PrintWriter format(Locale locale, String pattern, Object... args) {
        return isOpen() ? printAll(new Format(locale, pattern, args)) : this;
    }

    /** A closed writer fails before it looks at a format. */
    private boolean isOpen() {
        hasFailed |= out == null;
        return out != null;
    }

    private PrintWriter printAll(Format format) {
        while (format.hasNext()) write(format.next());
        if (flushesLines) flush();
        return this;
    }

    public PrintWriter append(char single) { write(single); return this; }
    public PrintWriter append(CharSequence text) { write(String.valueOf(text)); return this; }

    public PrintWriter append(CharSequence text, int begin, int end) {
        return append((text == null ? "null" : text).subSequence(begin, end));
    }
}
