package aliasc;

import java.io.ByteArrayOutputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

/** One of the six charsets that every Java has. It is not final, so that its code is left out until one exists. */
public class Encoding extends Charset {
    private static final int MARK = 0xfeff;

    /** The greatest code point that it can encode. */
    public final int greatest;
    /** What InputStreamReader calls it. */
    public final String oldName;

    public Encoding(String name, String oldName, int greatest, String... aliases) {
        super(name, aliases);
        this.oldName = oldName;
        this.greatest = greatest;
    }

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

    public boolean contains(Charset other) { return greatest >= of(other).greatest; }

    private boolean isWide() { return name().startsWith("UTF-16"); }

    private boolean hasMark() { return name().equals("UTF-16"); }

    private boolean isLittleEndian() { return name().endsWith("LE"); }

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
            if (!isWide) bytes.write(code <= greatest ? code : '?');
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
            if (next > greatest) {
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
                isSwapped = unit != MARK;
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
