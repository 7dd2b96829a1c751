import java.math.*;
import java.text.*;
import java.util.*;

// DecimalFormat and NumberFormat.
public class DecimalFormats {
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
        for (String pattern : new String[] {"#,##0.00;(#)", "#.##", "000", "0.0%", "##0.##E0", "'#'.0"}) {
            DecimalFormat format = new DecimalFormat(pattern);
            show(format.toPattern(), format.format(-1234.565), format.format(0.125), format.format(0),
                    format.format(new BigDecimal("2.505")));
        }
        show(NumberFormat.getCurrencyInstance(Locale.US).format(-5.5),
                NumberFormat.getInstance(Locale.GERMANY).format(1e6 / 3));
        NumberFormat format = NumberFormat.getInstance(Locale.US);
        format.setMaximumFractionDigits(1);
        format.setRoundingMode(RoundingMode.CEILING);
        show(format.format(1.01), format.parse("1,234.5x"), format.parse("-12"),
                NumberFormat.getPercentInstance(Locale.US).parse("50%"));
        refuse(() -> format.parse("x"));
        refuse(() -> new DecimalFormat("0.0.0"));
    }
}
