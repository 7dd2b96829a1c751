package java.io;

public class StreamTokenizer {
    public static final int TT_EOF = -1, TT_EOL = '\n', TT_NUMBER = -2, TT_WORD = -3;

    private static final int NOTHING = -4;
    private static final int SPACE = 1, NUMERIC = 2, WORD = 4, QUOTE = 8, COMMENT = 16;

    public int ttype = NOTHING;
    public String sval;
    public double nval;

    private Reader reader;
    private InputStream stream;
    /** The roles of each character. All those beyond the table are parts of words. */
    private final byte[] roles = new byte[256];
    private int ahead = NOTHING, line = 1;
    private boolean isPushedBack, followsReturn, reportsLines, lowersCase, hasLineComments, hasBlockComments;

    private StreamTokenizer() {
        wordChars('a', 'z');
        wordChars('A', 'Z');
        wordChars(0xa0, 0xff);
        whitespaceChars(0, ' ');
        commentChar('/');
        quoteChar('"');
        quoteChar('\'');
        parseNumbers();
    }

    public StreamTokenizer(Reader source) {
        this();
        if (source == null) throw new NullPointerException();
        reader = source;
    }

    public StreamTokenizer(InputStream source) {
        this();
        if (source == null) throw new NullPointerException();
        stream = source;
    }

    private void assign(int low, int high, int kept, int role) {
        for (int c = Math.max(low, 0); c <= high && c < roles.length; c++) roles[c] = (byte) (roles[c] & kept | role);
    }

    public void resetSyntax() { assign(0, 0xff, 0, 0); }
    public void wordChars(int low, int high) { assign(low, high, -1, WORD); }
    public void whitespaceChars(int low, int high) { assign(low, high, 0, SPACE); }
    public void ordinaryChars(int low, int high) { assign(low, high, 0, 0); }
    public void ordinaryChar(int c) { assign(c, c, 0, 0); }
    public void commentChar(int c) { assign(c, c, 0, COMMENT); }
    public void quoteChar(int c) { assign(c, c, 0, QUOTE); }
    public void eolIsSignificant(boolean flag) { reportsLines = flag; }
    public void slashStarComments(boolean flag) { hasBlockComments = flag; }
    public void slashSlashComments(boolean flag) { hasLineComments = flag; }
    public void lowerCaseMode(boolean flag) { lowersCase = flag; }
    public void pushBack() { isPushedBack = ttype != NOTHING; }
    public int lineno() { return line; }

    public void parseNumbers() {
        assign('0', '9', -1, NUMERIC);
        assign('-', '.', -1, NUMERIC);
    }

    private int peek() throws IOException {
        if (ahead == NOTHING) ahead = reader != null ? reader.read() : stream.read();
        return ahead;
    }

    private int take() throws IOException {
        int next = peek();
        ahead = NOTHING;
        return next;
    }

    private boolean skip(int wanted) throws IOException { return peek() == wanted && take() == wanted; }

    private boolean has(int c, int role) { return c >= 0 && ((c < roles.length ? roles[c] : WORD) & role) != 0; }

    private boolean isAtEndOfLine() throws IOException { return peek() < 0 || ahead == '\n' || ahead == '\r'; }

    public int nextToken() throws IOException {
        if (isPushedBack) {
            isPushedBack = false;
            return ttype;
        }
        sval = null;
        do ttype = scan(); while (ttype == NOTHING);
        return ttype;
    }

    /** Gives NOTHING for white space and comments. */
    private int scan() throws IOException {
        if (followsReturn) skip('\n');
        followsReturn = false;
        int first = take();
        if (first < 0) return TT_EOF;
        if (has(first, SPACE)) {
            if (first != '\n' && first != '\r') return NOTHING;
            line++;
            followsReturn = first == '\r';
            return reportsLines ? TT_EOL : NOTHING;
        }
        if (has(first, NUMERIC)) return number(first);
        if (has(first, WORD)) return word(first);
        if (has(first, QUOTE)) return quoted(first);
        if (first == '/' && hasBlockComments && skip('*')) return blockComment();
        if (!(first == '/' && hasLineComments && skip('/')) && !has(first, COMMENT)) return first;
        while (!isAtEndOfLine()) take();
        return NOTHING;
    }

    private static boolean isNumeric(int c) { return c == '.' || c >= '0' && c <= '9'; }

    /** The digits are summed in a double and then divided, with the rounding errors that Java's has. */
    private int number(int first) throws IOException {
        if (first == '-' && !isNumeric(peek())) return first;
        double sum = 0, divisor = 1;
        boolean isFraction = false;
        for (int next = first == '-' ? take() : first; ; next = take()) {
            if (next == '.') {
                isFraction = true;
            } else {
                sum = sum * 10 + (next - '0');
                if (isFraction) divisor *= 10;
            }
            if (!isNumeric(peek()) || ahead == '.' && isFraction) break;
        }
        nval = (first == '-' ? -sum : sum) / divisor;
        return TT_NUMBER;
    }

    private int word(int first) throws IOException {
        StringBuilder text = new StringBuilder().append((char) first);
        while (has(peek(), WORD | NUMERIC)) text.append((char) take());
        sval = lowersCase ? text.toString().toLowerCase() : text.toString();
        return TT_WORD;
    }

    private int quoted(int quote) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!skip(quote) && !isAtEndOfLine()) text.append((char) (skip('\\') ? escaped() : take()));
        sval = text.toString();
        return quote;
    }

    private int escaped() throws IOException {
        int first = take(), named = "abfnrtv".indexOf(first), code = first - '0';
        if (named >= 0) return "\7\b\f\n\r\t\13".charAt(named);
        if (code < 0 || code > 7) return first;
        for (int more = code <= 3 ? 2 : 1; more > 0 && peek() >= '0' && ahead <= '7'; more--) {
            code = code * 8 + take() - '0';
        }
        return code;
    }

    private int blockComment() throws IOException {
        for (int next = take(); next >= 0; next = take()) {
            if (next == '*' && skip('/')) return NOTHING;
            if (next == '\n' || next == '\r' && peek() != '\n') line++;
        }
        return TT_EOF;
    }

    public String toString() {
        String token = switch (ttype) {
            case TT_EOF -> "EOF";
            case TT_EOL -> "EOL";
            case TT_WORD -> sval;
            case TT_NUMBER -> "n=" + nval;
            case NOTHING -> "NOTHING";
            default -> has(ttype, QUOTE) ? sval : "'" + (char) ttype + "'";
        };
        return "Token[" + token + "], line " + line;
    }
}
