package java.util.regex;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;

public final class Pattern implements Serializable {
    public static final int UNIX_LINES = 1, CASE_INSENSITIVE = 2, COMMENTS = 4, MULTILINE = 8, LITERAL = 16;
    public static final int DOTALL = 32, UNICODE_CASE = 64, UNICODE_CHARACTER_CLASS = 256;

    private final String pattern;
    private final int flags;
    final Program program;

    private Pattern(String pattern, int flags) {
        if (flags >>> 9 != 0) throw new IllegalArgumentException("Unknown flag 0x" + Integer.toHexString(flags));
        Parser parser = new Parser(pattern, (flags & UNICODE_CHARACTER_CLASS) != 0 ? flags | UNICODE_CASE : flags);
        this.pattern = pattern;
        program = parser.compile();
        this.flags = parser.flags;
    }

    public static Pattern compile(String pattern) { return new Pattern(pattern, 0); }

    public static Pattern compile(String pattern, int flags) { return new Pattern(pattern, flags); }

    public static boolean matches(String pattern, CharSequence text) {
        return compile(pattern).matcher(text).matches();
    }

    public static String quote(String text) { return "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E"; }

    public String pattern() { return pattern; }
    public String toString() { return pattern; }
    public int flags() { return flags; }
    public Matcher matcher(CharSequence text) { return new Matcher(this, text); }
    public Predicate<String> asPredicate() { return text -> matcher(text).find(); }
    public Predicate<String> asMatchPredicate() { return text -> matcher(text).matches(); }
    public Stream<String> splitAsStream(CharSequence text) { return Arrays.stream(split(text)); }
    public String[] split(CharSequence text) { return split(text, 0); }

    public String[] split(CharSequence input, int limit) {
        String text = input.toString();
        String[] parts = new String[4];
        int count = 0, done = 0;
        for (Matcher matcher = matcher(text); (limit <= 0 || count < limit - 1) && matcher.find(); ) {
            // An empty match at the start makes no part.
            if (matcher.end() == 0) continue;
            if (count + 1 == parts.length) parts = resized(parts, 2 * parts.length);
            parts[count++] = text.substring(done, matcher.start());
            done = matcher.end();
        }
        parts[count++] = text.substring(done);
        while (limit == 0 && done > 0 && count > 0 && parts[count - 1].isEmpty()) count--;
        return resized(parts, count);
    }

    private static String[] resized(String[] parts, int length) {
        String[] copy = new String[length];
        for (int i = Math.min(length, parts.length) - 1; i >= 0; i--) copy[i] = parts[i];
        return copy;
    }
}
