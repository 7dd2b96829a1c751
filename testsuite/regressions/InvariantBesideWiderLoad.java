// b.n never changes in the loop. It must not take its value from o.n, which may, or b.n.v would stay.
public class InvariantBesideWiderLoad {
  static class N { int v, w, x; }
  static class A { N n; } static class B extends A { } static class C extends A { }
  static int f(A o, C c, B other, int n) {
    B b = (B) o;
    int s = b.n == null ? 1 : 0;
    other.n = null;
    for (int i = 0; i < n; i++) {
      c.n = null;
      if (i == 500 && o.n == null) s++;
      s += b.n.v + b.n.w + b.n.x;
    }
    return s;
  }
  public static void main(String[] x) {
    B b = new B(); b.n = new N(); C c = new C();
    System.out.println(f(x.length > 0 ? c : b, c, new B(), 1000));
  }
}
