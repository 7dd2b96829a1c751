package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;

public class Throwable implements Serializable {
    /** A report ends here, since causes may form a cycle. */
    private static final int DEEPEST_REPORT = 20;

    private String message;
    private Throwable cause;
    private boolean hasCause, dropsSuppressed;
    /** Null while there are none. */
    private Throwable[] suppressed;
    /** Where it was thrown, which stands in for a stack trace. */
    String file;
    int line;

    public Throwable() { fillInStackTrace(); }

    public Throwable(String message) {
        fillInStackTrace();
        this.message = message;
    }

    public Throwable(String message, Throwable cause) { this(message, cause, true, true); }

    public Throwable(Throwable cause) { this(cause == null ? null : cause.toString(), cause); }

    protected Throwable(String message, Throwable cause, boolean keepsSuppressed, boolean keepsTrace) {
        if (keepsTrace) fillInStackTrace();
        this.message = message;
        this.cause = cause;
        hasCause = true;
        dropsSuppressed = !keepsSuppressed;
    }

    public String getMessage() { return message; }

    public String getLocalizedMessage() { return getMessage(); }

    public Throwable getCause() { return cause; }

    public Throwable initCause(Throwable cause) {
        if (hasCause) {
            throw new IllegalStateException("Can't overwrite cause with " + (cause == null ? "a null" : cause), this);
        }
        if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
        this.cause = cause;
        hasCause = true;
        return this;
    }

    public Throwable fillInStackTrace() { return this; }

    public final void addSuppressed(Throwable other) {
        if (other == this) throw new IllegalArgumentException("Self-suppression not permitted", other);
        if (other == null) throw new NullPointerException("Cannot suppress a null exception.");
        if (dropsSuppressed) return;
        suppressed = copyOfSuppressed(1);
        suppressed[suppressed.length - 1] = other;
    }

    public final Throwable[] getSuppressed() { return copyOfSuppressed(0); }

    private Throwable[] copyOfSuppressed(int room) {
        int count = suppressed == null ? 0 : suppressed.length;
        Throwable[] copy = new Throwable[count + room];
        for (int i = 0; i < count; i++) copy[i] = suppressed[i];
        return copy;
    }

    public String toString() {
        String name = getClass().getName(), detail = getLocalizedMessage();
        return detail == null ? name : name + ": " + detail;
    }

    public void printStackTrace() { printStackTrace(System.err); }

    public void printStackTrace(PrintStream stream) { describe(stream); }

    public void printStackTrace(PrintWriter writer) { writer.println(report("", 0)); }

    final void describe(PrintStream stream) { stream.println(report("", 0)); }

    private String report(String indent, int depth) {
        String text = toString();
        if (file != null) text = text + "\n" + indent + "\tat " + file + ":" + line;
        if (depth >= DEEPEST_REPORT) return text;
        for (int i = 0; suppressed != null && i < suppressed.length; i++) {
            // Few levels are shown, since a cycle through several would fan out.
            text = text + "\n" + indent + "\tSuppressed: " + suppressed[i].report(indent + "\t", depth + 5);
        }
        Throwable next = getCause();
        return next == null ? text : text + "\n" + indent + "Caused by: " + next.report(indent, depth + 1);
    }
}
