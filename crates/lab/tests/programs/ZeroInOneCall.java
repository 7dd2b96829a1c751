// In the first call the last load of `count` reads a new object. In the second, the load above it
// supplies its value, which is not zero.
public class ZeroInOneCall {
    static int seen;
    static ZeroInOneCall old;
    int count;

    int read(int n) {
        if (n < 1) {
            seen = count;
        }
        return count;
    }

    static void make(int n) {
        if (n > 0) make(n - 1);
        old = new ZeroInOneCall();
        old.count = 3 + n;
    }

    public static void main(String[] args) {
        make(args.length);
        System.out.println(old.read(args.length));
        System.out.println(new ZeroInOneCall().read(6) + seen);
    }
}
