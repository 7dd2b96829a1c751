// Its own main uses each method only in ways that would let a closed world simplify it.
public class Library {
    public static class Cell { public int v; }
    private static final Cell mine = new Cell();

    public static Cell get() { return mine; }

    public static int run(Cell other) {
        int sum = 0;
        Cell own = mine;
        for (int i = 0; i < 100; i++) { other.v = i; sum += own.v; }
        return sum;
    }

    public interface Shape { int area(); }
    public static class Square implements Shape { public int area() { return 1; } }
    public static class Circle implements Shape { public int r; public int area() { return 3 * r * r; } }

    public static int radius(Shape s) { return s instanceof Circle ? ((Circle) s).r : -1; }

    public static int safe(Shape s) {
        try { return s.area(); } catch (RuntimeException e) { return -2; }
    }

    public static int level = 1;

    public static int around(Shape s) {
        int before = level + mine.v;
        s.area();
        return level + mine.v - before;
    }

    public static int divide(int n, int d) { return n / d; }

    public static void put(Shape[] all, Shape s) { all[0] = s; }

    // What has been stored must be there when the caller catches the fault.
    public static void fill(Cell progress, int[] all) {
        for (int i = 0; i < 10; i++) { progress.v = i; all[i] = i; }
    }

    // Only unseen code widens the private class to the public one.
    private static class Secret extends Cell { }
    private static final Secret secret = new Secret();

    public static Secret reveal() { return secret; }

    public static int spy(Cell other) {
        Secret own = secret;
        own.v = 1;
        other.v = 2;
        return own.v;
    }

    // Only unseen code makes an array of this type.
    public interface Left { }
    public interface Right { }

    public static boolean isOverwritten(Left[] left, Right[] right) {
        Left before = left[0];
        right[0] = null;
        return left[0] != before;
    }

    // Only unseen code calls the method of this anonymous class.
    private static int ticks;

    public static Runnable ticker() { return new Runnable() { public void run() { ticks++; } }; }

    public static int count(Runnable action) {
        ticks = 0;
        action.run();
        return ticks;
    }

    public static class Copyable implements Cloneable {
        public int n;
        public Object copy() throws CloneNotSupportedException { return clone(); }
    }

    // The class with main is not always the first to be initialised.
    static int order = Log.next();
    public static class Log { static int n; public static int next() { return ++n; } }
    public static class Early { public static int order() { return order; } }

    public static Fragile escaped;
    public static class Fragile {
        static int n = 4;
        static { escaped = new Fragile(); n /= level; }
        public int get() { return n; }
    }

    public static void main(String[] args) {
        Shape square = new Square();
        int sum = run(new Cell()) + radius(square) + safe(square) + around(square) + divide(6, 3);
        put(new Shape[1], square);
        fill(new Cell(), new int[10]);
        sum += spy(new Cell()) + count(new Runnable() { public void run() { } }) + Early.order();
        System.out.println(isOverwritten(new Left[1], new Right[1]) ? 0 : sum + new Fragile().get());
    }
}
