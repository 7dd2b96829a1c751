package java.io;

public class UncheckedIOException extends RuntimeException {
    public UncheckedIOException(IOException cause) { this(cause.toString(), cause); }

    public UncheckedIOException(String message, IOException cause) {
        super(message, cause);
        if (cause == null) throw new NullPointerException();
    }

    public IOException getCause() { return (IOException) super.getCause(); }
}
