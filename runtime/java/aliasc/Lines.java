package aliasc;

import java.util.ArrayList;
import java.util.List;

/** The methods of String that work on lines, and on the escapes of a text block. */
public final class Lines {
    public static List<String> of(String text) {
        List<String> lines = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end + (text.startsWith("\r\n", end) ? 2 : 1)) {
            end = start;
            while (end < text.length() && !endsLine(text.charAt(end))) end++;
            lines.add(text.substring(start, end));
        }
        return lines;
    }

    private static boolean endsLine(char c) { return c == '\n' || c == '\r'; }

    private static int margin(String line) { return line.length() - line.stripLeading().length(); }

    public static String indent(String text, int amount) {
        StringBuilder result = new StringBuilder();
        for (String line : of(text)) {
            if (amount >= 0) result.append(" ".repeat(amount)).append(line);
            else result.append(line.substring((int) Math.min(-(long) amount, margin(line))));
            result.append('\n');
        }
        return result.toString();
    }

    public static String stripIndent(String text) {
        if (text.isEmpty()) return "";
        List<String> lines = of(text);
        if (endsLine(text.charAt(text.length() - 1))) lines.add("");
        // The last line counts even if it is blank, since a text block's closing quotes stand there.
        int common = margin(lines.get(lines.size() - 1));
        for (String line : lines) {
            if (!line.isBlank()) common = Math.min(common, margin(line));
        }
        for (int i = 0; i < lines.size(); i++) {
            lines.set(i, lines.get(i).isBlank() ? "" : lines.get(i).substring(common).stripTrailing());
        }
        return String.join("\n", lines);
    }

    public static String translateEscapes(String text) {
        StringBuilder result = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            char next = text.charAt(at++);
            if (next != '\\') {
                result.append(next);
                continue;
            }
            next = at < text.length() ? text.charAt(at++) : '\0';
            int named = "bfnrst'\"\\".indexOf(next);
            if (named >= 0) {
                result.append("\b\f\n\r \t'\"\\".charAt(named));
            } else if (isOctal(next)) {
                int code = next - '0', end = Math.min(at + (next <= '3' ? 2 : 1), text.length());
                while (at < end && isOctal(text.charAt(at))) code = code * 8 + text.charAt(at++) - '0';
                result.append((char) code);
            } else if (next == '\r') {
                if (text.startsWith("\n", at)) at++;
            } else if (next != '\n') {
                throw new IllegalArgumentException(
                        String.format("Invalid escape sequence: \\%c \\\\u%04X", next, (int) next));
            }
        }
        return result.toString();
    }

    private static boolean isOctal(char c) { return c >= '0' && c <= '7'; }
}
