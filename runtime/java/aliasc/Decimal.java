package aliasc;

/** A finite number without its sign, as digits × 10^exponent. */
public final class Decimal {
    private static final int DOUBLE_BITS = 53, FLOAT_BITS = 24;

    long digits;
    int exponent;

    /** The digits that Java 17 prints for a double, or for a float that has been widened. */
    public Decimal(double magnitude, boolean isFloat) {
        if (magnitude < 0x1p63 && magnitude == Math.floor(magnitude)) {
            takeWhole((long) magnitude, isFloat ? FLOAT_BITS : DOUBLE_BITS);
        } else {
            take(magnitude, isFloat ? -1 : 0);
            boolean isPowerOfTen = digits == 1;
            // There is a digit after the point in any case, so it may as well be the nearest.
            if (digits < 10) take(magnitude, 2);
            if (isPowerOfTen && digits >= 90) take(magnitude, 1);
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
}
