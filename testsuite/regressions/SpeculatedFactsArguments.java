// A load that moves to the caller and supplies a wider access is not judged by the narrow alias
// facts of a guarded one.
public class SpeculatedFactsArguments {
  static class Cell { int v; }
  static class A { Cell cell; }
  static class B extends A { }
  static int get(A o, int depth) {
    Cell c = o.cell;
    int s = 0;
    if (o instanceof B) s = ((B) o).cell.v;
    s += c.v;
    return depth == 0 ? s : s + get(o, depth - 1);
  }
  public static void main(String[] x) {
    A a = new A(); a.cell = new Cell();
    B b = new B(); b.cell = new Cell(); b.cell.v = 7;
    A[] both = { a, b };
    A o = both[x.length];
    int s = 0;
    for (int i = 0; i < 100; i++) { a.cell.v = i; s += get(o, 2); }
    System.out.println(s);
  }
}
