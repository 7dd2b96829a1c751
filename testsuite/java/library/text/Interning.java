// An interned string is the literal if there is one, and otherwise the first that was interned.
public class Interning {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    public static void main(String[] args) throws Exception {
        String built = new StringBuilder("lite").append("ral").toString(), first = "n" + args.length;
        show(built == "literal", built.intern() == "literal", first.intern() == first);
        for (int i = 1; i < 300; i++) ("n" + i).intern();
        show(("n" + args.length).intern() == first, ("n" + 2 * args.length + 1).intern() == first);
    }
}
