import java.util.*;

/** Class literals and what enums need of them. */
public class ClassObjects {
    enum Loud {
        FIRST { public String toString() { return "first"; } },
        SECOND;

        static { System.out.println("Loud is initialised"); }
    }

    enum Empty {}

    record Pair<A>(A left, double right, char mark, long... rest) {}

    public static void main(String[] args) {
        Class<?>[] all = {int.class, void.class, int[][].class, String[].class, List.class, Loud.class, Map.Entry.class};
        for (Class<?> one : all) System.out.println(one + " " + one.getSimpleName() + " " + one.isEnum());
        System.out.println(Loud.class.getEnumConstants().length + " " + String.class.getEnumConstants());
        System.out.println(Loud.FIRST.getClass() == Loud.class);
        System.out.println(Loud.FIRST.getDeclaringClass() == Loud.class && Loud.SECOND.getClass() == Loud.class);
        System.out.println(Loud.FIRST.getClass().isEnum() + " " + Enum.valueOf(Loud.class, "FIRST") + Empty.values().length);
        System.out.println(("" + args.length).getClass() == String.class && args.getClass() == String[].class);
        System.out.println(new ArrayList<String>().getClass().equals(new ArrayList<Integer>().getClass()));
        try {
            Loud.valueOf("first");
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
        long[] rest = null;
        System.out.println(new Pair<>("a", Double.NaN, 'x', rest).equals(new Pair<>("a", Double.NaN, 'x', rest)));
        System.out.println(new Pair<>("a", 0.0, 'x', rest).equals(new Pair<>("a", -0.0, 'x', rest)));
        System.out.println(new Pair<>(null, 1.5, 'x', rest) + " " + new Pair<>("b", 1.5, 'x', rest).hashCode());
    }
}
