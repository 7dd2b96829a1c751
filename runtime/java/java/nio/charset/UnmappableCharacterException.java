package java.nio.charset;

public class UnmappableCharacterException extends CharacterCodingException {
    private final int length;

    public UnmappableCharacterException(int length) {
        this.length = length;
    }

    public int getInputLength() { return length; }

    public String getMessage() { return "Input length = " + length; }
}
