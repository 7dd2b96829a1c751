package java.nio.file;

public class InvalidPathException extends IllegalArgumentException {
    private final String input;
    private final String reason;

    public InvalidPathException(String input, String reason) {
        if (input == null || reason == null) throw new NullPointerException();
        this.input = input;
        this.reason = reason;
    }

    public String getInput() { return input; }

    public String getReason() { return reason; }

    public String getMessage() { return reason + ": " + input; }
}
