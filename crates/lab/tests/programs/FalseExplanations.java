// t[y] changes from time to time in its loop, and the second p.v in g is behind a call.
public class FalseExplanations {
  int v;
  static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
  static int sum(int[] t, int y, int n) {
    int s = 0, i = 0;
    while (true) {
      s += t[y];
      i++;
      if (i == n) return s;
      if (i % 10 == 0) y = (y * 5 + 1) & 7;
    }
  }
  static int g(FalseExplanations p) {
    int s = p.v;
    s += fib(3);
    return s + p.v;
  }
  public static void main(String[] x) {
    int[] t = new int[8 + x.length];
    for (int i = 0; i < 8; i++) t[i] = i * i;
    FalseExplanations p = new FalseExplanations(); p.v = x.length;
    int s = sum(t, x.length, 1000);
    for (int i = 0; i < 100; i++) s += g(p);
    System.out.println(s);
  }
}
