package java.io;

import aliasc.Encoding;
import aliasc.Ranges;
import aliasc.Utf8;
import java.nio.charset.Charset;

/** It holds bytes back as Java's does, which decides their order among other output. */
public class OutputStreamWriter extends Writer {
    /** Null once it is closed. */
    private OutputStream sink;
    /** Null for UTF-8. */
    private Encoding encoding;
    private final byte[] held = new byte[InputStream.BUFFER_SIZE];
    private int count;
    /** The first half of a surrogate pair that ended the last write, or zero. */
    private char high;
    private boolean hasBegun;

    public OutputStreamWriter(OutputStream sink) {
        super(sink);
        this.sink = sink;
    }

    public OutputStreamWriter(OutputStream sink, Charset charset) {
        this(sink);
        if (!Encoding.of(charset).oldName.equals("UTF8")) encoding = Encoding.of(charset);
    }

    public OutputStreamWriter(OutputStream sink, String charset) throws UnsupportedEncodingException {
        this(sink, Encoding.named(charset));
    }

    public String getEncoding() { return sink == null ? null : encoding == null ? "UTF8" : encoding.oldName; }

    private void checkOpen() throws IOException {
        if (sink == null) throw new IOException("Stream closed");
    }

    public void write(int single) throws IOException { put(new char[] {(char) single}, 0, 1); }

    public void write(char[] text, int start, int length) throws IOException { put(text, start, length); }

    public void write(String text, int start, int length) throws IOException {
        if (length < 0) throw new IndexOutOfBoundsException();
        put(text.substring(start, start + length).toCharArray(), 0, length);
    }

    private void put(char[] text, int start, int length) throws IOException {
        checkOpen();
        Ranges.check(start, length, text.length);
        int end = start + length;
        if (encoding == null && high == 0) {
            for (char next; start < end && (next = text[start]) < 0x80; start++) hold(next);
        }
        if (start == end) return;
        StringBuilder rest = new StringBuilder();
        if (high != 0) rest.append(high);
        high = Character.isHighSurrogate(text[end - 1]) ? text[--end] : 0;
        while (start < end) rest.append(text[start++]);
        encode(rest.toString().toCharArray());
    }

    private void encode(char[] text) throws IOException {
        for (byte next : encoding == null ? Utf8.encode(text) : encoding.encode(text, !hasBegun)) hold(next);
        hasBegun |= text.length > 0;
    }

    private void hold(int next) throws IOException {
        if (count == InputStream.BUFFER_SIZE) drain();
        held[count++] = (byte) next;
    }

    private void drain() throws IOException {
        int length = count;
        count = 0;
        if (length > 0) sink.write(held, 0, length);
    }

    public void flush() throws IOException {
        checkOpen();
        drain();
        sink.flush();
    }

    public void close() throws IOException {
        if (sink == null) return;
        if (high != 0) encode(new char[] {high});
        drain();
        OutputStream open = sink;
        sink = null;
        open.flush();
        open.close();
    }
}
