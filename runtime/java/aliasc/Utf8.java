package aliasc;

/** The one encoding of input, output and arguments. */
public final class Utf8 {
    /** How many bytes encode a code point. */
    public static int length(int code) {
        return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    }

    /** One byte of a code point's encoding. Half of a surrogate pair becomes a question mark. */
    public static int byteOf(int code, int index) {
        int rest = length(code) - 1 - index;
        if (index > 0) return 0x80 | code >> 6 * rest & 0x3f;
        return rest == 0 ? code : (0xff80 >> rest | code >> 6 * rest) & 0xff;
    }

    /** The code point that starts at an index. */
    public static int codeAt(char[] text, int index) {
        char first = text[index];
        if (first < 0xd800 || first > 0xdfff) return first;
        if (first > 0xdbff || index + 1 == text.length || text[index + 1] >> 10 != 0x37) return '?';
        return 0x10000 + ((first & 0x3ff) << 10 | text[index + 1] & 0x3ff);
    }

    /** How many bytes follow this first one. */
    public static int following(int first) {
        return first < 0xc0 ? 0 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    }

    /** The bits of a code point that its first byte holds. */
    public static int leadingBits(int first) {
        return first < 0x80 ? first : first < 0xc0 ? 0xfffd : first & 0x3f >> following(first);
    }

    public static byte[] encode(char[] text) {
        byte[] bytes = new byte[3 * text.length];
        int count = 0;
        for (int i = 0; i < text.length; i++) {
            int code = codeAt(text, i);
            for (int j = 0; j < length(code); j++) bytes[count++] = (byte) byteOf(code, j);
            if (code > 0xffff) i++;
        }
        byte[] exact = new byte[count];
        for (int i = 0; i < count; i++) exact[i] = bytes[i];
        return exact;
    }

    public static String decode(byte[] bytes, int start, int end) {
        StringBuilder text = new StringBuilder();
        for (int i = start; i < end; ) {
            int first = bytes[i++] & 0xff, code = leadingBits(first), missing = following(first);
            for (; missing > 0 && i < end && (bytes[i] & 0xc0) == 0x80; missing--) {
                code = code << 6 | bytes[i++] & 0x3f;
            }
            text.appendCodePoint(missing > 0 ? 0xfffd : code);
        }
        return text.toString();
    }
}
