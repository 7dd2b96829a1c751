package java.io;

/** The writer below it buffers already. */
public class BufferedWriter extends Writer {
    private final Writer sink;

    public BufferedWriter(Writer sink) { this.sink = sink; }

    public BufferedWriter(Writer sink, int size) { this(sink); }

    public void write(char[] text, int start, int count) throws IOException {
        sink.write(text, start, count);
    }

    public void newLine() throws IOException { write('\n'); }

    public void flush() throws IOException { sink.flush(); }

    public void close() throws IOException { sink.close(); }
}
