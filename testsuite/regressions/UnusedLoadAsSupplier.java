// The first p.x turns out to be unused. An analysis that lets it supply the second must not cost loads.
public class UnusedLoadAsSupplier {
  static class N { int x; long y; N next; }
  static int debug;
  static int f(N p) {
    int s = 0;
    for (int i = 0; p != null; p = p.next, i++) {
      debug = 0;
      int scale = debug;
      s += p.x * scale;
      p.y = i;
      if (i == 500) s += p.x;
    }
    return s;
  }
  public static void main(String[] a) {
    N h = null;
    for (int i = 0; i < 1000; i++) { N n = new N(); n.x = i; n.next = h; h = n; }
    System.out.println(f(h));
  }
}
