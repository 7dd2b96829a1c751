// Loops whose trip counts, ranges and closed forms are easy to get wrong by one or by an overflow.
class CountersAtTheirLimits {
    static int triangle(int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) sum += 3 * i + 1;
        return sum;
    }

    static int steps(int from, int to, int by) {
        int count = 0;
        for (int i = from; i <= to; i += by) count += 2;
        return count;
    }

    static long down(long from, long to) {
        long sum = 0;
        for (long i = from; i >= to; i -= 3) sum -= i;
        return sum;
    }

    // Runs once even if it starts past its bound.
    static int atLeastOnce(int[] a, int i, int n) {
        int sum = 0;
        do sum += a[i & 7] + a[i]; while (++i < n);
        return sum;
    }

    // The subscript is small only because the sum wraps.
    static int wrapped(int[] a, int from, int to, int shift) {
        int sum = 0;
        for (int i = from; i < to; i++) sum = 3 * sum + a[i + shift];
        return sum;
    }

    static int column(int[] a, int first, int step, int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) sum = 3 * sum + a[first + i * step];
        return sum;
    }

    // The bound is past the end, but the loop leaves in time.
    static int find(int[] a, int wanted, int n) {
        for (int i = 0; i < n; i++) if (a[i] == wanted) return i;
        return -1;
    }

    static void smooth(int[] from, int[] to, int shift, int n) {
        for (int i = 1; i < n; i++) to[i + shift] = from[i - 1] + 2 * from[i] + from[i + 2];
    }

    static void addElement(int[] a, int k, int from, int to) {
        for (int i = to; i >= from; i--) a[i] += a[k];
    }

    static void bytes(byte[] a) {
        for (int i = 2; i < a.length; i++) a[i] = (byte) (a[i - 2] / 3 + 100 * i);
    }

    // Prints, and then fails in its second check before the first would.
    static void faulting(int[] a, int[] b, int n) {
        for (int i = 0; i < n; i++) {
            System.out.println(a[i]);
            b[2 * i] = i;
        }
    }

    public static void main(String[] args) {
        int zero = args.length, max = Integer.MAX_VALUE - zero, min = Integer.MIN_VALUE + zero;
        int[] a = new int[16 + zero], b = new int[16 + zero];
        byte[] small = new byte[9 + zero];
        for (int n = zero; n < 6; n++) {
            for (int i = 0; i < a.length; i++) a[i] = b[i] = i * i + n;
            System.out.println(triangle(max - n, max) + " " + triangle(min, min + n) + " " + triangle(-n, 2 * n));
            System.out.println(steps(max - 9 - n, max - 4, 3) + " " + steps(-n, n, n + 1));
            System.out.println(down(Long.MIN_VALUE + 9 + n, Long.MIN_VALUE + 3) + " " + down(n, -n));
            System.out.println(atLeastOnce(a, n, 3) + " " + atLeastOnce(a, n, min));
            System.out.println(wrapped(a, min, min + n, min) + " " + wrapped(a, max - n, max, min + 8));
            System.out.println(column(a, 15, -3, n) + " " + column(a, n, 0, 4) + " " + column(a, n, max, 1) + " " + find(a, 9 + n, max));
            smooth(a, n % 2 == 0 ? a : b, n - 1, 9);
            addElement(a, 2 * n, 3, 8);
            small[1] += 77;
            bytes(small);
            System.out.println(column(a, 0, 1, 16) + " " + column(b, 0, 1, 16) + " " + small[7]);
        }
        faulting(a, b, 20);
    }
}
