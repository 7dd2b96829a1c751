package java.lang;

import java.util.stream.IntStream;

public interface CharSequence {
    int length();

    char charAt(int index);

    /** It is abstract in Java. A class that leaves it out still compiles, as it did in aliasc 0.1.0. */
    default CharSequence subSequence(int begin, int end) {
        return new StringBuilder().append(this, begin, end).toString();
    }

    String toString();

    default boolean isEmpty() { return length() == 0; }

    /** The text is first read when the stream runs, so a builder may change until then. */
    default IntStream chars() {
        return IntStream.of(0).flatMap(unused -> new StringBuilder(this).toString().chars());
    }

    default IntStream codePoints() {
        return IntStream.of(0).flatMap(unused -> new StringBuilder(this).toString().codePoints());
    }

    static int compare(CharSequence one, CharSequence other) {
        for (int i = 0; i < one.length() && i < other.length(); i++) {
            if (one.charAt(i) != other.charAt(i)) return one.charAt(i) - other.charAt(i);
        }
        return one.length() - other.length();
    }
}
