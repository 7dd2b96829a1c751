package aliasc.format;

import aliasc.Digits;
import aliasc.FloatText;

/** The numeric conversions of a format. */
final class NumberText {
    private final Specifier spec;
    private final char point, separator;

    NumberText(Specifier spec, char point, char separator) {
        this.spec = spec;
        this.point = point;
        this.separator = separator;
    }

    int radix() { return spec.conversion == 'd' ? 10 : spec.conversion == 'o' ? 8 : 16; }

    /** Without a sign, in digits of this many bits. */
    static String inBits(long number, int bits) {
        long higher = number >>> bits;
        return (higher == 0 ? "" : inBits(higher, bits)) + "0123456789abcdef".charAt((int) (number - (higher << bits)));
    }

    String whole(long number, int width) {
        if (radix() == 10) return whole("" + number);
        spec.refuse(Specifier.PARENTHESES);
        spec.refuse(Specifier.SPACE);
        spec.refuse(Specifier.PLUS);
        return whole(inBits(number & -1L >>> 64 - width, radix() == 8 ? 3 : 4));
    }

    String whole(String text) {
        if (spec.flags == 0) return text;
        boolean isNegative = text.charAt(0) == '-';
        String prefix = !spec.has(Specifier.ALTERNATE) ? "" : radix() == 8 ? "0" : "0x";
        return signed(isNegative, prefix, grouped(isNegative ? text.substring(1) : text), true);
    }

    String real(double number) {
        if (number != number) return "NaN";
        boolean isNegative = Double.doubleToRawLongBits(number) < 0;
        double magnitude = Math.abs(number);
        if (magnitude > Double.MAX_VALUE) return signed(isNegative, "", "Infinity", false);
        if (spec.conversion == 'a') return signed(isNegative, "0x", hexadecimal(magnitude), true);
        return decimal(isNegative, Digits.shortest(magnitude));
    }

    String real(String exact) { return decimal(exact.charAt(0) == '-', Digits.parse(exact)); }

    private String decimal(boolean isNegative, Digits digits) {
        int places = spec.precision < 0 ? 6 : spec.precision;
        boolean isScientific = spec.conversion == 'e';
        if (spec.conversion == 'g' && places > 0) places--;
        digits.roundHalfUp((spec.conversion == 'f' ? 0 : digits.leadingPlace()) - places);
        int leading = digits.leadingPlace();
        if (spec.conversion == 'g') {
            isScientific = leading < -4 || leading > places;
            if (!isScientific) places -= leading;
        }
        int unit = isScientific ? leading : 0;
        StringBuilder whole = new StringBuilder(), text = new StringBuilder();
        digits.appendPlaces(whole, Math.max(leading, unit), unit);
        text.append(grouped(whole.toString()));
        if (places > 0 || spec.has(Specifier.ALTERNATE)) {
            digits.appendPlaces(text.append(point), unit - 1, unit - places);
        }
        if (isScientific) text.append(unit < 0 ? "e-" : "e+").append(Math.abs(unit) / 10).append(Math.abs(unit) % 10);
        return signed(isNegative, "", text.toString(), true);
    }

    private String hexadecimal(double magnitude) {
        int places = spec.precision == 0 ? 1 : spec.precision;
        if (places < 0 || places > 12 || magnitude == 0) {
            String text = FloatText.hexadecimal(magnitude, Double.MIN_EXPONENT).substring(2);
            int end = text.indexOf('p');
            return text.substring(0, end) + "0".repeat(Math.max(places + 2 - end, 0)) + text.substring(end);
        }
        int exponent = magnitude < Double.MIN_NORMAL ? Math.getExponent(magnitude * 0x1p54) - 54
                : Math.getExponent(magnitude);
        String digits = inBits((long) Math.rint(Math.scalb(magnitude, 4 * places - exponent)), 4);
        // If rounding has carried, the rest is zeros.
        return "1." + digits.substring(1) + "p" + (digits.charAt(0) == '1' ? exponent : exponent + 1);
    }

    private String grouped(String digits) {
        if (!spec.has(Specifier.GROUP)) return digits;
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < digits.length(); i++) {
            if (i > 0 && (digits.length() - i) % 3 == 0) text.append(separator);
            text.append(digits.charAt(i));
        }
        return text.toString();
    }

    private String signed(boolean isNegative, String prefix, String digits, boolean takesZeros) {
        boolean isEnclosed = isNegative && spec.has(Specifier.PARENTHESES);
        String sign = isEnclosed ? "(" : isNegative ? "-" : spec.has(Specifier.PLUS) ? "+" : spec.has(Specifier.SPACE)
                ? " " : "";
        String before = sign + prefix, after = isEnclosed ? digits + ")" : digits;
        int zeros = takesZeros && spec.has(Specifier.ZERO) ? spec.width - before.length() - after.length() : 0;
        return zeros > 0 ? before + "0".repeat(zeros) + after : before + after;
    }
}
