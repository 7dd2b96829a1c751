import java.nio.charset.*;
import java.util.*;

// Classes and cases of characters, code points, and the charsets.
public class Characters {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    interface Action { void run() throws Exception; }

    static void refuse(Action action) {
        try {
            action.run();
            show("accepted");
        } catch (Exception refusal) {
            show(refusal);
        }
    }

    public static void main(String[] args) throws Exception {
        for (int code : new int[] {'a', '_', 0xaa, 0xdf, 0x1c5, 0x3bb, 0x660, 0x2007, 0x2167, 0x4e2d, 0x10400,
                0x10ffff}) {
            show(Character.getType(code), Character.isLetter(code), Character.isUpperCase(code),
                    Character.isDigit(code),
                    Character.isWhitespace(code), Character.isJavaIdentifierPart(code), Character.toUpperCase(code),
                    Character.toLowerCase(code), Character.toTitleCase(code), Character.getNumericValue(code));
        }
        show("stra\u00dfe \ufb01".toUpperCase(), "\u039f\u0394\u039f\u03a3 \u03a3".toLowerCase(),
                "\u0130".toLowerCase().length());
        show("title".toUpperCase(new Locale("tr")), "\u00c9t\u00e9".equalsIgnoreCase("\u00e9T\u00c9"),
                Integer.parseInt("\u0664\u0662"));
        String text = "a\ud83d\ude00\u00e9\ud800\u20ac";
        show(text.codePointAt(1), text.codePointBefore(3), text.codePointCount(0, 5), text.offsetByCodePoints(0, 2));
        for (String name : new String[] {"utf8", "latin1", "US-ASCII", "Cp1252", "UnicodeLittle", "UTF-16",
                "UTF-16LE"}) {
            byte[] bytes = text.getBytes(name);
            show(Charset.forName(name), Arrays.toString(bytes), new String(bytes, name));
        }
        byte[] malformed = {-32, -128, 'a', -19, -96, -128, 'b', -16, -97, -104, 'c', -64, -30, -126};
        show(new String(malformed, StandardCharsets.UTF_8).replace('\ufffd', '#'));
        refuse(() -> "".getBytes("nonesuch"));
        refuse(() -> Character.toChars(0x110000));
    }
}
