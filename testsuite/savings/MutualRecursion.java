// Two procedures that end by calling each other need no frames. 100,000 calls.
// at most: total_loads=500
class MutualRecursion {
    static boolean isEven(int n) { return n == 0 || isOdd(n - 1); }

    static boolean isOdd(int n) { return n != 0 && isEven(n - 1); }

    public static void main(String[] args) {
        int count = 0;
        for (int i = 0; i < 100; i++) if (isEven(950 + i + args.length)) count++;
        System.out.println(count + " " + isOdd(args.length));
    }
}
