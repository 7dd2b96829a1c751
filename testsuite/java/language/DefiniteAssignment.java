// Every assignment and every read here is legal, though a simpler analysis would refuse it.
import java.io.IOException;
import java.util.function.IntSupplier;

public class DefiniteAssignment {
    static int deadAssignments(boolean b) {
        final int x, y;
        while (b && false) x = 1;
        try { assert true : y = 1; } finally { y = 2; }
        return y;
    }

    static int eachTimeRound() {
        int sum = 0;
        for (int i = 0; i < 3; i++) {
            final int square;
            int cube;
            square = i * i;
            if (i > 1) cube = square * i; else cube = i;
            IntSupplier both = () -> square + cube;
            sum += both.getAsInt();
        }
        return sum;
    }

    static int throughSwitches(int n) {
        final int x;
        int y;
        switch (n) { case 0 -> x = 1; case 1 -> x = 2; default -> throw new Error(); }
        if (switch (n) { case 0 -> false; default -> (y = n) > 0; }) return x + y;
        return x;
    }

    static <E extends Exception> void rethrows(E exception) throws E {
        try { throw exception; } catch (final Exception caught) { throw caught; }
    }

    public static void main(String[] args) {
        System.out.println(deadAssignments(true) + " " + eachTimeRound() + " " + throughSwitches(1));
        try { rethrows(new IOException("again")); } catch (IOException e) { System.out.println(e); }
    }
}
