// Enums with fields, bodies and interfaces, and the order in which they are initialised.
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;

class EnumBodies {
    interface Symbolic<T> { T symbol(); }
    enum Operation implements IntBinaryOperator, Symbolic<Character> {
        ADD('+') {
            public int applyAsInt(int a, int b) { return a + b; }
        },
        MULTIPLY('*') {
            int uses;
            public int applyAsInt(int a, int b) { return a * b + uses++; }
            @Override
            public String toString() { return "times/" + super.toString(); }
        };

        private final char symbol;
        Operation(char symbol) { this.symbol = symbol; }
        public Character symbol() { return symbol; }
    }
    enum Planet {
        MARS(() -> "red", 1, 2), VENUS;

        static int made = 10;
        static { System.out.println("static block sees " + values().length); }
        final Supplier<String> colour;
        int moons;
        Planet() { this(() -> "white"); }
        Planet(Supplier<String> colour, int... moons) {
            this.colour = colour;
            this.moons = moons.length;
            System.out.println("making " + name() + ordinal());
        }
    }
    enum Nothing {}

    static <E extends Enum<E>> E later(E one, E other) { return one.compareTo(other) > 0 ? one : other; }
    static <E extends Enum<E> & Symbolic<? extends Comparable<?>>> String symbols(E[] all) {
        String text = "";
        for (E each : all) text += each.ordinal() + "" + each.symbol();
        return text;
    }

    public static void main(String[] args) {
        for (Operation operation : Operation.values()) {
            System.out.println(operation + " " + operation.name() + operation.applyAsInt(3, 4) + operation.applyAsInt(3, 4));
        }
        System.out.println(symbols(Operation.values()) + later(Operation.MULTIPLY, Operation.ADD).symbol());
        System.out.println((Operation.ADD.getClass() == Operation.class) + " " + (Operation.ADD.getDeclaringClass() == Operation.class));
        System.out.println("before the planets");
        Planet[] planets = Planet.values();
        planets[0] = null;
        Planet.valueOf("MARS").moons += Planet.made;
        System.out.println(Planet.values()[0].moons + Planet.VENUS.colour.get() + Nothing.values().length);
        try {
            Planet.valueOf("PLUTO");
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
        enum Local { ONE, TWO }
        Enum<?> any = Local.TWO;
        Comparable<Local> comparable = Local.ONE;
        System.out.println(any.name() + comparable.compareTo(Local.TWO) + any.equals(Local.TWO));
    }
}
