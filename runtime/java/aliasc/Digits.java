package aliasc;

/** A number without its sign, in as many decimal digits as it takes: 0.d1d2... × 10^point. */
public final class Digits {
    /** The first and the last are not zero. */
    private byte[] digits;
    private int count, point;

    /** Reads digits that may have one point among them, and multiplies by a power of ten. */
    public Digits(String text, int begin, int end, int power) {
        digits = new byte[end - begin];
        boolean isFraction = false;
        for (int i = begin; i < end; i++) {
            char next = text.charAt(i);
            if (next == '.') {
                isFraction = true;
            } else if (next != '0' || count > 0) {
                digits[count++] = (byte) (next - '0');
                if (!isFraction) power++;
            } else if (isFraction) {
                power--;
            }
        }
        point = power;
        trim();
    }

    private static Digits of(long whole, int power) {
        String text = "" + whole;
        return new Digits(text, 0, text.length(), power);
    }

    /** The digits that Double.toString shows. */
    public static Digits shortest(double magnitude) {
        Decimal decimal = new Decimal(magnitude, false);
        return of(decimal.digits, decimal.exponent);
    }

    /** Reads what toString gives for a whole number or a BigDecimal. */
    public static Digits parse(String text) {
        int mark = text.indexOf('E'), power = 0;
        for (int i = mark + 2; mark >= 0 && i < text.length(); i++) power = 10 * power + text.charAt(i) - '0';
        if (mark >= 0 && text.charAt(mark + 1) == '-') power = -power;
        return new Digits(text, text.charAt(0) == '-' ? 1 : 0, mark < 0 ? text.length() : mark, power);
    }

    /** All the digits of whole × 2^power. To halve is to multiply by five and move the point. */
    public static Digits exact(long whole, int power) {
        Digits number = of(whole, Math.min(power, 0));
        for (int left = Math.abs(power); left > 0; left -= 20) {
            long factor = 1;
            for (int i = Math.min(left, 20); i > 0; i--) factor *= power < 0 ? 5 : 2;
            number.multiply(factor);
        }
        return number;
    }

    public static Digits exact(double magnitude) {
        int power = Math.max(Math.getExponent(magnitude), Double.MIN_EXPONENT) - 52;
        return exact((long) Math.scalb(magnitude, -power), power);
    }

    /** The factor is positive, and has at most 17 digits. */
    public void multiply(long factor) {
        byte[] product = new byte[count + 17];
        long carry = 0;
        int first = product.length;
        for (int i = count - 1; i >= 0 || carry > 0; i--, carry /= 10) {
            if (i >= 0) carry += digits[i] * factor;
            product[--first] = (byte) (carry % 10);
        }
        int length = product.length - first;
        for (int i = 0; i < length; i++) product[i] = product[first + i];
        point += length - count;
        digits = product;
        count = length;
        trim();
    }

    private void trim() {
        while (count > 0 && digits[count - 1] == 0) count--;
        if (count == 0) point = 1;
    }

    public boolean isZero() { return count == 0; }

    /** The power of ten of the first digit, which is 0 for zero. */
    public int leadingPlace() { return point - 1; }

    /** The power of ten of the last digit that is not zero. */
    public int lastPlace() { return point - count; }

    public int digitAt(int place) {
        long index = (long) point - 1 - place;
        return index >= 0 && index < count ? digits[(int) index] : 0;
    }

    /** Multiplies by a power of ten. */
    public void shift(int places) {
        if (count > 0) point += places;
    }

    /** Neither may be zero. */
    public int compareTo(Digits other) {
        if (point != other.point) return point < other.point ? -1 : 1;
        for (int i = 0; i < count && i < other.count; i++) {
            if (digits[i] != other.digits[i]) return digits[i] - other.digits[i];
        }
        return count - other.count;
    }

    /** Drops the digits below a place, and then may add one at that place. */
    public void cutAt(int place, boolean roundsUp) {
        if (count == 0 || place <= lastPlace()) return;
        count = Math.max(point - place, 0);
        if (roundsUp) {
            if (count == 0) point = place;
            while (count > 0 && digits[count - 1] == 9) count--;
            if (count > 0) {
                digits[count - 1]++;
            } else {
                digits[count++] = 1;
                point++;
            }
        }
        trim();
    }

    public void roundHalfUp(int place) { cutAt(place, digitAt(place - 1) >= 5); }

    /** Appends the digits from one power of ten down to another. */
    public void appendPlaces(StringBuilder text, int first, int last) {
        for (int place = first; place >= last; place--) text.append((char) ('0' + digitAt(place)));
    }
}
