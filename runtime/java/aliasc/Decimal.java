package aliasc;

/** A finite number without its sign, as digits × 10^exponent. */
public final class Decimal {
    private static final int DOUBLE_BITS = 53, FLOAT_BITS = 24;

    private long digits;
    private int exponent;

    /** The digits that Java 17 prints for a double, or for a float that has been widened. */
    public Decimal(double magnitude, boolean isFloat) {
        if (magnitude < 0x1p63 && magnitude == Math.floor(magnitude)) {
            takeWhole((long) magnitude, isFloat ? FLOAT_BITS : DOUBLE_BITS);
        } else {
            take(magnitude, isFloat ? -1 : 0);
            // There is a digit after the point in any case, so it may as well be the nearest.
            if (digits < 10) take(magnitude, 2);
        }
    }

    private void take(double magnitude, int precision) {
        digits = Host.decimalDigits(magnitude, precision);
        exponent = Host.decimalExponent(magnitude, precision);
    }

    /** A whole number keeps every digit but those that are far below its last bit. */
    private void takeWhole(long whole, int bits) {
        int dropped = 0;
        for (long noise = Long.highestOneBit(whole) >> bits + 1; noise >= 10; noise /= 10) dropped++;
        digits = whole;
        roundAt(dropped);
    }

    /** Rounds half up to a multiple of 10^place. */
    public void roundAt(int place) {
        for (; exponent < place && digits != 0; exponent++) {
            digits = digits / 10 + (exponent == place - 1 && digits % 10 >= 5 ? 1 : 0);
        }
        for (; digits != 0 && digits % 10 == 0; digits /= 10) exponent++;
        if (digits == 0) exponent = 0;
    }

    /** The power of ten of the first digit. */
    public int leadingPlace() {
        int place = exponent;
        for (long rest = digits; rest >= 10; rest /= 10) place++;
        return place;
    }

    /** Appends the digits from one power of ten down to another. */
    public void appendPlaces(StringBuilder text, int first, int last) {
        for (int place = first; place >= last; place--) {
            long rest = place < exponent ? 0 : digits;
            for (int below = exponent; below < place && rest != 0; below++) rest /= 10;
            text.append((char) ('0' + rest % 10));
        }
    }

    /** As Double.toString and Float.toString spell it. */
    public static String spell(double number, boolean isFloat) {
        if (number != number) return "NaN";
        StringBuilder text = new StringBuilder();
        if (Double.doubleToRawLongBits(number) < 0) text.append('-');
        double magnitude = Math.abs(number);
        if (magnitude > Double.MAX_VALUE) return text.append("Infinity").toString();
        Decimal decimal = new Decimal(magnitude, isFloat);
        int leading = decimal.leadingPlace();
        int point = leading >= -3 && leading < 7 ? 0 : leading;
        decimal.appendPlaces(text, Math.max(leading, point), point);
        text.append('.');
        decimal.appendPlaces(text, point - 1, Math.min(decimal.exponent, point - 1));
        if (point != 0) text.append('E').append(point);
        return text.toString();
    }

    public static double parse(String text) {
        String trimmed = text.trim();
        if (trimmed.isEmpty()) throw new NumberFormatException("empty String");
        boolean isNegative = trimmed.startsWith("-");
        String rest = isNegative || trimmed.startsWith("+") ? trimmed.substring(1) : trimmed;
        if (rest.equals("NaN")) return Double.NaN;
        double magnitude = rest.equals("Infinity") ? Double.POSITIVE_INFINITY : parseMagnitude(rest);
        if (magnitude != magnitude) {
            throw new NumberFormatException("For input string: \"" + trimmed + "\"");
        }
        return isNegative ? -magnitude : magnitude;
    }

    /** NaN if it is malformed. Digits after the eighteenth count only for their places. */
    private static double parseMagnitude(String text) {
        int end = text.length(), at = 0, exponent = 0, count = 0;
        if (end > 0 && "dDfF".indexOf(text.charAt(end - 1)) >= 0) end--;
        long digits = 0;
        for (boolean isFraction = false; at < end; at++) {
            char next = text.charAt(at);
            if (next == '.' && !isFraction) {
                isFraction = true;
                continue;
            }
            if (!Character.isDigit(next)) break;
            count++;
            if (digits < 100000000000000000L) digits = digits * 10 + (next - '0');
            else exponent++;
            if (isFraction) exponent--;
        }
        if (count == 0) return Double.NaN;
        if (at == end) return Host.fromDecimal(digits, exponent);
        if (Character.toLowerCase(text.charAt(at++)) != 'e' || at == end) return Double.NaN;
        int sign = text.charAt(at) == '-' ? -1 : 1, power = 0;
        if ((sign < 0 || text.charAt(at) == '+') && ++at == end) return Double.NaN;
        for (; at < end; at++) {
            if (!Character.isDigit(text.charAt(at))) return Double.NaN;
            power = Math.min(power * 10 + text.charAt(at) - '0', 1 << 24);
        }
        return Host.fromDecimal(digits, exponent + sign * power);
    }
}
