package java.util;

public final class StringJoiner {
    private final String delimiter, prefix, suffix;
    private String whenEmpty;
    /** The parts with their delimiters, or null while there are none. */
    private StringBuilder joined;

    public StringJoiner(CharSequence delimiter) { this(delimiter, "", ""); }

    public StringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
        this.prefix = Objects.requireNonNull(prefix, "The prefix must not be null").toString();
        this.delimiter = Objects.requireNonNull(delimiter, "The delimiter must not be null").toString();
        this.suffix = Objects.requireNonNull(suffix, "The suffix must not be null").toString();
        whenEmpty = this.prefix + this.suffix;
    }

    public StringJoiner setEmptyValue(CharSequence text) {
        whenEmpty = Objects.requireNonNull(text, "The empty value must not be null").toString();
        return this;
    }

    public StringJoiner add(CharSequence part) {
        String text = String.valueOf(part);
        joined = (joined == null ? new StringBuilder() : joined.append(delimiter)).append(text);
        return this;
    }

    public StringJoiner merge(StringJoiner other) { return other.joined == null ? this : add(other.joined); }

    public int length() {
        return joined == null ? whenEmpty.length() : prefix.length() + joined.length() + suffix.length();
    }

    public String toString() { return joined == null ? whenEmpty : prefix + joined.toString() + suffix; }
}
