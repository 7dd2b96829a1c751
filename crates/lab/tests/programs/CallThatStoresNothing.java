// The whole gain here is that of the mod-ref summary of sq.
class CallThatStoresNothing {
    int k = 3;
    static int sq(int x) { return x * x; }
    int go() { int s = 0; for (int i = 0; i < 1000; i++) s += sq(i) + k; return s; }
    public static void main(String[] a) { System.out.println(new CallThatStoresNothing().go()); }
}
