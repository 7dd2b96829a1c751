// The first p.v in get never runs, yet -O2 can move it to where it serves the second.
public class ChargedToALineThatNeverRan {
  int v;
  static int f(ChargedToALineThatNeverRan p, ChargedToALineThatNeverRan q, int n) {
    int s = 0;
    for (int i = 0; i < n; i++) { q.v = i; s += get(p, 2); }
    return s;
  }
  static int get(ChargedToALineThatNeverRan p, int depth) {
    int s = 0;
    if (depth < 0) s = p.v;
    s += p.v;
    return depth == 0 ? s : s + get(p, depth - 1);
  }
  public static void main(String[] x) {
    ChargedToALineThatNeverRan[] os = { new ChargedToALineThatNeverRan(), new ChargedToALineThatNeverRan() };
    System.out.println(f(os[0], os[x.length], 100));
  }
}
