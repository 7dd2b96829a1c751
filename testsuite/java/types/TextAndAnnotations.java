// Text blocks, annotation declarations, class literals, and assertions that are off.
import java.util.ArrayList;
import java.util.List;

class TextAndAnnotations {
    enum Level { LOW, HIGH }
    @interface Tag { String value(); }
    @interface Review {
        int LIMIT = 3;
        Level level() default Level.LOW;
        Class<? extends Number> kind() default Integer.class;
        Tag[] tags() default {};
        int rounds() default LIMIT * 2;
    }

    @Review(level = Level.HIGH, kind = Double.class, tags = {@Tag("a"), @Tag(value = "b")})
    static class Key<T> {
        final Class<T> type;
        Key(@Tag("parameter") Class<T> type) { this.type = type; }
        boolean fits(Object value) { return value.getClass() == type; }
    }

    static int checks;
    static boolean check() { return ++checks < 0; }

    @Review(tags = @Tag("only"))
    public static void main(String[] args) {
        String block = """
            one "quoted"
              two \
            joined\s
            \ttab \""" end

            """;
        System.out.print(block.replace(' ', '.'));
        System.out.println("""
                same""" == "same");
        System.out.print("""
              indented
            """);
        Key<String> key = new Key<>(String.class);
        Class<? extends CharSequence> dynamic = "text".getClass();
        Class<Integer> primitive = int.class;
        List<String> list = new ArrayList<>();
        System.out.println(key.fits("s") + " " + key.fits(1) + " " + (dynamic == key.type) + " " + (primitive == Integer.class));
        System.out.println(list.getClass() == new ArrayList<Integer>().getClass());
        System.out.println(Key.class.getName() + " " + Level.class.getSimpleName() + " " + primitive.getName() + " " + String[][].class.getName());
        System.out.println(List.class + ", " + Key.class + ", " + void.class + ", " + (new int[0].getClass() == int[].class));
        assert check() : "never evaluated";
        System.out.println(checks + Review.LIMIT);
    }
}
