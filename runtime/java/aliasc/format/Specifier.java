package aliasc.format;

import java.util.DuplicateFormatFlagsException;
import java.util.FormatFlagsConversionMismatchException;
import java.util.IllegalFormatException;
import java.util.IllegalFormatFlagsException;
import java.util.IllegalFormatPrecisionException;
import java.util.IllegalFormatWidthException;
import java.util.MissingFormatWidthException;
import java.util.UnknownFormatConversionException;

/** One %[index$][flags][width][.precision]conversion, checked as far as it can be without its argument. */
final class Specifier {
    /** A flag's bit is its place here. The caret stands for a conversion in upper case. */
    private static final String FLAGS = "-^#+ 0,(<";
    static final int LEFT = 1, UPPER = 2, ALTERNATE = 4, PLUS = 8, SPACE = 16, ZERO = 32, GROUP = 64;
    static final int PARENTHESES = 128, PREVIOUS = 256;

    private final String pattern;
    /** Where it starts and ends in the pattern. */
    final int start;
    int end;
    /** Each is -1 if it is left out. */
    int index = -1, width, precision = -1;
    int flags;
    /** In lower case. */
    char conversion;
    Specifier next;

    Specifier(String pattern, int start) {
        this.pattern = pattern;
        this.start = start;
        end = start + 1;
        int number = number();
        if (number != -1 && peek() == '$') index = number;
        end = index == -1 ? start + 1 : end + 1;
        char repeated = 0;
        for (int flag; (flag = flagOf(peek())) >= 0; end++) {
            if (has(1 << flag) && repeated == 0) repeated = peek();
            flags |= 1 << flag;
        }
        width = number();
        boolean hasPoint = peek() == '.';
        if (hasPoint) {
            end++;
            precision = number();
        }
        char letter = peek();
        end++;
        if (hasPoint && precision == -1 || letter != '%' && !isLetter(letter)) {
            throw new UnknownFormatConversionException("" + pattern.charAt(Math.min(start + 1, pattern.length() - 1)));
        }
        if (index == 0 || index < -1) throw new IllegalFormatException("Illegal format argument index = " + index);
        if (repeated != 0) throw new DuplicateFormatFlagsException("" + repeated);
        if (width < -1) throw new IllegalFormatWidthException(width);
        if (precision < -1) throw new IllegalFormatPrecisionException(precision);
        if ((letter | 32) == 't' && isLetter(peek())) {
            throw new UnsupportedOperationException("dates and times in formats are not supported");
        }
        if ("dsfnc%xXeEgGbBhHSCoaA".indexOf(letter) < 0) throw new UnknownFormatConversionException("" + letter);
        conversion = (char) (letter | 32);
        if (conversion != letter) flags |= UPPER;
        check();
    }

    private static int flagOf(char c) { return c > '<' || c == '.' ? -1 : FLAGS.indexOf(c); }

    private static boolean isLetter(char c) { return (c | 32) >= 'a' && (c | 32) <= 'z'; }

    private char peek() { return end < pattern.length() ? pattern.charAt(end) : 0; }

    /** Gives -1 if there is none, and the least int if it is too large. */
    private int number() {
        long number = -1;
        for (char next; (next = peek()) >= '0' && next <= '9'; end++) {
            number = Math.min(Math.max(number, 0) * 10 + next - '0', 1L << 31);
        }
        return (int) number;
    }

    boolean has(int wanted) { return (flags & wanted) != 0; }

    boolean isOneOf(String conversions) { return conversions.indexOf(conversion) >= 0; }

    /** The order decides which exception a specifier with several faults gets. */
    private void check() {
        if (flags == 0 && (conversion == 'f' || precision < 0 && (conversion != 'n' || width < 0))) return;
        if (precision >= 0 && isOneOf("cn%")) throw new IllegalFormatPrecisionException(precision);
        if (conversion == 'n' && width >= 0) throw new IllegalFormatWidthException(width);
        if (conversion == 'n' && flags != 0 || conversion == '%' && has(~LEFT)) throw illegalFlags();
        if (isOneOf("bhc")) refuse(ALTERNATE);
        if (conversion == 'c') refuse(PLUS | SPACE | ZERO | GROUP | PARENTHESES);
        if (width < 0 && has(isOneOf("bhs") ? LEFT : LEFT | ZERO)) throw new MissingFormatWidthException(spelled());
        if (isOneOf("bhs")) refuse(PLUS | SPACE | ZERO | GROUP | PARENTHESES);
        if (has(PLUS) && has(SPACE) || has(LEFT) && has(ZERO)) throw illegalFlags();
        if (precision >= 0 && isOneOf("dox")) throw new IllegalFormatPrecisionException(precision);
        if (conversion == 'a') refuse(PARENTHESES);
        refuse(isOneOf("dg") ? ALTERNATE : isOneOf("oxea") ? GROUP : 0);
    }

    void refuse(int unwanted) {
        int found = flags & unwanted;
        if (found != 0) throw new FormatFlagsConversionMismatchException(spell(found & -found), conversion);
    }

    private RuntimeException illegalFlags() { return new IllegalFormatFlagsException(spell(flags)); }

    private static String spell(int flags) {
        String text = "";
        for (int i = 0; i < FLAGS.length(); i++) {
            if ((flags >> i & 1) != 0) text += FLAGS.charAt(i);
        }
        return text;
    }

    String spelled() {
        return "%" + spell(flags & ~UPPER) + (index > 0 && !has(PREVIOUS) ? index + "$" : "")
                + (width < 0 ? "" : "" + width)
                + (precision < 0 ? "" : "." + precision) + pattern.charAt(end - 1);
    }
}
