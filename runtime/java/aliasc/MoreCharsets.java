package aliasc;

import java.nio.charset.Charset;

/** The charsets that have no constant in StandardCharsets. */
public final class MoreCharsets {
    public static final Charset WINDOWS_1252 = new Encoding("windows-1252", "Cp1252", 0xff, "cp1252").replacing(0x80,
            "\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd\u017d\ufffd"
            + "\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\ufffd\u017e\u0178");
    public static final Charset ISO_8859_15 =
            new Encoding("ISO-8859-15", "ISO8859_15", 0xff, "ISO8859_15", "latin9").replacing(0xa4,
            "\u20ac\u00a5\u0160\u00a7\u0161\u00a9\u00aa\u00ab\u00ac\u00ad\u00ae\u00af\u00b0\u00b1\u00b2\u00b3"
            + "\u017d\u00b5\u00b6\u00b7\u017e\u00b9\u00ba\u00bb\u0152\u0153\u0178");
    public static final Charset UTF_16LE_BOM =
            new Encoding("x-UTF-16LE-BOM", "UnicodeLittle", Character.MAX_CODE_POINT, "UnicodeLittle");
}
