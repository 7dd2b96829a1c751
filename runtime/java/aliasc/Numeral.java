package aliasc;

/** Reads whole numbers, for all the boxes. The least value of each is one below its greatest, negated. */
public final class Numeral {
    public static long parse(String text, int radix, long greatest) {
        if (text == null) throw new NumberFormatException("Cannot parse null string");
        checkRadix(radix);
        char[] chars = text.value;
        char sign = chars.length == 0 ? ' ' : chars[0];
        int at = sign == '-' || sign == '+' ? 1 : 0;
        // The sum is kept on the negative side, which is the larger.
        long least = sign == '-' ? -greatest - 1 : -greatest, sum = 0;
        do {
            int digit = at < chars.length ? Character.digit(chars[at], radix) : -1;
            if (digit < 0 || sum < least / radix || sum * radix < least + digit) throw malformed(text, radix);
            sum = sum * radix - digit;
        } while (++at < chars.length);
        return sign == '-' ? sum : -sum;
    }

    private static void checkRadix(int radix) {
        if (radix >= Character.MIN_RADIX && radix <= Character.MAX_RADIX) return;
        String bound = radix < Character.MIN_RADIX ? " less than Character.MIN" : " greater than Character.MAX";
        throw new NumberFormatException("radix " + radix + bound + "_RADIX");
    }

    private static NumberFormatException malformed(String text, int radix) {
        String base = radix == 10 ? "" : " under radix " + radix;
        return new NumberFormatException("For input string: \"" + text + "\"" + base);
    }

    public static String part(CharSequence text, int begin, int end) {
        if (begin < 0 || begin > end || end > text.length()) throw new IndexOutOfBoundsException();
        return text.subSequence(begin, end).toString();
    }

    public static long parse(CharSequence text, int begin, int end, int radix, long greatest) {
        return parse(part(text, begin, end), radix, greatest);
    }

    public static int parseSmall(String text, int radix, int greatest) {
        int value = Integer.parseInt(text, radix);
        if (value <= greatest && value >= -greatest - 1) return value;
        throw new NumberFormatException("Value out of range. Value:\"" + text + "\" Radix:" + radix);
    }

    public static long parseUnsigned(String text, int radix, long greatest, String type) {
        if (text == null) throw new NumberFormatException("Cannot parse null string");
        if (text.startsWith("-")) {
            throw new NumberFormatException("Illegal leading minus sign on unsigned string " + text + ".");
        }
        checkRadix(radix);
        int at = text.startsWith("+") ? 1 : 0;
        long sum = 0;
        do {
            int digit = at < text.length() ? Character.digit(text.charAt(at), radix) : -1;
            if (digit < 0) throw malformed(text, radix);
            if (Long.compareUnsigned(sum, Long.divideUnsigned(greatest - digit, radix)) > 0) {
                throw new NumberFormatException("String value " + text + " exceeds range of unsigned " + type + ".");
            }
            sum = sum * radix + digit;
        } while (++at < text.length());
        return sum;
    }

    /** Reads a number whose prefix gives its radix. */
    public static long decode(String text, long greatest) {
        if (text.isEmpty()) throw new NumberFormatException("Zero length string");
        int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0, radix = 16;
        if (text.startsWith("0x", at) || text.startsWith("0X", at)) {
            at += 2;
        } else if (text.startsWith("#", at)) {
            at++;
        } else {
            radix = text.startsWith("0", at) && at + 1 < text.length() ? 8 : 10;
            if (radix == 8) at++;
        }
        if (text.startsWith("-", at) || text.startsWith("+", at)) {
            throw new NumberFormatException("Sign character in wrong position");
        }
        return parse((text.startsWith("-") ? "-" : "") + text.substring(at), radix, greatest);
    }

    public static int decodeSmall(String text, int greatest) {
        long value = decode(text, Integer.MAX_VALUE);
        if (value <= greatest && value >= -greatest - 1) return (int) value;
        throw new NumberFormatException("Value " + value + " out of range from input " + text);
    }
}
