// A load that is hoisted above its type test and supplies a wider access is not judged by the
// narrow alias facts that hold below the test.
public class SpeculatedFactsHoist {
  static class Cell { int v, w; }
  static class A { Cell cell; }
  static class B extends A { }
  static int f(A o, Cell q, int n) {
    Cell c = o.cell;
    int s = c.w;
    do { if (!(o instanceof B)) break; s += ((B) o).cell.v + 1; } while (s < n);
    q.v = 5;
    do { if (!(o instanceof B)) break; s += ((B) o).cell.v + 1; } while (s < n);
    return s + c.v;
  }
  public static void main(String[] x) {
    A a = new A(); a.cell = new Cell();
    A b = new B(); b.cell = new Cell();
    System.out.println(f(a, a.cell, 10));
    System.out.println(f(b, a.cell, 10));
  }
}
