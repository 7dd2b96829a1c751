package aliasc;

/** Reads a double or a float with correct rounding, and writes one in hexadecimal. */
public final class FloatText {
    /** As many as a long holds. */
    private static final int HOST_DIGITS = 18;

    /** If it is to be a float, a cast of the result gives that float. */
    public static double parse(String untrimmed, boolean isFloat) {
        String text = untrimmed.trim();
        if (text.isEmpty()) throw new NumberFormatException("empty String");
        String rest = text.charAt(0) == '-' || text.charAt(0) == '+' ? text.substring(1) : text;
        if (rest.equals("NaN")) return Double.NaN;
        double magnitude = rest.equals("Infinity") ? Double.POSITIVE_INFINITY : magnitude(rest, isFloat);
        if (magnitude != magnitude) throw new NumberFormatException("For input string: \"" + text + "\"");
        return text.charAt(0) == '-' ? -magnitude : magnitude;
    }

    /** NaN if it is malformed. */
    private static double magnitude(String text, boolean isFloat) {
        boolean isHex = text.startsWith("0x") || text.startsWith("0X");
        int end = text.length(), start = isHex ? 2 : 0, at = start, points = 0;
        for (; at < end; at++) {
            char next = text.charAt(at);
            if (next == '.') points++;
            else if (next > 'f' || Character.digit(next, isHex ? 16 : 10) < 0) break;
        }
        if (points > 1 && !isHex) throw new NumberFormatException("multiple points");
        if (points > 1 || at - start == points) return Double.NaN;
        int digitsEnd = at, power = 0;
        if (at < end && (text.charAt(at) | 32) == (isHex ? 'p' : 'e')) {
            boolean isNegative = text.startsWith("-", ++at);
            if (isNegative || text.startsWith("+", at)) at++;
            int first = at;
            for (; at < end && text.charAt(at) >= '0' && text.charAt(at) <= '9'; at++) {
                power = Math.min(power * 10 + text.charAt(at) - '0', 1 << 27);
            }
            if (at == first) return Double.NaN;
            if (isNegative) power = -power;
        } else if (isHex) {
            return Double.NaN;
        }
        if (at < end && "dDfF".indexOf(text.charAt(at)) >= 0) at++;
        if (at < end) return Double.NaN;
        if (isHex) return fromHexadecimal(text, digitsEnd, power, isFloat);
        return nearest(new Digits(text, 0, digitsEnd, power), isFloat);
    }

    private static double fromHexadecimal(String text, int end, int power, boolean isFloat) {
        long bits = 0;
        boolean isFraction = false;
        for (int at = 2; at < end; at++) {
            int digit = Character.digit(text.charAt(at), 16);
            if (digit < 0) {
                isFraction = true;
                continue;
            }
            if (bits >>> 59 == 0) {
                bits = bits << 4 | digit;
            } else {
                // The lowest bit remembers that something was left out, which is enough to break a tie.
                if (digit != 0) bits |= 1;
                power += 4;
            }
            if (isFraction) power -= 4;
        }
        int length = 64 - Long.numberOfLeadingZeros(bits);
        int excess = Math.max(length - (isFloat ? 24 : 53), (isFloat ? -149 : -1074) - power);
        if (excess <= 0) return Math.scalb((double) bits, power);
        if (excess > length) return 0;
        long kept = bits >>> excess, lost = bits - (kept << excess), half = 1L << excess - 1;
        if (lost > half || lost == half && (kept & 1) != 0) kept++;
        return Math.scalb((double) kept, power + excess);
    }

    public static double nearest(Digits number, boolean isFloat) {
        int first = number.leadingPlace(), last = Math.max(number.lastPlace(), first + 1 - HOST_DIGITS);
        long leading = 0;
        for (int place = first; place >= last; place--) leading = 10 * leading + number.digitAt(place);
        double result = Host.fromDecimal(leading, last);
        if (last > number.lastPlace() && result != Host.fromDecimal(leading + 1, last)) {
            // The digits that were left out decide between this double and the next.
            int power = Math.max(Math.getExponent(result), Double.MIN_EXPONENT) - 52;
            long whole = (long) Math.scalb(result, -power);
            int side = number.compareTo(Digits.exact(2 * whole + 1, power - 1));
            if (side > 0 || side == 0 && (whole & 1) != 0) result = Math.nextUp(result);
        }
        if (isFloat && (float) Math.nextUp(result) != (float) Math.nextDown(result) && result != 0) {
            // It may be halfway between two floats only because it has been rounded once already.
            int side = number.compareTo(Digits.exact(result));
            float other = (float) (side > 0 ? Math.nextUp(result) : Math.nextDown(result));
            boolean isTie = (Double.doubleToRawLongBits(result) & 0xfffffff) == 0;
            if (isTie && side != 0) return other;
        }
        return result;
    }

    /** A number whose exponent is below the least is written with a leading zero. */
    public static String hexadecimal(double number, int leastExponent) {
        if (number != number) return "NaN";
        StringBuilder text = new StringBuilder(Double.doubleToRawLongBits(number) < 0 ? "-" : "");
        if (Double.isInfinite(number)) return text + "Infinity";
        int exponent = number == 0 ? 0 : Math.max(Math.getExponent(number), leastExponent);
        long bits = (long) Math.scalb(Math.abs(number), 52 - exponent);
        text.append("0x").append(bits >> 52).append('.');
        bits <<= 12;
        do text.append(Character.forDigit((int) (bits >>> 60), 16)); while ((bits <<= 4) != 0);
        return text + "p" + exponent;
    }
}
