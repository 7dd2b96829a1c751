package java.nio.charset;

public class IllegalCharsetNameException extends IllegalArgumentException {
    private final String name;

    public IllegalCharsetNameException(String name) {
        this.name = name;
    }

    public String getCharsetName() { return name; }

    public String getMessage() { return name; }
}
