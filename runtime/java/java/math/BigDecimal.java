package java.math;

import aliasc.Digits;
import aliasc.FloatText;
import aliasc.Rounding;

/** The number unscaled × 10^-scale. An operation with a MathContext rounds its exact result once. */
public class BigDecimal extends Number implements Comparable<BigDecimal> {
    public static final BigDecimal ZERO = new BigDecimal(0), ONE = new BigDecimal(1), TEN = new BigDecimal(10);
    public static final int ROUND_UP = 0, ROUND_DOWN = 1, ROUND_CEILING = 2, ROUND_FLOOR = 3, ROUND_HALF_UP = 4,
            ROUND_HALF_DOWN = 5, ROUND_HALF_EVEN = 6, ROUND_UNNECESSARY = 7;

    private final BigInteger unscaled;
    private final int scale;

    public BigDecimal(BigInteger unscaled, int scale) {
        if (unscaled == null) throw new NullPointerException();
        this.unscaled = unscaled;
        this.scale = scale;
    }

    private BigDecimal(BigDecimal other) { this(other.unscaled, other.scale); }

    public BigDecimal(BigInteger number) { this(number, 0); }
    public BigDecimal(int number) { this((long) number); }
    public BigDecimal(long number) { this(BigInteger.valueOf(number), 0); }
    public BigDecimal(double number) { this(exactly(number)); }
    public BigDecimal(String text) { this(parse(text)); }
    public BigDecimal(char[] text) { this(new String(text)); }
    public BigDecimal(char[] text, int start, int count) { this(part(text, start, count)); }

    public BigDecimal(BigInteger unscaled, int scale, MathContext context) {
        this(new BigDecimal(unscaled, scale).round(context));
    }

    public BigDecimal(BigInteger number, MathContext context) { this(number, 0, context); }
    public BigDecimal(int number, MathContext context) { this((long) number, context); }
    public BigDecimal(long number, MathContext context) { this(BigInteger.valueOf(number), context); }
    public BigDecimal(double number, MathContext context) { this(exactly(number).round(context)); }
    public BigDecimal(String text, MathContext context) { this(parse(text).round(context)); }
    public BigDecimal(char[] text, MathContext context) { this(new String(text), context); }

    public BigDecimal(char[] text, int start, int count, MathContext context) {
        this(part(text, start, count), context);
    }

    public static BigDecimal valueOf(long number) {
        return number == 0 ? ZERO : number == 1 ? ONE : number == 10 ? TEN : new BigDecimal(number);
    }

    public static BigDecimal valueOf(long unscaled, int scale) {
        return new BigDecimal(BigInteger.valueOf(unscaled), scale);
    }

    public static BigDecimal valueOf(double number) { return parse(Double.toString(number)); }

    private static BigDecimal of(BigInteger unscaled, long scale) {
        if ((int) scale != scale && unscaled.sign != 0) {
            throw new ArithmeticException(scale > 0 ? "Underflow" : "Overflow");
        }
        return new BigDecimal(unscaled, (int) Math.max(Math.min(scale, Integer.MAX_VALUE), Integer.MIN_VALUE));
    }

    private static String part(char[] text, int start, int count) {
        if ((start | count) >= 0 && count <= text.length - start) return new String(text, start, count);
        throw new NumberFormatException("Bad offset or length arguments for char[] input.");
    }

    private static BigDecimal exactly(double number) {
        if (!Double.isFinite(number)) throw new NumberFormatException("Infinite or NaN");
        int power = number == 0 ? 0 : Math.max(Math.getExponent(number), Double.MIN_EXPONENT) - 52;
        long whole = (long) Math.scalb(number, -power);
        for (; power < 0 && (whole & 1) == 0; whole >>= 1) power++;
        if (power >= 0) return new BigDecimal(BigInteger.valueOf(whole).shiftLeft(power));
        return new BigDecimal(BigInteger.valueOf(whole).multiply(BigInteger.valueOf(5).pow(-power)), -power);
    }

    private static BigDecimal parse(String text) {
        int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0, point = -1;
        if (text.isEmpty()) throw new NumberFormatException();
        StringBuilder digits = new StringBuilder();
        for (; at < text.length() && (text.charAt(at) | 32) != 'e'; at++) {
            char next = text.charAt(at);
            if (next == '.' && point >= 0) {
                throw new NumberFormatException("Character array contains more than one decimal point.");
            }
            if (next == '.') point = digits.length();
            else if (Character.isDigit(next)) digits.append(next);
            else throw new NumberFormatException("Character " + next
                    + " is neither a decimal digit number, decimal point, nor \"e\" notation exponential mark.");
        }
        long scale = (point < 0 ? 0 : digits.length() - point) - (at < text.length() ? exponent(text, at + 1) : 0);
        if (digits.length() == 0) throw new NumberFormatException("No digits found.");
        if ((int) scale != scale) throw new NumberFormatException("Scale out of range.");
        return new BigDecimal(new BigInteger((text.startsWith("-") ? "-" : "") + digits), (int) scale);
    }

    private static long exponent(String text, int at) {
        boolean isNegative = text.startsWith("-", at);
        if (isNegative || text.startsWith("+", at)) at++;
        if (at == text.length()) throw new NumberFormatException();
        long power = 0;
        for (; at < text.length(); at++) {
            if (!Character.isDigit(text.charAt(at))) throw new NumberFormatException("Not a digit.");
            power = power * 10 + Character.digit(text.charAt(at), 10);
            if (power > Integer.MAX_VALUE + (isNegative ? 1L : 0)) {
                throw new NumberFormatException("Exponent overflow.");
            }
        }
        return isNegative ? -power : power;
    }

    // Scale and rounding.

    public int signum() { return unscaled.sign; }
    public int scale() { return scale; }
    public BigInteger unscaledValue() { return unscaled; }
    public BigDecimal ulp() { return valueOf(1, scale); }

    private static BigInteger timesTen(BigInteger number, long times) {
        return times <= 0 || number.sign == 0 ? number
                : number.multiply(BigInteger.TEN.pow((int) Math.min(times, Integer.MAX_VALUE)));
    }

    /** The length in bits gives it to within one. */
    public int precision() {
        int estimate = (int) (Magnitude.bitLength(unscaled.digits) * 0.30102999566398120);
        boolean isLonger = Magnitude.compare(unscaled.digits, timesTen(BigInteger.ONE, estimate).digits) >= 0;
        return isLonger || estimate == 0 ? estimate + 1 : estimate;
    }

    /** The power of ten of the first digit. */
    private long leadingPlace() { return precision() - 1L - scale; }

    private static BigInteger divided(BigInteger dividend, BigInteger divisor, RoundingMode mode) {
        BigInteger[] parts = dividend.divideAndRemainder(divisor);
        if (parts[1].sign == 0) return parts[0];
        int sign = dividend.sign * divisor.sign, side = Magnitude.compare(parts[1].shiftLeft(1).digits, divisor.digits);
        return Rounding.goesUp(mode, sign < 0, (parts[0].intValue() & 1) != 0, side)
                ? parts[0].add(BigInteger.valueOf(sign)) : parts[0];
    }

    private static RoundingMode mode(int number) {
        if (number < ROUND_UP || number > ROUND_UNNECESSARY) {
            throw new IllegalArgumentException("Invalid rounding mode");
        }
        return RoundingMode.valueOf(number);
    }

    public BigDecimal setScale(int places) { return setScale(places, RoundingMode.UNNECESSARY); }

    public BigDecimal setScale(int places, int mode) { return setScale(places, mode(mode)); }

    public BigDecimal setScale(int places, RoundingMode mode) {
        if (mode == null) throw new NullPointerException();
        long dropped = (long) scale - places;
        if (dropped <= 0) return dropped == 0 ? this : new BigDecimal(timesTen(unscaled, -dropped), places);
        // Dropping further zeros before the first digit changes nothing.
        return new BigDecimal(divided(unscaled, timesTen(BigInteger.ONE, Math.min(dropped, precision() + 1)), mode),
                places);
    }

    public BigDecimal round(MathContext context) {
        int excess = context.precision == 0 ? 0 : precision() - context.precision;
        if (excess <= 0) return this;
        // A carry may add a digit, which is then rounded away too.
        return of(divided(unscaled, timesTen(BigInteger.ONE, excess), context.mode),
                (long) scale - excess).round(context);
    }

    /** Drops zeros from the end, but not below a scale. */
    private BigDecimal trimmed(long leastScale) {
        BigInteger rest = unscaled;
        long places = rest.sign == 0 ? leastScale : scale;
        for (BigInteger[] parts; places > leastScale
                && (parts = rest.divideAndRemainder(BigInteger.TEN))[1].sign == 0; places--) {
            rest = parts[0];
        }
        return of(rest, places);
    }

    /** The same number with the scale nearest to the preferred one, in at most this many digits if it is not zero. */
    private BigDecimal near(long preferred, int digits) {
        if (preferred <= scale || signum() == 0) return trimmed(preferred);
        long more = digits == 0 ? preferred - scale : Math.min(preferred - scale, digits - precision());
        return more <= 0 ? this : of(timesTen(unscaled, more), scale + more);
    }

    public BigDecimal stripTrailingZeros() { return signum() == 0 ? ZERO : trimmed(Long.MIN_VALUE); }
    public BigDecimal scaleByPowerOfTen(int power) { return of(unscaled, (long) scale - power); }
    public BigDecimal movePointLeft(int places) { return moved(places); }
    public BigDecimal movePointRight(int places) { return moved(-(long) places); }

    private BigDecimal moved(long places) {
        BigDecimal moved = of(unscaled, scale + places);
        return moved.scale < 0 && places != 0 ? moved.setScale(0) : moved;
    }

    // Arithmetic.

    public BigDecimal negate() { return new BigDecimal(unscaled.negate(), scale); }
    public BigDecimal abs() { return signum() < 0 ? negate() : this; }
    public BigDecimal plus() { return this; }
    public BigDecimal subtract(BigDecimal other) { return sum(other.unscaled.negate(), other.scale); }

    public BigDecimal multiply(BigDecimal other) {
        return of(unscaled.multiply(other.unscaled), (long) scale + other.scale);
    }

    public BigDecimal remainder(BigDecimal other) { return divideAndRemainder(other)[1]; }
    public BigDecimal min(BigDecimal other) { return compareTo(other) <= 0 ? this : other; }
    public BigDecimal max(BigDecimal other) { return compareTo(other) >= 0 ? this : other; }

    public BigDecimal negate(MathContext context) { return negate().round(context); }
    public BigDecimal abs(MathContext context) { return abs().round(context); }
    public BigDecimal plus(MathContext context) { return round(context); }
    public BigDecimal add(BigDecimal other, MathContext context) { return add(other).round(context); }
    public BigDecimal subtract(BigDecimal other, MathContext context) { return subtract(other).round(context); }
    public BigDecimal multiply(BigDecimal other, MathContext context) { return multiply(other).round(context); }
    public BigDecimal remainder(BigDecimal other, MathContext context) { return divideAndRemainder(other, context)[1]; }

    public BigDecimal add(BigDecimal other) { return sum(other.unscaled, other.scale); }

    private BigDecimal sum(BigInteger more, int itsScale) {
        long gap = (long) itsScale - scale;
        return new BigDecimal(timesTen(unscaled, gap).add(timesTen(more, -gap)), Math.max(scale, itsScale));
    }

    public BigDecimal divide(BigDecimal other, int mode) { return divide(other, scale, mode); }
    public BigDecimal divide(BigDecimal other, RoundingMode mode) { return divide(other, scale, mode); }
    public BigDecimal divide(BigDecimal other, int places, int mode) { return divide(other, places, mode(mode)); }

    public BigDecimal divide(BigDecimal other, int places, RoundingMode mode) {
        if (mode == null) throw new NullPointerException();
        long gap = (long) places - scale + other.scale;
        BigInteger dividend = timesTen(unscaled, gap);
        if (other.signum() == 0 && dividend.bitLength() < 64) throw new ArithmeticException("/ by zero");
        return new BigDecimal(divided(dividend, timesTen(other.unscaled, -gap), mode), places);
    }

    private void checkDivisor(BigDecimal other) {
        if (other.signum() == 0) {
            throw new ArithmeticException(signum() == 0 ? "Division undefined" : "Division by zero");
        }
    }

    /** A quotient that ends does so within as many places as the divisor has bits. */
    public BigDecimal divide(BigDecimal other) {
        checkDivisor(other);
        int more = other.unscaled.bitLength();
        BigInteger[] parts = timesTen(unscaled, more).divideAndRemainder(other.unscaled);
        if (parts[1].sign == 0) {
            return of(parts[0], (long) scale - other.scale + more).trimmed((long) scale - other.scale);
        }
        throw new ArithmeticException("Non-terminating decimal expansion; no exact representable decimal result.");
    }

    public BigDecimal divide(BigDecimal other, MathContext context) {
        if (context.precision == 0) return divide(other);
        checkDivisor(other);
        long preferred = (long) scale - other.scale;
        long more = Math.max(context.precision + 1L + other.precision() - precision(), 0);
        BigInteger[] parts = timesTen(unscaled, more).divideAndRemainder(other.unscaled);
        return rounded(parts[0], parts[1].sign != 0, preferred + more, preferred, context);
    }

    /** Rounds a result that has more digits than are wanted. If it was cut short, a last digit of one says so. */
    private static BigDecimal rounded(BigInteger digits, boolean isCut, long scale, long preferred,
            MathContext context) {
        BigDecimal full = isCut ? of(timesTen(digits, 1).add(BigInteger.valueOf(digits.sign)), scale + 1)
                : of(digits, scale);
        BigDecimal result = full.round(context);
        return !isCut && result.compareTo(full) == 0 ? result.trimmed(preferred) : result;
    }

    public BigDecimal divideToIntegralValue(BigDecimal other) {
        checkDivisor(other);
        return divide(other, 0, RoundingMode.DOWN).near((long) scale - other.scale, 0);
    }

    public BigDecimal divideToIntegralValue(BigDecimal other, MathContext context) {
        BigDecimal whole = divideToIntegralValue(other);
        if (context.precision == 0 || whole.signum() == 0) return whole;
        BigDecimal shortest = whole.stripTrailingZeros();
        if (shortest.precision() > context.precision) throw new ArithmeticException("Division impossible");
        return shortest.near((long) scale - other.scale, context.precision);
    }

    public BigDecimal[] divideAndRemainder(BigDecimal other) {
        return divideAndRemainder(other, MathContext.UNLIMITED);
    }

    public BigDecimal[] divideAndRemainder(BigDecimal other, MathContext context) {
        BigDecimal whole = divideToIntegralValue(other, context);
        return new BigDecimal[] {whole, subtract(whole.multiply(other))};
    }

    public BigDecimal pow(int exponent) {
        if (exponent < 0 || exponent > 999999999) throw new ArithmeticException("Invalid operation");
        return of(unscaled.pow(exponent), (long) scale * exponent);
    }

    /** The algorithm of ANSI X3.274, which the specification asks for. */
    public BigDecimal pow(int exponent, MathContext context) {
        if (context.precision == 0 || exponent == 0) return pow(exponent);
        int size = Math.abs(exponent), length = String.valueOf(size).length();
        if (length > 9 || length > context.precision) throw new ArithmeticException("Invalid operation");
        MathContext working = new MathContext(context.precision + length + 1, context.mode);
        BigDecimal result = ONE;
        for (int bit = Integer.highestOneBit(size); bit > 0; bit >>= 1) {
            result = result.multiply(result, working);
            if ((size & bit) != 0) result = result.multiply(this, working);
        }
        return (exponent < 0 ? ONE.divide(result, working) : result).round(context);
    }

    public BigDecimal sqrt(MathContext context) {
        if (signum() < 0) throw new ArithmeticException("Attempted square root of negative BigDecimal");
        if (signum() == 0) return valueOf(0, scale / 2);
        int more = 2 * context.precision + 2 + (scale & 1), preferred = scale / 2;
        BigInteger[] parts = timesTen(unscaled, more).sqrtAndRemainder();
        if (parts[1].sign != 0 && (context.precision == 0 || context.mode == RoundingMode.UNNECESSARY)) {
            throw new ArithmeticException("Computed square root not exact.");
        }
        return rounded(parts[0], parts[1].sign != 0, ((long) scale + more) / 2, preferred, context).near(preferred,
                context.precision);
    }

    // Comparisons and conversions.

    public int compareTo(BigDecimal other) {
        if (scale == other.scale || signum() != other.signum() || signum() == 0) {
            return unscaled.compareTo(other.unscaled);
        }
        int side = Long.compare(leadingPlace(), other.leadingPlace());
        return side != 0 ? side * signum() : subtract(other).signum();
    }

    public boolean equals(Object other) {
        return other instanceof BigDecimal that && scale == that.scale && unscaled.equals(that.unscaled);
    }

    public int hashCode() { return 31 * unscaled.hashCode() + scale; }

    public BigInteger toBigInteger() { return setScale(0, RoundingMode.DOWN).unscaled; }
    public BigInteger toBigIntegerExact() { return setScale(0).unscaled; }
    public long longValue() { return scale <= -64 ? 0 : toBigInteger().longValue(); }
    public int intValue() { return (int) longValue(); }
    public double doubleValue() { return signum() * FloatText.nearest(digits(), false); }
    public float floatValue() { return (float) (signum() * FloatText.nearest(digits(), true)); }

    private Digits digits() {
        String text = unscaled.abs().toString();
        return new Digits(text, 0, text.length(), -Math.max(Math.min(scale, 1 << 30), -1 << 30));
    }

    private long exact(int bits) {
        BigInteger whole = signum() != 0 && leadingPlace() >= 19 ? null : toBigIntegerExact();
        if (whole == null || whole.bitLength() >= bits) throw new ArithmeticException("Overflow");
        return whole.longValue();
    }

    public long longValueExact() { return exact(64); }
    public int intValueExact() { return (int) exact(32); }
    public short shortValueExact() { return (short) exact(16); }
    public byte byteValueExact() { return (byte) exact(8); }

    public String toPlainString() {
        String digits = unscaled.abs().toString(), sign = signum() < 0 ? "-" : "";
        if (scale <= 0) return signum() == 0 ? digits : sign + digits + "0".repeat(-scale);
        int point = digits.length() - scale;
        return sign + (point > 0 ? digits.substring(0, point) + "." + digits.substring(point)
                : "0." + "0".repeat(-point) + digits);
    }

    public String toString() { return spelled(1); }

    public String toEngineeringString() { return spelled(3); }

    /** Any exponent is a multiple of the step. For zero it is rounded up, so that the scale still shows. */
    private String spelled(int step) {
        long leading = scale == 0 ? 0 : leadingPlace();
        if (scale >= 0 && leading >= -6) return toPlainString();
        long exponent = signum() == 0 ? leading + Math.floorMod(-leading, step)
                : leading - Math.floorMod(leading, step);
        String mantissa = new BigDecimal(unscaled, (int) (scale + exponent)).toPlainString();
        return exponent == 0 ? mantissa : mantissa + (exponent > 0 ? "E+" : "E") + exponent;
    }
}
