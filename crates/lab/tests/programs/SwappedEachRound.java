// from and to are never one array, though each array is both in turn.
public class SwappedEachRound {
  static void step(int[] from, int[] to, int k) {
    for (int i = 0; i < to.length; i++) to[i] = from[k] + i;
  }
  public static void main(String[] x) {
    int[] a = new int[1000 + x.length], b = new int[1000 + x.length];
    for (int r = 0; r < 100; r++) { step(a, b, r); int[] t = a; a = b; b = t; }
    System.out.println(a[500]);
  }
}
