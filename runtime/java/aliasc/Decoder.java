package aliasc;

/** Turns bytes into text as they come. This one reads UTF-8, and Encoding has the others. */
public class Decoder {
    static final char REPLACEMENT = 0xfffd;

    /** The length of the first malformed sequence, or zero. */
    public int malformed;
    /** The bits of the unfinished character, how many bytes gave them, and how many it takes. */
    int code, taken, needed;

    /** Whether the next byte, if it is ASCII, stands for itself. */
    public boolean passesAscii() { return taken == 0; }

    /** Takes the next byte, or -1 at the end. */
    public void feed(int next, StringBuilder text) {
        if (taken > 0 && !continues(next)) replace(text);
        if (taken > 0) {
            code = code << 6 | next & 0x3f;
            if (++taken == needed) finish(text);
        } else if (next >= 0x80) {
            needed = next < 0xe0 ? 2 : next < 0xf0 ? 3 : 4;
            code = next & 0x7f >> needed;
            taken = 1;
            if (next < 0xc2 || next > 0xf4) replace(text);
        } else if (next >= 0) {
            text.append((char) next);
        }
    }

    /** The second byte shows whether a shorter form would have done, or the code point is too large. */
    private boolean continues(int next) {
        if (next >> 6 != 2) return false;
        int bits = code << 6 | next & 0x3f;
        return taken > 1 || needed == 2 || (needed == 3 ? bits >= 0x20 : bits >= 0x10 && bits <= 0x10f);
    }

    private void finish(StringBuilder text) {
        if (code >> 11 == 0x1b) replace(text);
        else if (code <= 0xffff) text.append((char) code);
        else text.append((char) (0xd7c0 + (code >> 10))).append((char) (0xdc00 + (code & 0x3ff)));
        taken = 0;
    }

    final void replace(StringBuilder text) {
        if (malformed == 0) malformed = taken;
        taken = 0;
        text.append(REPLACEMENT);
    }

    public final String decode(byte[] bytes, int start, int end) {
        StringBuilder text = new StringBuilder();
        for (int i = start; i < end; i++) feed(bytes[i] & 0xff, text);
        feed(-1, text);
        return text.toString();
    }
}
