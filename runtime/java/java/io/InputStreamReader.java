package java.io;

import aliasc.Decoder;
import aliasc.Encoding;
import aliasc.Ranges;
import java.nio.charset.Charset;

public class InputStreamReader extends Reader {
    /** Null once it is closed. */
    private InputStream source;
    private final Decoder decoder;
    private final String encoding;
    /** Bytes that are read and not decoded. Standard input has none. */
    private final byte[] bytes;
    private int position, count;
    /** Characters that are decoded and not handed out. There are at most a few. */
    private final StringBuilder owed = new StringBuilder();
    /** Nothing is owed, and an ASCII byte stands for itself. */
    private boolean passesAscii;

    public InputStreamReader(InputStream source) { this(source, new Decoder(), "UTF8"); }

    public InputStreamReader(InputStream source, Charset charset) {
        this(source, Encoding.of(charset).decoder(), Encoding.of(charset).oldName);
    }

    public InputStreamReader(InputStream source, String charset) throws UnsupportedEncodingException {
        this(source, Encoding.named(charset));
    }

    private InputStreamReader(InputStream source, Decoder decoder, String encoding) {
        super(source);
        this.source = source;
        this.decoder = decoder;
        this.encoding = encoding;
        bytes = source.isStandardInput() ? null : new byte[InputStream.BUFFER_SIZE];
    }

    boolean isStandardInput() { return bytes == null; }

    public String getEncoding() { return source == null ? null : encoding; }

    private InputStream source() throws IOException {
        InputStream open = source;
        if (open == null) throw new IOException("Stream closed");
        return open;
    }

    private int nextByte() throws IOException {
        if (bytes == null) return source().read();
        if (position >= count) {
            position = 0;
            count = source().read(bytes, 0, bytes.length);
            if (count <= 0) return -1;
        }
        return bytes[position++] & 0xff;
    }

    private int nextChar() throws IOException {
        if (passesAscii) {
            int next = nextByte();
            if (next < 0x80) return next;
            decoder.feed(next, owed);
        }
        for (int next = 0; owed.length() == 0 && next >= 0; ) decoder.feed(next = nextByte(), owed);
        int length = owed.length(), first = length == 0 ? -1 : owed.charAt(0);
        for (int i = 1; i < length; i++) owed.setCharAt(i - 1, owed.charAt(i));
        owed.setLength(Math.max(length - 1, 0));
        passesAscii = length <= 1 && decoder.passesAscii();
        return first;
    }

    private boolean hasMore() throws IOException {
        if (position < count || owed.length() > 0) return true;
        InputStream open = source();
        try {
            return open.available() > 0;
        } catch (IOException leftForTheNextRead) {
            return false;
        }
    }

    public int read() throws IOException { return nextChar(); }

    public int read(char[] into, int start, int most) throws IOException {
        source();
        Ranges.check(start, most, into.length);
        int done = 0;
        for (int next; done < most && (done == 0 || hasMore()) && (next = nextChar()) >= 0; ) {
            into[start + done++] = (char) next;
        }
        return done == 0 && most > 0 ? -1 : done;
    }

    public boolean ready() throws IOException { return hasMore(); }

    public void close() throws IOException {
        InputStream open = source;
        source = null;
        position = count;
        owed.setLength(0);
        if (open != null) open.close();
    }
}
