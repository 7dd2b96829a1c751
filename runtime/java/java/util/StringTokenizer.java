package java.util;

public class StringTokenizer implements Enumeration<Object> {
    private final String text;
    private final int length;
    private String delimiters;
    private final boolean keepsDelimiters;
    private int position;

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }

    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean keepsDelimiters) {
        this.text = text;
        length = text.length();
        this.delimiters = delimiters;
        this.keepsDelimiters = keepsDelimiters;
    }

    /** The length of the delimiter that is here, or zero. */
    private int delimiterAt(int at) {
        int code = text.codePointAt(at);
        return delimiters.indexOf(code) < 0 ? 0 : Character.charCount(code);
    }

    private int startOfToken(int at) {
        if (delimiters == null) throw new NullPointerException();
        for (int skipped; !keepsDelimiters && at < length && (skipped = delimiterAt(at)) > 0; ) at += skipped;
        return at;
    }

    private int endOfToken(int at) {
        if (keepsDelimiters && delimiterAt(at) > 0) return at + delimiterAt(at);
        do at++; while (at < length && delimiterAt(at) == 0);
        return at;
    }

    public boolean hasMoreTokens() { return startOfToken(position) < length; }

    public String nextToken() {
        int start = position = startOfToken(position);
        if (start >= length) throw new NoSuchElementException();
        return text.substring(start, position = endOfToken(start));
    }

    public String nextToken(String delimiters) {
        this.delimiters = delimiters;
        return nextToken();
    }

    public int countTokens() {
        int count = 0;
        for (int at = startOfToken(position); at < length; at = startOfToken(endOfToken(at))) count++;
        return count;
    }

    public boolean hasMoreElements() { return hasMoreTokens(); }

    public Object nextElement() { return nextToken(); }
}
