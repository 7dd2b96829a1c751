package aliasc;

/** The encoding of input, output, arguments and files, unless a program names another. */
public final class Utf8 {
    /** How many bytes encode a code point. */
    public static int length(int code) { return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4; }

    /** One byte of a code point's encoding. */
    public static int byteOf(int code, int index) {
        int rest = length(code) - 1 - index;
        if (index > 0) return 0x80 | code >> 6 * rest & 0x3f;
        return rest == 0 ? code : (0xff80 >> rest | code >> 6 * rest) & 0xff;
    }

    /** The code point that starts at an index. Half of a surrogate pair becomes a question mark. */
    public static int codeAt(char[] text, int index) {
        char first = text[index];
        if (first < 0xd800 || first > 0xdfff) return first;
        if (first > 0xdbff || index + 1 == text.length || text[index + 1] >> 10 != 0x37) return '?';
        return 0x10000 + ((first & 0x3ff) << 10 | text[index + 1] & 0x3ff);
    }

    public static byte[] encode(char[] text) {
        int count = 0;
        for (int i = 0, code; i < text.length; i += code > 0xffff ? 2 : 1) count += length(code = codeAt(text, i));
        byte[] bytes = new byte[count];
        for (int i = 0, at = 0, code; at < count; i += code > 0xffff ? 2 : 1) {
            code = codeAt(text, i);
            for (int j = 0; j < length(code); j++) bytes[at++] = (byte) byteOf(code, j);
        }
        return bytes;
    }

    public static String decode(byte[] bytes, int start, int end) { return new Decoder().decode(bytes, start, end); }
}
