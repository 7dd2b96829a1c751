package aliasc;

import java.io.ByteArrayOutputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

/** A charset. It is not final, so that its code is left out until one exists. */
public class Encoding extends Charset {
    private static final int MARK = 0xfeff;

    /** The greatest code point that is its own encoding, or that has one at all if that is not a byte. */
    private final int greatest;
    /** What the bytes from 0x80 to 0xbf stand for, or null if it is themselves. */
    private String variant;
    /** What InputStreamReader calls it. */
    public final String oldName;

    public Encoding(String name, String oldName, int greatest, String... aliases) {
        super(name, aliases);
        this.oldName = oldName;
        this.greatest = greatest;
    }

    /** Makes it a variant of Latin-1, in which the bytes from the first on stand for these characters. */
    Encoding replacing(int first, String characters) {
        StringBuilder all = new StringBuilder();
        for (char next = 0x80; next < 0xc0; next++) all.append(next);
        variant = all.replace(first - 0x80, first - 0x80 + characters.length(), characters).toString();
        return this;
    }

    /** The byte for a code point in a charset of single bytes, or -1. */
    private int byteOf(int code) {
        if (variant == null || code < 0x80 || code >> 6 == 3) return code <= greatest ? code : -1;
        int index = code == Decoder.REPLACEMENT ? -1 : variant.indexOf(code);
        return index < 0 ? -1 : 0x80 + index;
    }

    public boolean canEncode(int code) { return greatest > 0xff ? code >> 11 != 0x1b : byteOf(code) >= 0; }

    public static Encoding of(Charset charset) {
        if (charset == null) throw new NullPointerException("charset");
        return (Encoding) charset;
    }

    public static Encoding named(String name) throws UnsupportedEncodingException {
        if (name == null) throw new NullPointerException("charsetName");
        try {
            return of(forName(name));
        } catch (IllegalArgumentException unknown) {
            throw new UnsupportedEncodingException(name);
        }
    }

    public boolean contains(Charset other) {
        return other != null && (greatest > 0xff || other == this || of(other).greatest < greatest);
    }

    private boolean isWide() { return name().contains("UTF-16"); }

    private boolean hasMark() { return name().equals("UTF-16") || name().endsWith("BOM"); }

    private boolean isLittleEndian() { return name().contains("LE"); }

    public Decoder decoder() { return isWide() ? new Wide() : greatest <= 0xff ? new Narrow() : new Decoder(); }

    public String decode(byte[] bytes, int start, int end) { return decoder().decode(bytes, start, end); }

    public byte[] encode(char[] text) { return encode(text, true); }

    /** The start of a text may have a byte-order mark. */
    public byte[] encode(char[] text, boolean isStart) {
        boolean isWide = isWide();
        if (!isWide && greatest > 0xff) return Utf8.encode(text);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (isStart && text.length > 0 && hasMark()) putWide(MARK, bytes);
        for (int i = 0, code; i < text.length; i += Character.charCount(code)) {
            code = Character.codePointAt(text, i);
            if (!isWide) bytes.write(canEncode(code) ? byteOf(code) : '?');
            else if (code <= 0xffff) putWide(Character.isSurrogate(text[i]) ? Decoder.REPLACEMENT : code, bytes);
            else for (int j = i; j < i + 2; j++) putWide(text[j], bytes);
        }
        return bytes.toByteArray();
    }

    private void putWide(int unit, ByteArrayOutputStream bytes) {
        if (isLittleEndian()) unit = Character.reverseBytes((char) unit);
        bytes.write(unit >> 8);
        bytes.write(unit);
    }

    private final class Narrow extends Decoder {
        public void feed(int next, StringBuilder text) {
            if (variant != null && next >> 6 == 2) next = variant.charAt(next - 0x80);
            if (next == REPLACEMENT || variant == null && next > greatest) {
                taken = 1;
                replace(text);
            } else if (next >= 0) {
                text.append((char) next);
            }
        }
    }

    private final class Wide extends Decoder {
        private boolean expectsMark = hasMark(), isSwapped = isLittleEndian();
        private char high;

        public boolean passesAscii() { return false; }

        public void feed(int next, StringBuilder text) {
            if (next < 0) {
                if (taken > 0) replace(text);
                return;
            }
            code = code << 8 | next;
            if (++taken % 2 == 1) return;
            char unit = isSwapped ? Character.reverseBytes((char) code) : (char) code;
            if (expectsMark && (unit == MARK || unit == 0xfffe)) {
                isSwapped ^= unit != MARK;
            } else if (taken == 2 && Character.isHighSurrogate(unit)) {
                high = unit;
            } else if (Character.isLowSurrogate(unit) != (taken == 4)) {
                replace(text);
            } else {
                if (taken == 4) text.append(high);
                text.append(unit);
            }
            if (taken == 4 || !Character.isHighSurrogate(unit)) taken = 0;
            expectsMark = false;
        }
    }
}
