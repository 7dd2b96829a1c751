package aliasc;

import java.util.IllegalFormatException;

/** String.format and printf, for the conversions b, c, d, e, f, n, o, s, x and %. */
public final class Format {
    private final String pattern;
    private int at;
    private String flags;
    private int width, precision;

    private Format(String pattern) { this.pattern = pattern; }

    public static String apply(String pattern, Object[] args) {
        Format format = new Format(pattern);
        StringBuilder text = new StringBuilder();
        for (int used = 0; format.at < pattern.length(); ) {
            char next = format.next();
            if (next != '%') {
                text.append(next);
                continue;
            }
            char conversion = format.specifier();
            if (conversion == 'n') text.append('\n');
            else if (conversion == '%') text.append(format.padded("%"));
            else if (args == null) text.append(format.converted(conversion, null));
            else if (used < args.length) text.append(format.converted(conversion, args[used++]));
            else throw format.refusal();
        }
        return text.toString();
    }

    private RuntimeException refusal() { return new IllegalFormatException(pattern); }

    private char next() {
        if (at == pattern.length()) throw refusal();
        return pattern.charAt(at++);
    }

    private boolean comesNext(String choices) {
        return at < pattern.length() && choices.indexOf(pattern.charAt(at)) >= 0;
    }

    private int number() {
        int number = 0;
        while (comesNext("0123456789")) number = number * 10 + next() - '0';
        return number;
    }

    private char specifier() {
        for (flags = ""; comesNext("-+ 0,"); ) flags += next();
        width = number();
        precision = comesNext(".") && next() == '.' ? number() : -1;
        return next();
    }

    private boolean has(char flag) { return flags.indexOf(flag) >= 0; }

    private String converted(char conversion, Object arg) {
        char kind = Character.toLowerCase(conversion);
        String text;
        if (kind == 'b') text = cut(String.valueOf(arg != null && !Boolean.FALSE.equals(arg)));
        else if (kind == 's' || arg == null) text = cut(String.valueOf(arg));
        else if (kind == 'c' && arg instanceof Character) text = arg.toString();
        else if (!(arg instanceof Number)) throw refusal();
        else if (arg instanceof Double || arg instanceof Float) text = real(kind, ((Number) arg).doubleValue());
        else text = whole(kind, (Number) arg);
        return padded(kind == conversion ? text : text.toUpperCase());
    }

    private String cut(String text) {
        return precision >= 0 && precision < text.length() ? text.substring(0, precision) : text;
    }

    private String whole(char kind, Number boxed) {
        long number = boxed.longValue();
        if (kind == 'c') return new StringBuilder().appendCodePoint((int) number).toString();
        if (kind == 'd') return signed(number < 0, grouped(Long.toString(number).replace("-", "")));
        int bits = boxed instanceof Long ? 64 : boxed instanceof Integer ? 32 : boxed instanceof Short ? 16 : 8;
        number &= -1L >>> 64 - bits;
        if (kind == 'x') return signed(false, Long.toHexString(number));
        if (kind == 'o') return signed(false, Long.toOctalString(number));
        throw refusal();
    }

    private String real(char kind, double number) {
        if (kind != 'e' && kind != 'f') throw refusal();
        if (Double.isNaN(number) || Double.isInfinite(number)) return Double.toString(number);
        Decimal decimal = new Decimal(Math.abs(number), false);
        int places = precision < 0 ? 6 : precision;
        decimal.roundAt((kind == 'e' ? decimal.leadingPlace() : 0) - places);
        int point = kind == 'e' ? decimal.leadingPlace() : 0;
        StringBuilder whole = new StringBuilder();
        decimal.appendPlaces(whole, Math.max(decimal.leadingPlace(), point), point);
        StringBuilder text = new StringBuilder(grouped(whole.toString()));
        if (places > 0) decimal.appendPlaces(text.append('.'), point - 1, point - places);
        if (kind == 'e') text.append(point < 0 ? "e-" : "e+").append(Math.abs(point) / 10).append(Math.abs(point) % 10);
        return signed(Double.doubleToRawLongBits(number) < 0, text.toString());
    }

    private String grouped(String digits) {
        int split = digits.length() - 3;
        if (!has(',') || split <= 0) return digits;
        return grouped(digits.substring(0, split)) + "," + digits.substring(split);
    }

    private String signed(boolean isNegative, String digits) {
        String sign = isNegative ? "-" : has('+') ? "+" : has(' ') ? " " : "";
        int zeros = has('0') ? width - sign.length() - digits.length() : 0;
        return sign + "0".repeat(Math.max(zeros, 0)) + digits;
    }

    private String padded(String text) {
        String spaces = " ".repeat(Math.max(width - text.length(), 0));
        return has('-') ? text + spaces : spaces + text;
    }
}
