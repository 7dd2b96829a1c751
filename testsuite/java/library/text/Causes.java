import java.io.*;

// Causes and suppressed exceptions.
public class Causes {
    static class Quiet extends RuntimeException {
        Quiet() { super(null, null, false, false); }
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
        Exception outer = new Exception("outer", new IOException("inner"));
        outer.addSuppressed(new AssertionError(new Error("hidden")));
        show(outer.getSuppressed().length, outer.getSuppressed()[0].getCause(),
                new UncheckedIOException(new EOFException()));
        Quiet quiet = new Quiet();
        quiet.addSuppressed(outer);
        show(quiet.getSuppressed().length, new AssertionError(1.5f).getMessage(), new IndexOutOfBoundsException(3));
        refuse(() -> outer.initCause(null));
        refuse(() -> outer.addSuppressed(outer));
        StringWriter report = new StringWriter();
        outer.printStackTrace(new PrintWriter(report));
        BufferedReader lines = new BufferedReader(new StringReader(report.toString()));
        for (String line; (line = lines.readLine()) != null; ) {
            if (line.contains("java.")) show(line);
        }
    }
}
