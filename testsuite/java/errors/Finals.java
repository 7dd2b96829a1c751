// Finals, effectively final variables, and flow through lambdas and switch expressions.
import java.io.IOException;
import java.util.function.IntSupplier;

class Finals {
    final int blank;

    Finals() {
        IntSupplier early = () -> blank;
        blank = 1;
    }

    void deadCodeIsNoExcuse(final int given) {
        final int set = 1;
        if (false) set = 2;
        if (false) given++;
    }

    void declaredInTheHeader(int n) {
        for (final int once; n < 2; n++) once = n;
    }

    void skippedByCase(int n) {
        switch (n) {
            case 0: final int k = n; break;
            default: k = 1;
        }
    }

    void assignedBeforeFinally(boolean b) {
        final int x;
        try { if (b) { x = 1; return; } } finally { }
        x = 2;
    }

    void assignedAfterCapture(int n) {
        IntSupplier late = () -> n;
        n++;
    }

    void capturedInALoop() {
        for (int i = 0; i < 3; i++) { IntSupplier each = () -> i; }
    }

    void capturedBinding(Object o) {
        if (o instanceof String s) { s = ""; IntSupplier length = () -> s.length(); }
    }

    void capturedUnassigned() {
        int x;
        IntSupplier read = () -> x;
    }

    void thrownInALambda() throws IOException {
        Runnable quiet = () -> { throw new IOException(); };
    }

    int endsWithoutAValue(int n) {
        return switch (n) { case 0: yield 1; default: n++; };
    }

    int assignedInOneArm(int n) {
        int x;
        switch (n) { case 0 -> n++; default -> x = 1; }
        return x;
    }

    int assignedWhenFalse(int n) {
        int x;
        if (switch (n) { case 0 -> true; default -> (x = n) > 0; }) return x;
        return 0;
    }

    void closes(AutoCloseable resource) {
        try (resource) { }
    }

    void assignedBeforeALaterBreak() {
        final int x;
        for (;; x = 1) break;
        x = 2;
    }
}
