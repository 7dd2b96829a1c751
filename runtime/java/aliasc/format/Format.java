package aliasc.format;

import aliasc.unicode.Cases;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Formattable;
import java.util.Formatter;
import java.util.IllegalFormatCodePointException;
import java.util.IllegalFormatConversionException;
import java.util.Locale;
import java.util.MissingFormatArgumentException;

/**
 * A format applied to its arguments. It gives its text piece by piece, since printf prints all that comes
 * before an argument that it must refuse.
 */
public final class Format {
    private final String pattern;
    private final Object[] args;
    /** Null for the default. */
    private Locale locale;
    private char point = '.', separator = ',';
    private boolean isTurkic;
    private Specifier coming;
    private int position, ordinary, previous = -1;

    public Format(String pattern, Object[] args) {
        this.pattern = pattern;
        this.args = args;
        Specifier last = null;
        for (int at = pattern.indexOf('%'); at >= 0; at = pattern.indexOf('%', last.end)) {
            Specifier found = new Specifier(pattern, at);
            last = last == null ? (coming = found) : (last.next = found);
        }
        if (Locales.chosen != null) use(Locales.chosen);
    }

    public Format(Locale locale, String pattern, Object[] args) {
        this(pattern, args);
        use(Locales.of(locale == null ? Locale.ROOT : locale));
    }

    private void use(Locales conventions) {
        locale = conventions.locale;
        point = conventions.point;
        separator = conventions.separator;
        isTurkic = conventions.isTurkic;
    }

    public static String apply(String pattern, Object[] args) { return new Format(pattern, args).rest(); }

    public static String apply(Locale locale, String pattern, Object[] args) {
        return new Format(locale, pattern, args).rest();
    }

    private String rest() {
        StringBuilder text = new StringBuilder();
        while (hasNext()) text.append(next());
        return text.toString();
    }

    public boolean hasNext() { return position < pattern.length(); }

    public String next() {
        Specifier spec = coming;
        if (spec == null || position < spec.start) {
            return pattern.substring(position, position = spec == null ? pattern.length() : spec.start);
        }
        coming = spec.next;
        position = spec.end;
        if (spec.conversion == 'n') return "\n";
        if (spec.conversion == '%') return padded(spec, "%");
        if (!spec.has(Specifier.PREVIOUS)) previous = spec.index > 0 ? spec.index - 1 : ordinary++;
        if (previous < 0 || args != null && previous >= args.length) {
            throw new MissingFormatArgumentException(spec.spelled());
        }
        Object arg = args == null ? null : args[previous];
        if (spec.conversion == 's' && arg instanceof Formattable) return formatItself(spec, (Formattable) arg);
        String text = converted(spec, arg);
        return padded(spec, spec.has(Specifier.UPPER) ? Cases.upper(text, isTurkic && spec.isOneOf("bhsc")) : text);
    }

    private String formatItself(Specifier spec, Formattable arg) {
        Formatter formatter = locale == null ? new Formatter() : new Formatter(locale);
        arg.formatTo(formatter, spec.flags, spec.width, spec.precision);
        return formatter.toString();
    }

    private String converted(Specifier spec, Object arg) {
        char conversion = spec.conversion;
        if (conversion == 'b') {
            return cut(spec, "" + (arg instanceof Boolean ? ((Boolean) arg).booleanValue() : arg != null));
        }
        if (conversion == 's') spec.refuse(Specifier.ALTERNATE);
        if (conversion == 's' || arg == null) return cut(spec, "" + arg);
        if (conversion == 'h') return cut(spec, NumberText.inBits(arg.hashCode() & 0xffffffffL, 4));
        if (conversion == 'c' && arg instanceof Character) return arg.toString();
        int bits = arg instanceof Integer ? 32 : arg instanceof Long ? 64 : arg instanceof Short ? 16
                : arg instanceof Byte ? 8 : 0;
        NumberText number = new NumberText(spec, point, separator);
        if (conversion == 'c') {
            if (bits > 0 && bits < 64) return character(((Number) arg).intValue());
        } else if (spec.isOneOf("dox")) {
            if (bits > 0) return number.whole(((Number) arg).longValue(), bits);
            if (arg instanceof BigInteger) return number.whole(((BigInteger) arg).toString(number.radix()));
        } else {
            if (arg instanceof Double || arg instanceof Float) return number.real(((Number) arg).doubleValue());
            if (arg instanceof BigDecimal && conversion != 'a') return number.real(arg.toString());
        }
        throw new IllegalFormatConversionException(conversion, arg.getClass());
    }

    private static String character(int code) {
        if (!Character.isValidCodePoint(code)) throw new IllegalFormatCodePointException(code);
        return new StringBuilder().appendCodePoint(code).toString();
    }

    private static String cut(Specifier spec, String text) {
        return spec.precision >= 0 && spec.precision < text.length() ? text.substring(0, spec.precision) : text;
    }

    private static String padded(Specifier spec, String text) {
        if (spec.width <= text.length()) return text;
        String spaces = " ".repeat(spec.width - text.length());
        return spec.has(Specifier.LEFT) ? text + spaces : spaces + text;
    }
}
