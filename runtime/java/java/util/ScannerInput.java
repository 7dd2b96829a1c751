package java.util;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text that a Scanner has read and not yet let go. It reads a character only when one is asked for. */
final class ScannerInput {
    /** Beyond this much text, it pays to drop what is done with, and to read ahead for a pattern. */
    private static final int LARGE = 1024;

    final StringBuilder text = new StringBuilder();
    int position;
    IOException failure;
    /** Null once it has ended. */
    private Reader source;

    ScannerInput(Reader source) { this.source = source; }

    /** Gives -1 past the end. */
    int at(int index) {
        while (index >= text.length()) {
            if (!readOne()) return -1;
        }
        return text.charAt(index);
    }

    private boolean readOne() {
        int next = -1;
        try {
            if (source != null) next = source.read();
        } catch (IOException thrown) {
            failure = thrown;
        }
        if (next < 0) source = null;
        else text.append((char) next);
        return next >= 0;
    }

    void dropUsed() {
        int left = text.length() - position;
        if (position < LARGE || left > position) return;
        for (int i = 0; i < left; i++) text.setCharAt(i, text.charAt(position + i));
        text.setLength(left);
        position = 0;
    }

    /** Reads to the end of a line, so that it never waits for one that is not typed yet. */
    private void readMore() {
        int held = text.length() - position;
        if (held > LARGE) at(position + 2 * held);
        while (readOne() && text.charAt(text.length() - 1) != '\n') {}
    }

    /** Where the delimiter at the position ends, or the position if there is none. */
    int skipDelimiter(Delimiter delimiter) {
        if (delimiter != null) return delimiter.skip(this);
        int index = position;
        while (Character.isWhitespace(at(index))) index++;
        return index;
    }

    /** Where the next delimiter starts, or the input ends. */
    int findDelimiter(Delimiter delimiter, int index) {
        if (delimiter != null) return delimiter.find(this, index);
        for (int next; (next = at(index)) >= 0 && !Character.isWhitespace(next); ) index++;
        return index;
    }

    /** A match that more input could not change, or null. It starts at the index if anchored, and ends by the limit. */
    Matcher search(Pattern pattern, int index, long limit, boolean isAnchored, boolean needsItsEnd) {
        Matcher matcher = pattern.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
        for (; ; readMore()) {
            matcher.region(index, (int) Math.min(limit, text.length()));
            boolean isFound = isAnchored ? matcher.lookingAt() : matcher.find();
            boolean mayChange = matcher.hitEnd() && (!isFound || needsItsEnd || matcher.requireEnd());
            if (!isFound && !isAnchored) mayChange = true;
            if (source == null || !mayChange || limit < text.length()) return isFound ? matcher : null;
        }
    }

    /** A delimiter other than white space. It is not final, so that only a program that makes one compiles patterns. */
    static class Delimiter {
        final Pattern pattern;

        Delimiter(Pattern pattern) { this.pattern = pattern; }

        int skip(ScannerInput input) {
            Matcher found = input.search(pattern, input.position, Long.MAX_VALUE, true, true);
            return found == null ? input.position : found.end();
        }

        int find(ScannerInput input, int index) {
            Matcher found = input.search(pattern, index, Long.MAX_VALUE, false, false);
            // An empty delimiter at the start of a token does not end it.
            if (found != null && found.end() == index) {
                found = input.search(pattern, index + 1, Long.MAX_VALUE, false, false);
            }
            return found == null ? input.text.length() : found.start();
        }
    }
}
