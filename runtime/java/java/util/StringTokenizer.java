package java.util;

public class StringTokenizer implements Enumeration {
    private final String text, delimiters;
    private final boolean keepsDelimiters;
    private int position;

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }

    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean keepsDelimiters) {
        this.text = text;
        this.delimiters = delimiters;
        this.keepsDelimiters = keepsDelimiters;
    }

    private boolean isDelimiter(int at) { return delimiters.indexOf(text.charAt(at)) >= 0; }

    private int startOfToken(int at) {
        while (!keepsDelimiters && at < text.length() && isDelimiter(at)) at++;
        return at;
    }

    private int endOfToken(int at) {
        if (isDelimiter(at)) return at + 1;
        while (at < text.length() && !isDelimiter(at)) at++;
        return at;
    }

    public boolean hasMoreTokens() { return startOfToken(position) < text.length(); }

    public String nextToken() {
        if (!hasMoreTokens()) throw new NoSuchElementException();
        int start = startOfToken(position);
        return text.substring(start, position = endOfToken(start));
    }

    public int countTokens() {
        int count = 0;
        for (int at = startOfToken(position); at < text.length(); at = startOfToken(endOfToken(at))) count++;
        return count;
    }

    public boolean hasMoreElements() { return hasMoreTokens(); }

    public Object nextElement() { return nextToken(); }
}
