import java.util.regex.*;

// Regular expressions.
public class Patterns {
    static void find(String pattern, String text) {
        for (Matcher matcher = Pattern.compile(pattern).matcher(text); matcher.find(); ) {
            for (int i = 0; i <= matcher.groupCount(); i++) {
                System.out.print(matcher.start(i) + ":" + matcher.group(i) + " ");
            }
        }
        System.out.println();
    }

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
        find("(\\w+)@(?<host>[a-z.]+)\\b", "to: ann@a.org, bob@b.");
        find("(a|ab)(c|bcd)?(d*)", "abcd");
        find("(?i)\u00e9|B{2,}?|[^\\p{Alpha}&&\\S]++", "\u00c9bbb12 \u00e9");
        find("(?m)^(?!#).*(?<=[a-c])$", "one a\r\n# b\nc");
        find("(['\"]).*?\\1|(?>x+)x|\\Q*\\E", "'a\"b' xx *");
        find("(a*)*b|\\p{Lu}", "aab\u0394");
        show(String.join("/", ",a,,b,,".split(",")), "a1b22".split("\\d", -1).length, "abc".split("").length,
                "ab".repeat(300).matches("(?:a|b)+"));
        show("2024-05".replaceAll("(?<y>\\d+)-(\\d+)", "$2/${y}\\$"),
                "aaa".replaceFirst("a", Matcher.quoteReplacement("$")));
        Matcher matcher = Pattern.compile("a b # comment", Pattern.COMMENTS).matcher("xab");
        show(matcher.lookingAt(), matcher.region(1, 3).matches(), matcher.region(1, 2).matches(), matcher.hitEnd());
        refuse(() -> matcher.group());
        refuse(() -> Pattern.compile("a(b"));
        refuse(() -> Pattern.compile("[b-a]"));
        refuse(() -> "a".replaceAll("a", "$1"));
    }
}
