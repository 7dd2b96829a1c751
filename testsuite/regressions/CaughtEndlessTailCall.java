// A tail call that became a loop still throws an error that the program can catch.
public class CaughtEndlessTailCall {
    static void spin(int n) { spin(n + 1); }

    public static void main(String[] args) {
        try {
            spin(0);
        } catch (StackOverflowError error) {
            System.out.println("caught");
        }
    }
}
