import java.util.*;

// String, the builders, StringJoiner and StringTokenizer.
public class Texts {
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
        show(" \u2003a b ".strip(), " ".isBlank(), "ab".repeat(3), "aaa".replace("aa", "b"), "ab".replace("", "-"));
        show(String.join("/", "a", "b"), "a\n b".indent(2), "  a\n   b".stripIndent(), "a\\tb\\101".translateEscapes());
        show("Hello".regionMatches(true, 1, "ELL", 0, 3), "a".compareToIgnoreCase("B"), "abcabc".lastIndexOf("bc", 3));
        show(String.CASE_INSENSITIVE_ORDER.compare("b", "A"), "abc".contentEquals(new StringBuilder("abc")),
                "abc".subSequence(1, 2));
        StringBuilder builder = new StringBuilder("abc").insert(1, 2.5).append("wxyz", 1, 3).appendCodePoint(0x1f600);
        show(builder.reverse(), builder.indexOf("5"), builder.codePointAt(0),
                builder.compareTo(new StringBuilder("z")) > 0);
        show(new StringBuffer("abcdef").replace(1, 3, "-").deleteCharAt(0).insert(0, new char[] {'p', 'q'}, 1, 1));
        StringJoiner joiner = new StringJoiner(", ", "[", "]").setEmptyValue("none");
        show(joiner.toString(), joiner.add("a").merge(new StringJoiner("+").add("b").add("c")), joiner.length());
        StringTokenizer tokens = new StringTokenizer("a,b;c d", ",", true);
        show(tokens.countTokens(), tokens.nextToken(), tokens.nextToken(), tokens.nextToken(";"),
                tokens.hasMoreTokens());
        refuse(() -> "abc".substring(2, 1));
        refuse(() -> new StringBuilder("abc").insert(4, "x"));
        refuse(() -> new String(new char[2], 1, 2));
        refuse(() -> System.arraycopy(new int[2], 1, new int[9], 0, 2));
    }
}
