public class StackOverflow {
    static int dive(int n) { return dive(n + 1) / 2 + dive(n); }

    public static void main(String[] args) {
        System.out.println("before");
        System.out.println(dive(0));
    }
}
