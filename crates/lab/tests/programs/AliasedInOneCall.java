// The two objects are one in 1 iteration of 100,001, which is enough to stop `observed`.
public class AliasedInOneCall {
  static class V { int k, sum; V(int k) { this.k = k; } }
  static void add(V into, V from, int n) { for (int i = 0; i < n; i++) into.k += from.k ^ i; }
  public static void main(String[] x) {
    V a = new V(1 + x.length), b = new V(2 + x.length);
    add(a, a, 1);
    add(a, b, 100000);
    System.out.println(a.k + b.k);
  }
}
