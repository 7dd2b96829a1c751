// Under `observed`, a load that never runs aliases nothing. Hoisted, it must not supply a load
// that does run with a stale value.
public class ObservedHoist {
  int v;
  int f(ObservedHoist q, int n) {
    int s = 0;
    do { if (s >= n) break; s += v; } while (s < 1000);
    q.v = 5;
    do { if (s >= n) break; s += v; } while (s < 1000);
    return s + v;
  }
  public static void main(String[] x) {
    ObservedHoist o = new ObservedHoist();
    System.out.println(o.f(o, 0));
  }
}
