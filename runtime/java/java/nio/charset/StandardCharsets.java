package java.nio.charset;

import aliasc.Encoding;

public final class StandardCharsets {
    private static final int ALL = Character.MAX_CODE_POINT;

    public static final Charset US_ASCII = new Encoding("US-ASCII", "ASCII", 0x7f, "ASCII", "us", "646", "cp367");
    public static final Charset ISO_8859_1 =
            new Encoding("ISO-8859-1", "ISO8859_1", 0xff, "ISO8859_1", "ISO8859-1", "ISO_8859_1", "8859_1", "latin1",
                    "l1");
    public static final Charset UTF_8 = new Encoding("UTF-8", "UTF8", ALL, "UTF8", "unicode-1-1-utf-8");
    public static final Charset UTF_16 =
            new Encoding("UTF-16", "UTF-16", ALL, "UTF_16", "utf16", "unicode", "UnicodeBig");
    public static final Charset UTF_16BE =
            new Encoding("UTF-16BE", "UnicodeBigUnmarked", ALL, "UTF_16BE", "UnicodeBigUnmarked");
    public static final Charset UTF_16LE =
            new Encoding("UTF-16LE", "UnicodeLittleUnmarked", ALL, "UTF_16LE", "UnicodeLittleUnmarked");

    private StandardCharsets() {}
}
