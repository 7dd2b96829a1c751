package java.math;

import aliasc.Ranges;
import java.util.Random;

/** A sign and a magnitude. The operations on bits behave as if it were in two's complement. */
public class BigInteger extends Number implements Comparable<BigInteger> {
    public static final BigInteger ZERO = new BigInteger(new int[0], 0), ONE = new BigInteger(new int[] {1}, 1),
            TWO = new BigInteger(new int[] {2}, 1), TEN = new BigInteger(new int[] {10}, 1);

    /** As bases, these leave no doubt below 3 * 10^24, and very little above. */
    private static final String PRIMES = "\2\3\5\7\13\15\21\23\27\35\37\45\51\53\57\65\73\75\103\107";

    final int sign;
    final int[] digits;

    private BigInteger(int[] digits, int sign) {
        this.digits = digits;
        this.sign = digits.length == 0 ? 0 : sign;
    }

    private BigInteger(BigInteger other) { this(other.digits, other.sign); }

    /** A zero is the constant, since programs do compare with it by identity. */
    private static BigInteger of(int[] digits, int sign) {
        return digits.length == 0 ? ZERO : new BigInteger(digits, sign);
    }

    public static BigInteger valueOf(long number) {
        if (number == 1 || number == 2 || number == 10) return number == 1 ? ONE : number == 2 ? TWO : TEN;
        return of(Magnitude.of(Math.abs(number)), Long.signum(number));
    }

    public BigInteger(String text) { this(text, 10); }

    public BigInteger(String text, int radix) {
        this(Magnitude.parse(text, signEnd(text, radix), radix), text.startsWith("-") ? -1 : 1);
    }

    private static int signEnd(String text, int radix) {
        int end = Math.max(text.lastIndexOf('-'), text.lastIndexOf('+')) + 1;
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            throw new NumberFormatException("Radix out of range");
        }
        if (end > 1) throw new NumberFormatException("Illegal embedded sign character");
        if (end == text.length()) throw new NumberFormatException("Zero length BigInteger");
        return end;
    }

    public BigInteger(byte[] bytes) { this(bytes, 0, bytes.length); }

    public BigInteger(byte[] bytes, int start, int count) { this(signed(bytes, start, count)); }

    private static BigInteger signed(byte[] bytes, int start, int count) {
        if (bytes.length == 0) throw new NumberFormatException("Zero length BigInteger");
        BigInteger plain = new BigInteger(1, bytes, start, count);
        return count > 0 && bytes[start] < 0 ? plain.subtract(ONE.shiftLeft(8 * count)) : plain;
    }

    public BigInteger(int sign, byte[] bytes) { this(sign, bytes, 0, bytes.length); }

    public BigInteger(int sign, byte[] bytes, int start, int count) {
        this(magnitudeFor(sign, bytes, start, count), sign);
        if (sign == 0 && digits.length > 0) throw new NumberFormatException("signum-magnitude mismatch");
    }

    private static int[] magnitudeFor(int sign, byte[] bytes, int start, int count) {
        if (sign < -1 || sign > 1) throw new NumberFormatException("Invalid signum value");
        return unsigned(bytes, start, count);
    }

    private static int[] unsigned(byte[] bytes, int start, int count) {
        Ranges.check(start, count, bytes.length);
        int[] digits = new int[(count + 3) / 4];
        for (int i = 0; i < count; i++) digits[i / 4] |= (bytes[start + count - 1 - i] & 0xff) << 8 * i;
        return Magnitude.trim(digits);
    }

    public BigInteger(int bits, Random random) { this(1, randomBytes(bits, random)); }

    private static byte[] randomBytes(int bits, Random random) {
        if (bits < 0) throw new IllegalArgumentException("numBits must be non-negative");
        byte[] bytes = new byte[(int) ((bits + 7L) / 8)];
        if (bits == 0) return bytes;
        random.nextBytes(bytes);
        bytes[0] &= (byte) (0xff >> (-bits & 7));
        return bytes;
    }

    public BigInteger(int bits, int certainty, Random random) { this(probablePrime(bits, random)); }

    // Arithmetic.

    public int signum() { return sign; }
    public BigInteger negate() { return new BigInteger(digits, -sign); }
    public BigInteger abs() { return sign < 0 ? negate() : this; }

    public BigInteger add(BigInteger other) {
        return sign == 0 ? other.plus(digits, 0) : plus(other.digits, other.sign);
    }

    public BigInteger subtract(BigInteger other) { return plus(other.digits, -other.sign); }

    public BigInteger multiply(BigInteger other) {
        return of(Magnitude.multiply(digits, other.digits), sign * other.sign);
    }

    public BigInteger divide(BigInteger other) { return of(division(other)[0], sign * other.sign); }
    public BigInteger remainder(BigInteger other) { return of(division(other)[1], sign); }
    public BigInteger min(BigInteger other) { return compareTo(other) < 0 ? this : other; }
    public BigInteger max(BigInteger other) { return compareTo(other) > 0 ? this : other; }

    private BigInteger plus(int[] more, int itsSign) {
        if (itsSign == 0) return this;
        if (itsSign == sign) return of(Magnitude.add(digits, more), sign);
        if (Magnitude.compare(digits, more) > 0) return of(Magnitude.subtract(digits, more), sign);
        return of(Magnitude.subtract(more, digits), itsSign);
    }

    private int[][] division(BigInteger divisor) {
        if (divisor.sign == 0) throw new ArithmeticException("BigInteger divide by zero");
        return Magnitude.divide(digits, divisor.digits);
    }

    public BigInteger[] divideAndRemainder(BigInteger other) {
        int[][] parts = division(other);
        return new BigInteger[] {of(parts[0], sign * other.sign), of(parts[1], sign)};
    }

    public BigInteger pow(int exponent) {
        if (exponent < 0) throw new ArithmeticException("Negative exponent");
        checkSize((Magnitude.bitLength(digits) - 1L) * exponent + 1);
        BigInteger result = ONE;
        for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
            result = result.multiply(result);
            if ((exponent & bit) != 0) result = result.multiply(this);
        }
        return result;
    }

    private static void checkSize(long bits) {
        if (bits > Integer.MAX_VALUE) throw new ArithmeticException("BigInteger would overflow supported range");
    }

    /** Newton's method, from above. */
    public BigInteger sqrt() {
        if (sign < 0) throw new ArithmeticException("Negative BigInteger");
        if (sign == 0) return ZERO;
        for (BigInteger root = ONE.shiftLeft((bitLength() + 1) / 2), better; ; root = better) {
            better = divide(root).add(root).shiftRight(1);
            if (better.compareTo(root) >= 0) return root;
        }
    }

    public BigInteger[] sqrtAndRemainder() {
        BigInteger root = sqrt();
        return new BigInteger[] {root, subtract(root.multiply(root))};
    }

    public BigInteger gcd(BigInteger other) {
        int[] larger = digits;
        for (int[] smaller = other.digits, rest; smaller.length > 0; larger = smaller, smaller = rest) {
            rest = Magnitude.divide(larger, smaller)[1];
        }
        return of(larger, 1);
    }

    public BigInteger mod(BigInteger modulus) {
        if (modulus.sign <= 0) throw new ArithmeticException("BigInteger: modulus not positive");
        BigInteger rest = remainder(modulus);
        return rest.sign < 0 ? rest.add(modulus) : rest;
    }

    public BigInteger modPow(BigInteger exponent, BigInteger modulus) {
        BigInteger result = ONE.mod(modulus), base = exponent.sign < 0 ? modInverse(modulus) : mod(modulus);
        for (int bit = Magnitude.bitLength(exponent.digits) - 1; bit >= 0; bit--) {
            result = result.multiply(result).remainder(modulus);
            if ((exponent.digits[bit >> 5] >> bit & 1) != 0) result = result.multiply(base).remainder(modulus);
        }
        return result;
    }

    /** Euclid's algorithm, in which each remainder is its factor times this number. */
    public BigInteger modInverse(BigInteger modulus) {
        BigInteger rest = modulus, nextRest = mod(modulus), factor = ZERO, nextFactor = ONE;
        while (nextRest.sign != 0) {
            BigInteger[] parts = rest.divideAndRemainder(nextRest);
            BigInteger following = factor.subtract(parts[0].multiply(nextFactor));
            rest = nextRest;
            nextRest = parts[1];
            factor = nextFactor;
            nextFactor = following;
        }
        if (!rest.equals(ONE)) throw new ArithmeticException("BigInteger not invertible.");
        return factor.mod(modulus);
    }

    // Primes.

    /** The test of Miller and Rabin. */
    public boolean isProbablePrime(int certainty) {
        BigInteger number = abs(), last = number.subtract(ONE);
        if (certainty <= 0) return true;
        if (last.sign <= 0) return false;
        for (char prime : PRIMES.toCharArray()) {
            if (number.remainder(valueOf(prime)).sign == 0) return number.equals(valueOf(prime));
        }
        int twos = last.getLowestSetBit();
        for (char prime : PRIMES.toCharArray()) {
            BigInteger power = valueOf(prime).modPow(last.shiftRight(twos), number);
            if (power.equals(ONE)) continue;
            for (int i = 1; i < twos && !power.equals(last); i++) power = power.multiply(power).remainder(number);
            if (!power.equals(last)) return false;
        }
        return true;
    }

    public BigInteger nextProbablePrime() {
        if (sign < 0) throw new ArithmeticException("start < 0: " + this);
        BigInteger candidate = add(ONE);
        while (!candidate.isProbablePrime(1)) candidate = candidate.add(ONE);
        return candidate;
    }

    public static BigInteger probablePrime(int bits, Random random) {
        if (bits < 2) throw new ArithmeticException("bitLength < 2");
        while (true) {
            BigInteger candidate = new BigInteger(bits, random).setBit(bits - 1);
            if (candidate.isProbablePrime(1)) return candidate;
        }
    }

    // Bits.

    public BigInteger shiftLeft(int bits) { return shifted(bits); }

    public BigInteger shiftRight(int bits) { return shifted(-(long) bits); }

    private BigInteger shifted(long bits) {
        if (sign == 0 || bits == 0) return this;
        checkSize(Magnitude.bitLength(digits) + bits);
        if (bits > 0) return of(Magnitude.shiftLeft(digits, (int) bits), sign);
        BigInteger shifted = of(Magnitude.shiftRight(digits, (int) -bits), sign);
        return sign < 0 && getLowestSetBit() < -bits ? shifted.subtract(ONE) : shifted;
    }

    /** Negates in two's complement, in place. */
    private static int[] negated(int[] words) {
        long borrow = 0;
        for (int i = 0; i < words.length; i++, borrow >>= 32) words[i] = (int) (borrow -= words[i] & Magnitude.MASK);
        return words;
    }

    /** In two's complement. */
    private int[] words(int length) {
        int[] words = new int[length];
        System.arraycopy(digits, 0, words, 0, Math.min(length, digits.length));
        return sign < 0 ? negated(words) : words;
    }

    private BigInteger bitwise(char operator, BigInteger other) {
        int length = Math.max(digits.length, other.digits.length) + 1;
        int[] a = words(length), b = other.words(length);
        for (int i = 0; i < length; i++) {
            a[i] = operator == '&' ? a[i] & b[i] : operator == '|' ? a[i] | b[i] : a[i] ^ b[i];
        }
        return a[length - 1] < 0 ? of(Magnitude.trim(negated(a)), -1) : of(Magnitude.trim(a), 1);
    }

    private static int address(int bit) {
        if (bit < 0) throw new ArithmeticException("Negative bit address");
        return bit;
    }

    public BigInteger and(BigInteger other) { return bitwise('&', other); }
    public BigInteger or(BigInteger other) { return bitwise('|', other); }
    public BigInteger xor(BigInteger other) { return bitwise('^', other); }
    public BigInteger not() { return negate().subtract(ONE); }
    public BigInteger andNot(BigInteger other) { return and(other.not()); }
    public BigInteger setBit(int bit) { return testBit(bit) ? this : flipBit(bit); }
    public BigInteger clearBit(int bit) { return testBit(bit) ? flipBit(bit) : this; }
    public BigInteger flipBit(int bit) { return xor(ONE.shiftLeft(address(bit))); }
    public int bitLength() { return Magnitude.bitLength(sign < 0 ? not().digits : digits); }

    public boolean testBit(int bit) {
        if (sign < 0) return !not().testBit(bit);
        return address(bit) >> 5 < digits.length && (digits[bit >> 5] >> bit & 1) != 0;
    }

    public int getLowestSetBit() {
        for (int i = 0; i < digits.length; i++) {
            if (digits[i] != 0) return 32 * i + Integer.numberOfTrailingZeros(digits[i]);
        }
        return -1;
    }

    public int bitCount() {
        int count = 0;
        for (int digit : sign < 0 ? not().digits : digits) count += Integer.bitCount(digit);
        return count;
    }

    // Comparisons and conversions.

    public int compareTo(BigInteger other) {
        return sign != other.sign ? Integer.compare(sign, other.sign) : sign * Magnitude.compare(digits, other.digits);
    }

    public boolean equals(Object other) { return other instanceof BigInteger && compareTo((BigInteger) other) == 0; }

    public int hashCode() {
        int hash = 0;
        for (int i = digits.length - 1; i >= 0; i--) hash = 31 * hash + digits[i];
        return hash * sign;
    }

    public String toString() { return toString(10); }

    public String toString(int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) radix = 10;
        return (sign < 0 ? "-" : "") + Magnitude.toString(digits, radix);
    }

    public byte[] toByteArray() {
        byte[] bytes = new byte[bitLength() / 8 + 1];
        int[] words = words(digits.length + 1);
        for (int i = 0; i < bytes.length; i++) bytes[bytes.length - 1 - i] = (byte) (words[i / 4] >> 8 * i);
        return bytes;
    }

    public int intValue() { return (int) longValue(); }

    public long longValue() {
        return sign == 0 ? 0 : sign * (digits[0] & Magnitude.MASK | (digits.length > 1 ? (long) digits[1] << 32 : 0));
    }

    private int excessBits() { return Math.max(Magnitude.bitLength(digits) - 62, 0); }

    /** The top 62 bits. The last is set if any is left out, so that a conversion rounds as the whole would. */
    private long leadingBits() {
        return sign * (abs().shiftRight(excessBits()).longValue() | (getLowestSetBit() < excessBits() ? 1 : 0));
    }

    public double doubleValue() { return Math.scalb((double) leadingBits(), excessBits()); }

    public float floatValue() { return Math.scalb((float) leadingBits(), excessBits()); }

    private long exact(int bits, String type) {
        if (bitLength() >= bits) throw new ArithmeticException("BigInteger out of " + type + " range");
        return longValue();
    }

    public long longValueExact() { return exact(64, "long"); }
    public int intValueExact() { return (int) exact(32, "int"); }
    public short shortValueExact() { return (short) exact(16, "short"); }
    public byte byteValueExact() { return (byte) exact(8, "byte"); }
}
