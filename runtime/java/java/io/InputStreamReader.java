package java.io;

import aliasc.Utf8;

public class InputStreamReader extends Reader {
    private final InputStream source;
    /** The second half of a surrogate pair, or zero. */
    private int owed;

    public InputStreamReader(InputStream source) { this.source = source; }

    public int read() throws IOException {
        if (owed != 0) {
            int low = owed;
            owed = 0;
            return low;
        }
        int first = source.read();
        if (first < 0x80) return first;
        int code = Utf8.leadingBits(first);
        for (int i = Utf8.following(first); i > 0; i--) code = code << 6 | source.read() & 0x3f;
        if (code <= 0xffff) return code;
        owed = 0xdc00 + (code & 0x3ff);
        return 0xd7c0 + (code >> 10);
    }

    public int read(char[] into, int start, int most) throws IOException {
        return readEach(into, start, most);
    }

    public void close() throws IOException { source.close(); }
}
