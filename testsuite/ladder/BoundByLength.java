// The loop's own test reads the length that the bounds check of a[0] needs.
// removed: --alias modk
class BoundByLength {
    public static void main(String[] args) {
        int[] a = new int[2001];
        a[0] = 3;
        System.out.println(new Loop().run(a));
    }
}

class Loop {
    public int run(int[] a) {
        int sum = 0;
        for (int i = 1; i < a.length; i = i + 2) {
            sum = sum + a[0];
            a[i] = i;
        }
        return sum;
    }
}
