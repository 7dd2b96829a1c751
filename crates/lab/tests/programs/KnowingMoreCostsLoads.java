// The loads of a, b and c never run, so hoisting them would add loads.
public class KnowingMoreCostsLoads {
  int a, b, c;
  int f(KnowingMoreCostsLoads q, int n) {
    int s = 0;
    do { if (s >= n) break; s += a + b + c; q.a = s; q.b = s; q.c = s; } while (s < 1000);
    return s + q.a;
  }
  public static void main(String[] x) {
    KnowingMoreCostsLoads o = new KnowingMoreCostsLoads(); int t = 0;
    for (int i = 0; i < 10000; i++) t += o.f(o, x.length);
    System.out.println(t);
  }
}
