public class Client {
    static class Ring extends Library.Circle { }
    static class Thrower implements Library.Shape { public int area() { throw new IllegalStateException(); } }
    static class Meddler implements Library.Shape {
        public int area() { Library.level += 10; Library.get().v += 100; return 0; }
    }
    static class Both implements Library.Left, Library.Right { }
    static class Sheep extends Library.Copyable { }

    public static void main(String[] args) throws Exception {
        Library.Log.next();
        System.out.println(Library.Early.order());
        System.out.println(Library.run(Library.get()));
        Ring ring = new Ring();
        ring.r = 5;
        System.out.println(Library.radius(ring));
        System.out.println(Library.safe(ring));
        System.out.println(Library.safe(new Thrower()));
        System.out.println(Library.around(new Meddler()));
        try { Library.divide(1, 0); } catch (ArithmeticException e) { System.out.println(e.getMessage()); }
        try { Library.put(new Ring[1], new Thrower()); } catch (ArrayStoreException e) { System.out.println(e.getMessage()); }
        Library.Cell progress = new Library.Cell();
        try { Library.fill(progress, new int[4]); } catch (RuntimeException e) { System.out.println(progress.v); }
        System.out.println(Library.spy(Library.reveal()));
        Both[] both = { new Both() };
        System.out.println(Library.isOverwritten(both, both));
        System.out.println(Library.count(Library.ticker()));
        Sheep sheep = new Sheep();
        sheep.n = 7;
        System.out.println(((Sheep) sheep.copy()).n);
        Library.level = 0;
        try { new Library.Fragile(); } catch (ExceptionInInitializerError e) { System.out.println("failed"); }
        try { Library.escaped.get(); } catch (NoClassDefFoundError e) { System.out.println("unusable"); }
    }
}
