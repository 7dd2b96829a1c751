// Neither the recursion nor the loop has an effect, and both are sure to end.
// at most: instructions=2000
class UnusedCalls {
    static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

    static int squares(int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) sum ^= i * i;
        return sum;
    }

    public static void main(String[] args) {
        fib(20 + args.length);
        squares(10000 + args.length);
        System.out.println(fib(3 + args.length) + squares(4 + args.length));
    }
}
