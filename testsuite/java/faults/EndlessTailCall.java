public class EndlessTailCall {
    static int count(int n) { return n == 0 ? 0 : 1 + count(n | 1); }

    public static void main(String[] args) {
        System.out.println("before");
        count(args.length + 1);
        System.out.println("after");
    }
}
