// One overload calls the other, and neither calls itself.
public class OverloadsInTheCallGraph {
    static int f(int n) { return f(n, 1); }
    static int f(int n, int m) { return n + m; }
    public static void main(String[] a) { System.out.println(f(2)); }
}
