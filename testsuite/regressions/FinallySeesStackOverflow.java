// A finally clause runs on a stack overflow, although no catch clause names one.
public class FinallySeesStackOverflow {
    static int dive(int n) { return dive(n + 1) / 2 + dive(n); }

    static int survive() {
        try {
            return dive(0);
        } finally {
            return 7;
        }
    }

    public static void main(String[] args) {
        System.out.println(survive());
        try {
            dive(0);
        } finally {
            System.out.println("finally");
        }
    }
}
