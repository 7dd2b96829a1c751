package java.io;

/** Hands out every end of a line as one line feed, and counts them. */
public class LineNumberReader extends BufferedReader {
    private int line, markedLine;
    private boolean followsReturn, isInLine, markFollowsReturn;

    public LineNumberReader(Reader source) { super(source); }

    public LineNumberReader(Reader source, int size) { super(source, size); }

    public int getLineNumber() { return line; }

    public void setLineNumber(int number) { line = number; }

    private void note(int next) {
        if (next == '\r' || next == '\n' && !followsReturn || next < 0 && isInLine) line++;
        followsReturn = next == '\r';
        isInLine = next >= 0 && next != '\r' && next != '\n';
    }

    private int next() throws IOException {
        int next = super.read();
        if (followsReturn && next == '\n') {
            note(next);
            next = super.read();
        }
        note(next);
        return next == '\r' ? '\n' : next;
    }

    public int read() throws IOException { return next(); }

    /** As in Java, this one leaves the ends of lines as they are. */
    public int read(char[] into, int start, int most) throws IOException {
        int count = super.read(into, start, most);
        if (count < 0) note(-1);
        for (int i = 0; i < count; i++) note(into[start + i]);
        return count;
    }

    public String readLine() throws IOException {
        int next = next();
        if (next < 0) return null;
        StringBuilder text = new StringBuilder();
        for (; next >= 0 && next != '\n'; next = next()) text.append((char) next);
        return text.toString();
    }

    public void mark(int limit) throws IOException {
        super.mark(followsReturn ? limit + 1 : limit);
        markedLine = line;
        markFollowsReturn = followsReturn;
    }

    public void reset() throws IOException {
        super.reset();
        line = markedLine;
        followsReturn = markFollowsReturn;
    }
}
