class Sample {
    int x;
    void set(int n) { x = n; }
    public static void main(String[] args) {
        Sample[] all = { new Sample(), new Sample() };
        Sample p = all[0], q = all[args.length];
        int sum = 0;
        for (int i = 0; i < 10; i++) { sum += p.x; q.set(i); }
        System.out.println(sum);
    }
}
