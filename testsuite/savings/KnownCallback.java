// `fold` has five callbacks, but each caller knows which it passes. 100,000 elements are read.
// at most: total_loads=102000
class KnownCallback {
    interface Step { int apply(int soFar, int x); }

    static int fold(int[] a, Step step) {
        int soFar = 1;
        for (int i = 0; i < a.length; i++) soFar = step.apply(soFar, a[i]);
        return soFar;
    }

    public static void main(String[] args) {
        int[] a = new int[1000 + args.length];
        int total = 0;
        for (int round = 0; round < 20; round++) {
            final int k = round;
            a[round] = total;
            total += fold(a, new Step() { public int apply(int s, int x) { return s + x + k; } });
            total += fold(a, new Step() { public int apply(int s, int x) { return s * k + x; } });
            total += fold(a, new Step() { public int apply(int s, int x) { return s ^ x >> k; } });
            total += fold(a, new Step() { public int apply(int s, int x) { return k - s - x; } });
            total += fold(a, new Step() { public int apply(int s, int x) { return s | x & k; } });
        }
        System.out.println(total);
    }
}
