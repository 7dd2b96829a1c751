package java.io;

public class PrintWriter extends Writer {
    private final Writer sink;
    private final boolean flushesLines;
    private boolean hasFailed;

    public PrintWriter(OutputStream sink) { this(sink, false); }

    public PrintWriter(OutputStream sink, boolean flushesLines) {
        this(new OutputStreamWriter(sink), flushesLines);
    }

    public PrintWriter(Writer sink) { this(sink, false); }

    public PrintWriter(Writer sink, boolean flushesLines) {
        this.sink = sink;
        this.flushesLines = flushesLines;
    }

    public void write(char[] text, int start, int count) {
        try { sink.write(text, start, count); } catch (IOException failure) { hasFailed = true; }
    }

    public void flush() {
        try { sink.flush(); } catch (IOException failure) { hasFailed = true; }
    }

    public void close() {
        try { sink.close(); } catch (IOException failure) { hasFailed = true; }
    }

    public boolean checkError() {
        flush();
        return hasFailed;
    }

    public void write(int single) { print((char) single); }
    public void write(char[] text) { write(text, 0, text.length); }
    public void write(String text) { write(text.toCharArray()); }

    public void print(char[] text) { write(text); }
    public void print(String text) { write(text == null ? "null" : text); }
    public void print(Object object) { print(String.valueOf(object)); }
    public void print(boolean truth) { print(String.valueOf(truth)); }
    public void print(char single) { print(String.valueOf(single)); }
    public void print(long number) { print(String.valueOf(number)); }
    public void print(float number) { print(String.valueOf(number)); }
    public void print(double number) { print(String.valueOf(number)); }

    public void println() {
        print('\n');
        if (flushesLines) flush();
    }

    public void println(char[] text) { print(text); println(); }
    public void println(String text) { print(text); println(); }
    public void println(Object object) { print(object); println(); }
    public void println(boolean truth) { print(truth); println(); }
    public void println(char single) { print(single); println(); }
    public void println(long number) { print(number); println(); }
    public void println(float number) { print(number); println(); }
    public void println(double number) { print(number); println(); }

    public PrintWriter printf(String pattern, Object... args) { return format(pattern, args); }

    public PrintWriter format(String pattern, Object... args) {
        print(String.format(pattern, args));
        if (flushesLines) flush();
        return this;
    }
}
