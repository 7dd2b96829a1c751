// Each box is unboxed by the next iteration, and only the last one escapes. 100,000 iterations.
// at most: total_loads=500 stores=500
class BoxedSum {
    static Object last;

    public static void main(String[] args) {
        Integer sum = Integer.valueOf(args.length);
        for (int i = 0; i < 100000; i++) sum = Integer.valueOf((sum.intValue() + i) % 200);
        last = sum;
        System.out.println(last + " " + (last == Integer.valueOf(sum.intValue())));
    }
}
