// Each operator on each numeric type, on variables and again on constants, which are folded.
public class Arithmetic {
    static void ints(int a, int b) {
        System.out.println((a + b) + " " + (a - b) + " " + a * b + " " + a / b + " " + a % b + " " + -a + " " + ~a);
        System.out.println((a << b) + " " + (a >> b) + " " + (a >>> b) + " " + (a & b) + " " + (a | b) + " " + (a ^ b));
    }

    static void longs(long a, long b) {
        System.out.println((a + b) + " " + (a - b) + " " + a * b + " " + a / b + " " + a % b + " " + -a + " " + ~a);
        System.out.println((a << b) + " " + (a >> b) + " " + (a >>> b) + " " + (1 << b) + " " + (a >>> (int) b));
    }

    static void doubles(double a, double b) {
        System.out.println((a + b) + " " + (a - b) + " " + a * b + " " + a / b + " " + a % b + " " + -a);
        System.out.println((a < b) + " " + (a <= b) + " " + (a > b) + " " + (a >= b) + " " + (a == b) + " " + (a != b));
        if (!(a < b)) System.out.println("not less");
        float x = (float) a, y = (float) b;
        System.out.println((x + y) + " " + x * y + " " + x / y + " " + x % y);
    }

    static void convert(double d) {
        System.out.println((byte) d + " " + (short) d + " " + (int) (char) d + " " + (int) d + " " + (long) d + " " + (float) d);
        long l = (long) d;
        System.out.println((byte) l + " " + (short) l + " " + (int) (char) l + " " + (int) l + " " + (float) l + " " + (int) (char) (byte) l);
    }

    public static void main(String[] args) {
        ints(-7, 2);
        ints(Integer.MIN_VALUE, -1);
        ints(Integer.MAX_VALUE, 33);
        longs(Long.MIN_VALUE, -1);
        longs(-123456789012L, 65);
        doubles(5.5, -2);
        doubles(-0.0, 0.0);
        doubles(Double.NaN, 1);
        for (double d : new double[] {-1.9, 300.7, 70000, 3e10, -1e30, Double.NaN}) convert(d);

        System.out.println(-2147483648 / -1 + " " + (1 << 33) + " " + (1L << 33) + " " + -7 % 2 + " " + (-1 >>> 28));
        System.out.println((byte) 300.7 + " " + (char) 65.9 + " " + (int) 1e30 + " " + 5.5f % 2 + " " + ('a' + 1) + " " + +'a');
        System.out.println(0x7f + 017 + 0b11 + 1_000 + " " + 0xffffffffL + " " + 0x1.8p1 + " " + 1e-3f + " " + .5 + " " + 1.);
        System.out.println((true ^ false) + " " + (true & false) + " " + (false | true) + " " + (1 + 2 * 3 - 4 / 2 << 1 | 1));

        byte b = 127;
        b++;
        short s = 1;
        s <<= 15;
        char c = 'a';
        c += 1.7;
        int i = 7;
        i /= 2.5;
        i >>>= 33L;
        b >>>= 1;
        System.out.println(b + " " + s + " " + c + " " + i + " " + (i++ + ++i * i--) + " " + (i > 0 ? 'x' : 0) + (i > 0 ? 1 : 2.0) + (i > 0 ? c : i));
    }
}
