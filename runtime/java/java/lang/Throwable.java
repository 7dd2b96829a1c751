package java.lang;

import java.io.PrintStream;
import java.io.Serializable;

public class Throwable implements Serializable {
    private String message;
    private Throwable cause;
    /** Where it was thrown, which stands in for a stack trace. */
    String file;
    int line;

    public Throwable() {}

    public Throwable(String message) { this.message = message; }

    public Throwable(String message, Throwable cause) {
        this.message = message;
        this.cause = cause;
    }

    public Throwable(Throwable cause) { this(cause == null ? null : cause.toString(), cause); }

    public String getMessage() { return message; }

    public String getLocalizedMessage() { return getMessage(); }

    public Throwable getCause() { return cause; }

    public Throwable initCause(Throwable cause) {
        this.cause = cause;
        return this;
    }

    public Throwable fillInStackTrace() { return this; }

    public String toString() {
        String name = getClass().getName(), detail = getLocalizedMessage();
        return detail == null ? name : name + ": " + detail;
    }

    public void printStackTrace() { printStackTrace(System.err); }

    public void printStackTrace(PrintStream stream) { describe(stream); }

    final void describe(PrintStream stream) {
        Throwable next = this;
        // Causes may form a cycle.
        for (int shown = 0; next != null && shown < 20; shown++) {
            if (shown > 0) stream.print("Caused by: ");
            stream.println(next.toString());
            if (next.file != null) stream.println("\tat " + next.file + ":" + next.line);
            next = next.getCause();
        }
    }
}
