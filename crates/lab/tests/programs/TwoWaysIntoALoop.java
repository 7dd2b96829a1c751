// Both arms load `at`, so a good analysis replaces the load in the loop with a phi at its header.
class TwoWaysIntoALoop {
  static int at;
  static int sum(int[] a, boolean flag) {
    for (int k = 0; k < a.length; k++) a[k] = k;
    if (flag) a[at & 2] = 1; else a[at + 1] = 2;
    int sum = 0, i = 0;
    do {
      sum += a[at];
      i++;
    } while (i < 100);
    return sum;
  }
  public static void main(String[] args) {
    int[] a = new int[4];
    System.out.println(sum(a, true) + sum(a, false));
  }
}
