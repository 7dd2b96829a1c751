// Switches as expressions and with arrows, on enums, strings and boxes, and the types that they have.
import java.util.function.Function;
import java.util.function.Supplier;

class SwitchExpressions {
    enum Suit { CLUBS, DIAMONDS, HEARTS, SPADES }
    record Box<T>(T value) {}

    static String colour(Suit suit) {
        return switch (suit) {
            case CLUBS, SPADES -> "black";
            case DIAMONDS, HEARTS -> "red";
        };
    }
    static int points(Box<Suit> box) {
        int points = 0;
        switch (box.value()) {
            case CLUBS: points++;
            case DIAMONDS: points += 10; break;
            case SPADES: return -1;
        }
        return points;
    }
    static int parse(String word) {
        return 100 + switch (word) {
            case "Aa", "BB": yield word.charAt(0);
            case "loop":
                for (int i = 0; ; i++) if (i * i > 20) yield i;
            case "divide":
                try {
                    yield 1 / (word.length() - 6);
                } catch (ArithmeticException e) {
                    yield -1;
                } finally {
                    System.out.println("finally");
                }
            default: throw new IllegalArgumentException(word);
        };
    }
    static <T> T id(T value) { return value; }

    public static void main(String[] args) {
        for (Suit suit : Suit.values()) System.out.println(colour(suit) + points(new Box<>(suit)));
        System.out.println(parse("Aa") + " " + parse("BB") + " " + parse("loop") + " " + parse("divide"));
        for (Integer n = 0; n < 3; n++) {
            var promoted = switch (n) { case 0 -> 1; case 1 -> 2.5f; default -> 'a'; };
            Object unpromoted = switch (n) { case 0 -> 1; case 1 -> 2.5f; default -> 'a'; };
            Box<? extends Number> box = id(switch (n) { case 0 -> new Box<>(7); default -> new Box<Double>(0.5); });
            Function<String, Integer> f = switch (n) { case 1 -> String::length; default -> s -> -1; };
            System.out.println(promoted + " " + unpromoted + " " + box.value().intValue() + " " + f.apply("ab"));
            final int set;
            switch (n) {
                case 0 -> set = 5;
                case 1 -> { set = 6; break; }
                default -> set = switch (colour(Suit.values()[n])) { case "red" -> 7; default -> 8; };
            }
            Supplier<Integer> later = () -> set;
            System.out.println(later.get());
        }
        try {
            System.out.println(colour(null));
        } catch (NullPointerException e) {
            System.out.println("no suit");
        }
    }
}
