import static java.lang.Math.max;

public class Classes {
    interface Shape {
        int CORNERS = 0;
        double area();
        default String label() { return "shape " + area(); }
        static Shape unit() { return new Square(1); }
    }

    interface Vague { Object name() throws Exception; }

    interface Precise { String name(); }

    interface Named extends Vague, Precise {}

    static class Base {
        int x = 1;
        static String kind() { return "base"; }
        Base() { System.out.println("base sees " + describe()); }
        String describe() { return "x=" + x; }
        private String secret() { return "base secret"; }
        String tell() { return secret(); }
        public String name() { return "inherited name"; }
        Base copy() { return this; }
    }

    static final class Derived extends Base implements Named {
        int x = 2;
        final int constant = 7;
        final int late;
        { late = x * 10; }
        static String kind() { return "derived"; }
        Derived() { this("default"); }
        Derived(String why) { super(); System.out.println(why + " " + late); }
        @Override String describe() { return "x=" + x + " super.x=" + super.x + " " + constant + " " + super.describe(); }
        String secret() { return "derived secret"; }
        Derived copy() { return this; }
    }

    abstract static class Polygon implements Shape, Named {
        public String toString() { return name() + ": " + label(); }
    }

    static class Square extends Polygon {
        private final int side;
        Square(int side) { this.side = side; }
        public double area() { return side * side; }
        public String name() { return "square"; }
        public String label() { return "a " + super.label(); }
    }

    static String pick(long n) { return "long"; }
    static String pick(double n) { return "double"; }
    static String pick(char n) { return "char"; }
    static String pick(Object o) { return "Object"; }
    static String pick(Base b) { return "Base"; }
    static String pick(String first, int... rest) { return "variadic " + rest.length; }

    public static void main(String[] args) {
        Derived d = new Derived();
        Base b = d;
        System.out.println(b.x + " " + d.x + " " + ((Base) d).x + " " + b.describe());
        System.out.println(b.kind() + " " + d.kind() + " " + d.tell() + " " + b.copy().x + d.copy().x);
        Named[] named = {d, new Square(3)};
        for (Named n : named) System.out.println(n.name().length() + " " + (n instanceof Shape) + " " + n.equals(d));
        System.out.println(Shape.unit() + " " + Square.CORNERS + max(2, 3));
        System.out.println(pick(1) + pick(1f) + pick('c') + pick((byte) 1) + pick(d) + pick("s") + pick(true) + pick("s", 1, 2));
        Named either = args.length > 0 ? d : new Square(2);
        System.out.println(either.getClass().getName() + " " + named.getClass().getName() + " " + d.getClass().getSimpleName());

        Integer small = 100, same = 100, large = 1000;
        Object boxed = small + large;
        large++;
        Character letter = 97;
        System.out.println((small == same) + " " + boxed + " " + (int) boxed / 2 + " " + large + letter + (large > 1000L));
    }
}
