package java.io;

public class OutputStreamWriter extends Writer {
    private final OutputStream sink;

    public OutputStreamWriter(OutputStream sink) { this.sink = new BufferedOutputStream(sink); }

    public void write(char[] text, int start, int count) throws IOException {
        sink.write(new String(text, start, count).getBytes());
    }

    public void flush() throws IOException { sink.flush(); }

    public void close() throws IOException { sink.close(); }
}
