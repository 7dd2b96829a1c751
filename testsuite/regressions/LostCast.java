// The fields of an array element are not loaded ahead of the cast that gives the element its
// type, even when the element itself is loaded earlier.
public class LostCast {
  static class Leaf { int v = 3; }
  static class Box { Leaf leaf = new Leaf(); }
  static class Num { long bits = 0x123456789abcL; }
  static int sum(Object[] all, int depth) {
    Object first = all[0];
    int s = first == null ? 1 : 0;
    if (all instanceof Box[]) s += ((Box[]) all)[0].leaf.v;
    return s;
  }
  static int loop(Object[] all, int n) {
    Object first = all[0];
    int s = first == null ? 1 : 0;
    for (int i = 0; i < n; i++) {
      if ((i & 3) != 0 && all instanceof Box[]) s += ((Box[]) all)[0].leaf.v;
    }
    return s;
  }
  public static void main(String[] x) {
    Box b = new Box(); b.leaf.v = x.length + 2;
    Num m = new Num();
    Object[][] both = { new Box[] { b }, new Object[] { m } };
    for (int k = 0; k < 2 + x.length; k++) System.out.println(loop(both[k], 50 + x.length));
    m.bits += x.length;
    System.out.println(((Num) both[1 + x.length][0]).bits);
  }
}
