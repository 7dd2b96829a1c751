// An overload is chosen by the type that a cast gives, and not by what was cast.
public class CastHidesBranchTypes {
    interface Left {}
    interface Right {}
    static class One implements Left, Right {}
    static class Other implements Left, Right {}

    static void show(String text) { System.out.println("String"); }
    static void show(Object object) { System.out.println("Object"); }
    static void side(Left left) { System.out.println("Left"); }
    static void side(Right right) { System.out.println("Right"); }

    public static void main(String[] args) {
        boolean first = args.length == 0;
        show(first ? "a" : null);
        show(first ? (Object) "a" : null);
        show(first ? (Object) "a" : (Object) "b");
        side((Left) (first ? new One() : new Other()));
        side((Right) (first ? new One() : new Other()));
    }
}
