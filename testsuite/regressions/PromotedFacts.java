// When a loop has two stores to one address, keeping that location in a register needs the alias
// facts of both.
public class PromotedFacts {
  static class A { int v; void mark() { } }
  static class B extends A { }
  static int run(A p, A q, int n) {
    int s = p.v;
    for (int i = 1; i <= n; i++) {
      if (s % 7 == 3 && p instanceof B) ((B) p).v = -1;
      p.v = i;
      s += q.v;
    }
    return s;
  }
  public static void main(String[] args) {
    A a = new A();
    A[] all = { a, new B() };
    A[] plain = { a, new A() };
    System.out.println(run(all[args.length], plain[args.length], 100 + args.length));
  }
}
