package java.util;

import aliasc.format.Format;
import java.io.Closeable;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

public final class Formatter implements Closeable, Flushable {
    /** Null once it is closed. */
    private Appendable out;
    private Locale locale;
    /** A locale that is null asks for none, which differs from not naming one. */
    private boolean hasLocale;
    private IOException failure;

    public Formatter() { out = new StringBuilder(); }

    public Formatter(Appendable out) { this.out = out == null ? new StringBuilder() : out; }

    public Formatter(Appendable out, Locale locale) {
        this(out);
        this.locale = locale;
        hasLocale = true;
    }

    public Formatter(Locale locale) { this((Appendable) null, locale); }
    public Formatter(PrintStream out) { this((Appendable) Objects.requireNonNull(out)); }
    public Formatter(OutputStream out) { this(new OutputStreamWriter(out)); }

    public Formatter(OutputStream out, String charset) throws UnsupportedEncodingException {
        this(new OutputStreamWriter(out, charset));
    }

    public Formatter(OutputStream out, Charset charset, Locale locale) {
        this(new OutputStreamWriter(out, charset), locale);
    }

    public Formatter(String path) throws FileNotFoundException { this(new PrintWriter(path)); }
    public Formatter(File file) throws FileNotFoundException { this(new PrintWriter(file)); }

    public Formatter(String path, Charset charset, Locale locale) throws IOException {
        this(new PrintWriter(path, charset), locale);
    }

    public Formatter(File file, Charset charset, Locale locale) throws IOException {
        this(file.getPath(), charset, locale);
    }

    public Formatter(OutputStream out, String charset, Locale locale) throws UnsupportedEncodingException {
        this(new OutputStreamWriter(out, charset), locale);
    }

    public Formatter(String path, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this(new PrintWriter(path, charset));
    }

    public Formatter(File file, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this(file.getPath(), charset);
    }

    public Formatter(String path, String charset, Locale locale)
            throws FileNotFoundException, UnsupportedEncodingException {
        this(new PrintWriter(path, charset), locale);
    }

    public Formatter(File file, String charset, Locale locale)
            throws FileNotFoundException, UnsupportedEncodingException {
        this(file.getPath(), charset, locale);
    }

    public Appendable out() {
        if (out == null) throw new FormatterClosedException();
        return out;
    }

    public Locale locale() {
        out();
        return hasLocale ? locale : Locale.getDefault();
    }

    public IOException ioException() { return failure; }

    public String toString() { return out().toString(); }

    public Formatter format(String pattern, Object... args) { return format(locale(), pattern, args); }

    public Formatter format(Locale locale, String pattern, Object... args) {
        Appendable sink = out();
        for (Format format = new Format(locale, pattern, args); format.hasNext(); ) {
            try { sink.append(format.next()); } catch (IOException thrown) { failure = thrown; }
        }
        return this;
    }

    public void flush() {
        try {
            if (out() instanceof Flushable) ((Flushable) out).flush();
        } catch (IOException thrown) {
            failure = thrown;
        }
    }

    public void close() {
        try {
            if (out instanceof Closeable) ((Closeable) out).close();
        } catch (IOException thrown) {
            failure = thrown;
        }
        out = null;
    }
}
