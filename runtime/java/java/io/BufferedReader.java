package java.io;

import aliasc.Ranges;
import java.util.stream.Stream;

public class BufferedReader extends Reader {
    private static final int UNMARKED = -1, LOST = -2;

    /** Null once it is closed. */
    private Reader source;
    private final boolean isStandardInput;
    private char[] chars;
    private int position, count, mark = UNMARKED, markLimit;
    /** The last line ended in a carriage return, so a line feed that comes next is part of that end. */
    private boolean followsReturn, markFollowsReturn;

    public BufferedReader(Reader source) { this(source, InputStream.BUFFER_SIZE); }

    public BufferedReader(Reader source, int size) {
        super(source);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.source = source;
        isStandardInput = source.isStandardInput();
        chars = new char[size];
    }

    boolean isStandardInput() { return isStandardInput; }

    private Reader source() throws IOException {
        Reader open = source;
        if (open == null) throw new IOException("Stream closed");
        return open;
    }

    /** Refills an empty buffer, keeping what follows the mark. Says whether anything came. */
    private boolean fill() throws IOException {
        Reader open = source();
        if (mark >= 0 && position - mark >= markLimit) mark = LOST;
        if (mark < 0) {
            position = 0;
        } else if (mark > 0 || position == chars.length) {
            char[] room = markLimit > chars.length ? new char[markLimit] : chars;
            for (int i = mark; i < position; i++) room[i - mark] = chars[i];
            chars = room;
            position -= mark;
            mark = 0;
        }
        int more;
        do more = open.read(chars, position, isStandardInput ? 1 : chars.length - position); while (more == 0);
        count = position + Math.max(more, 0);
        return more > 0;
    }

    private int nextRaw() throws IOException {
        if (position < count) return chars[position++];
        if (isStandardInput && mark < 0) return source().read();
        return fill() ? chars[position++] : -1;
    }

    private int next() throws IOException {
        int next = nextRaw();
        if (!followsReturn) return next;
        followsReturn = false;
        return next == '\n' ? nextRaw() : next;
    }

    public int read() throws IOException { return next(); }

    public int read(char[] into, int start, int most) throws IOException {
        Reader open = source();
        Ranges.check(start, most, into.length);
        int done = 0;
        for (int next; done < most && (done == 0 || position < count || open.ready()) && (next = next()) >= 0; ) {
            into[start + done++] = (char) next;
        }
        return done == 0 && most > 0 ? -1 : done;
    }

    public String readLine() throws IOException {
        int next = next();
        if (next < 0) return null;
        StringBuilder line = new StringBuilder();
        Reader direct = isStandardInput && mark < 0 && position == count ? source : null;
        for (; next >= 0 && next != '\n' && next != '\r'; next = direct != null ? direct.read() : nextRaw()) {
            line.append((char) next);
        }
        followsReturn = next == '\r';
        return line.toString();
    }

    public Stream<String> lines() { return Stream.generate(this::uncheckedLine).takeWhile(line -> line != null); }

    private String uncheckedLine() {
        try {
            return readLine();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public boolean ready() throws IOException {
        Reader open = source();
        if (followsReturn && (position < count || open.ready() && fill())) {
            if (chars[position] == '\n') position++;
            followsReturn = false;
        }
        return position < count || open.ready();
    }

    public boolean markSupported() { return true; }

    public void mark(int limit) throws IOException {
        if (limit < 0) throw new IllegalArgumentException("Read-ahead limit < 0");
        source();
        mark = position;
        markLimit = limit;
        markFollowsReturn = followsReturn;
    }

    public void reset() throws IOException {
        source();
        if (mark < 0) throw new IOException(mark == LOST ? "Mark invalid" : "Stream not marked");
        position = mark;
        followsReturn = markFollowsReturn;
    }

    public void close() throws IOException {
        Reader open = source;
        source = null;
        position = count;
        if (open != null) open.close();
    }
}
