// Only a weak analysis has a reason to peel the inner loop. That must not let it hoist a[0] as well.
public class PeelingFavoursNoAnalysis {
  static class P { int k; long y; }
  static int f(P p, P q, int[] a, int[] b, int[] c, int n) {
    int s = p.k + a.length + b.length + c.length;
    q.y = 1;
    for (int r = 0; r < 1000; r++) {
      int i = 0;
      do { s += a[i] + b[i] + c[i]; s += p.k; } while (++i < n);
    }
    return s;
  }
  public static void main(String[] x) {
    P p = new P(); int[] a = new int[4], b = new int[4], c = new int[4];
    System.out.println(f(p, p, a, b, c, 2));
  }
}
