import java.util.*;

// Formatter and Locale.
public class Formats {
    static class Own implements Formattable {
        public void formatTo(Formatter out, int flags, int width, int precision) {
            out.format("%d,%d,%d", flags, width, precision);
        }
    }

    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    interface Action { void run() throws Exception; }

    static void refuse(Action action) {
        try {
            action.run();
            show("accepted");
        } catch (Exception refusal) {
            show(refusal);
        }
    }

    public static void main(String[] args) throws Exception {
        System.out.printf("%,d|%(08d|%+d|%#x|%#o|%-5X|%c|%b|%h|%5.2s|%%%n", 1234567, -42, 7L, -1, (byte) -1, 255,
                0x1f600, null, "a", "xyz");
        System.out.printf("%.2f|%,012.1f|%e|%g|%g|%.2a|%#.0f|%(f%n", 0.125, -1234.56, 12345.678, 1e-5, 100.0, 1.999,
                2.5f, -1 / 0.0);
        show(String.format("%2$s %<S %s", "a", "b"), String.format(Locale.GERMANY, "%,.2f", 1234.5),
                "%#-7.2S".formatted(new Own()));
        show(new Formatter(new StringBuilder("n=")).format("%03d", 7), Locale.CANADA_FRENCH,
                Locale.forLanguageTag("pt-BR").getCountry());
        refuse(() -> System.out.printf("shown %d", "text"));
        refuse(() -> System.out.printf("not shown %q"));
        refuse(() -> String.format("%s %-4s", 1));
        Locale.setDefault(Locale.ITALY);
        System.out.printf("%.1f%n", 0.25);
    }
}
