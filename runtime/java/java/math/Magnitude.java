package java.math;

/**
 * Arithmetic on natural numbers. Each is an array of 32-bit digits, the least significant first, whose last
 * is not zero. No method changes an array that it is given, unless it says so.
 */
final class Magnitude {
    static final long MASK = 0xffffffffL;
    /** From this many digits, three products of half the size cost less than long multiplication. */
    private static final int KARATSUBA_DIGITS = 48;

    /** Takes the number as unsigned. */
    static int[] of(long number) {
        return number == 0 ? new int[0] : number >>> 32 == 0 ? new int[] {(int) number}
                : new int[] {(int) number, (int) (number >>> 32)};
    }

    /** The digits from one index to another, as a number. */
    static int[] slice(int[] a, int start, int end) {
        for (end = Math.min(end, a.length); end > start && a[end - 1] == 0; ) end--;
        if (start == 0 && end == a.length) return a;
        int[] part = new int[Math.max(end - start, 0)];
        for (int i = start; i < end; i++) part[i - start] = a[i];
        return part;
    }

    static int[] trim(int[] a) { return slice(a, 0, a.length); }

    static int bitLength(int[] a) {
        return a.length == 0 ? 0 : 32 * a.length - Integer.numberOfLeadingZeros(a[a.length - 1]);
    }

    static int compare(int[] a, int[] b) {
        if (a.length != b.length) return a.length < b.length ? -1 : 1;
        for (int i = a.length - 1; i >= 0; i--) {
            if (a[i] != b[i]) return Integer.compareUnsigned(a[i], b[i]);
        }
        return 0;
    }

    static int[] add(int[] a, int[] b) {
        if (a.length < b.length) return add(b, a);
        int[] sum = new int[a.length];
        long carry = 0;
        for (int i = 0; i < sum.length; i++, carry >>>= 32) {
            sum[i] = (int) (carry += (a[i] & MASK) + (i < b.length ? b[i] & MASK : 0));
        }
        if (carry == 0) return sum;
        int[] longer = new int[sum.length + 1];
        System.arraycopy(sum, 0, longer, 0, sum.length);
        longer[sum.length] = 1;
        return longer;
    }

    /** The first is at least the second. */
    static int[] subtract(int[] a, int[] b) {
        int[] difference = new int[a.length];
        long borrow = 0;
        for (int i = 0; i < a.length; i++, borrow >>= 32) {
            difference[i] = (int) (borrow += (a[i] & MASK) - (i < b.length ? b[i] & MASK : 0));
        }
        return trim(difference);
    }

    /** Adds b times one digit to a, in place and from an index on. There must be room. */
    private static void addMultiple(int[] a, int at, int[] b, long digit) {
        long carry = 0;
        for (int next : b) {
            a[at] = (int) (carry += (a[at] & MASK) + (next & MASK) * digit);
            carry >>>= 32;
            at++;
        }
        for (; carry != 0; at++, carry >>>= 32) a[at] = (int) (carry += a[at] & MASK);
    }

    static int[] multiply(int[] a, int[] b) {
        if (a.length < b.length) return multiply(b, a);
        int[] product = new int[a.length + b.length];
        if (b.length < KARATSUBA_DIGITS) {
            for (int i = 0; i < b.length; i++) addMultiple(product, i, a, b[i] & MASK);
            return trim(product);
        }
        int half = a.length / 2;
        int[] aLow = slice(a, 0, half), aHigh = slice(a, half, a.length), bLow = slice(b, 0, half);
        int[] bHigh = slice(b, half, b.length);
        int[] low = multiply(aLow, bLow), high = multiply(aHigh, bHigh);
        addMultiple(product, 0, low, 1);
        addMultiple(product, half, subtract(multiply(add(aLow, aHigh), add(bLow, bHigh)), add(low, high)), 1);
        addMultiple(product, 2 * half, high, 1);
        return trim(product);
    }

    static int[] shiftLeft(int[] a, int bits) {
        int[] shifted = new int[(int) (((long) bitLength(a) + bits + 31) >> 5)];
        addMultiple(shifted, bits >> 5, a, 1L << (bits & 31));
        return trim(shifted);
    }

    static int[] shiftRight(int[] a, int bits) {
        int skipped = bits >>> 5;
        int[] shifted = new int[Math.max(a.length - skipped, 0)];
        long window = 0;
        for (int i = shifted.length - 1; i >= 0; i--) {
            shifted[i] = (int) ((window = window << 32 | a[skipped + i] & MASK) >>> (bits & 31));
        }
        return trim(shifted);
    }

    /** Divides the first digits of a, in place, by a positive int, and gives the remainder. */
    static int divideInPlace(int[] a, int length, int divisor) {
        long rest = 0;
        for (int i = length - 1; i >= 0; i--) {
            rest = rest << 32 | a[i] & MASK;
            a[i] = (int) (rest / divisor);
            rest %= divisor;
        }
        return (int) rest;
    }

    /** The quotient and the remainder, by long division: Knuth's algorithm D. */
    static int[][] divide(int[] a, int[] b) {
        if (compare(a, b) < 0) return new int[][] {new int[0], a};
        if (b.length == 1 && b[0] > 0) {
            int[] quotient = a.clone();
            int rest = divideInPlace(quotient, a.length, b[0]);
            return new int[][] {trim(quotient), of(rest)};
        }
        // Once the divisor's top bit is set, a guess from the top digits is at most two too large.
        int shift = -bitLength(b) & 31, length = b.length;
        int[] divisor = shiftLeft(b, shift), rest = new int[a.length + 1], quotient = new int[a.length - length + 1];
        addMultiple(rest, 0, a, 1L << shift);
        for (int at = quotient.length - 1; at >= 0; at--) {
            long top = (long) rest[at + length] << 32 | rest[at + length - 1] & MASK;
            long guess = Math.min(Long.divideUnsigned(top, divisor[length - 1] & MASK), MASK), owed = 0;
            for (int i = 0; i < length; i++) {
                long product = (divisor[i] & MASK) * guess + owed;
                long difference = (rest[at + i] & MASK) - (product & MASK);
                rest[at + i] = (int) difference;
                owed = (product >>> 32) - (difference >> 32);
            }
            for (owed -= rest[at + length] & MASK; owed > 0; guess--) {
                rest[at + length] = 0;
                addMultiple(rest, at, divisor, 1);
                owed -= rest[at + length];
            }
            rest[at + length] = 0;
            quotient[at] = (int) guess;
        }
        return new int[][] {trim(quotient), shiftRight(trim(rest), shift)};
    }

    /** Each step takes as many digits of the radix as fit an int. */
    static String toString(int[] a, int radix) {
        int step = radix, places = 1;
        for (; step <= Integer.MAX_VALUE / radix; step *= radix) places++;
        StringBuilder text = new StringBuilder();
        int[] rest = a.clone();
        for (int length = rest.length; length > 0; ) {
            int group = divideInPlace(rest, length, step);
            if (rest[length - 1] == 0) length--;
            for (int i = 0; i < places && (group > 0 || length > 0); i++, group /= radix) {
                text.append(Character.forDigit(group % radix, radix));
            }
        }
        return a.length == 0 ? "0" : text.reverse().toString();
    }

    /** Reads groups that are counted from the right, since Java's complaint about a bad digit quotes its group. */
    static int[] parse(String text, int start, int radix) {
        int step = radix, places = 1, length = 0;
        for (; step <= Integer.MAX_VALUE / radix; step *= radix) places++;
        while (start < text.length() && Character.digit(text.charAt(start), radix) == 0) start++;
        int[] digits = new int[(text.length() - start) / places + 1];
        for (int end = start + (text.length() - start - 1) % places + 1; start < text.length(); start = end,
                end += places) {
            long carry = Integer.parseInt(text.substring(start, end), radix);
            for (int i = 0; i < length; i++, carry >>>= 32) digits[i] = (int) (carry += (digits[i] & MASK) * step);
            if (carry != 0) digits[length++] = (int) carry;
        }
        return trim(digits);
    }
}
