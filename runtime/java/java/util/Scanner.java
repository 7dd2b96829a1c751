package java.util;

import aliasc.format.Locales;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** White space, lines and numbers are recognised by hand, so that most programs need no regular expressions. */
public final class Scanner implements Iterator<String>, Closeable {
    private final Object source;
    private final ScannerInput input;
    /** Null for white space. */
    private ScannerInput.Delimiter delimiter;
    /** Null for the default that a program starts with. */
    private Locales conventions = Locales.chosen;
    private int radix = 10;
    private boolean isClosed;
    /** The token that was last looked at. */
    private int tokenStart, tokenEnd;
    /** What match gives: the last search if there was one, or else the last token if it was accepted. */
    private Matcher lastSearch;
    private boolean hasMatch;

    private Scanner(Object source, Reader reader) {
        this.source = source;
        input = new ScannerInput(reader);
    }

    public Scanner(String text) { this(null, new StringReader(text)); }
    public Scanner(InputStream source) { this(source, new InputStreamReader(source)); }
    public Scanner(InputStream source, Charset charset) { this(source, new InputStreamReader(source, charset)); }
    public Scanner(InputStream source, String charset) { this(source, charsetNamed(charset)); }
    public Scanner(File file) throws FileNotFoundException { this(new FileInputStream(file)); }
    public Scanner(File file, Charset charset) throws IOException { this(Objects.requireNonNull(charset), file); }

    /** A bad charset is refused before the file is opened. */
    private Scanner(Charset charset, File file) throws FileNotFoundException {
        this(new FileInputStream(file), charset);
    }

    public Scanner(File file, String charset) throws FileNotFoundException { this(charsetNamed(charset), file); }
    public Scanner(Path path) throws IOException { this(Files.newInputStream(path)); }
    public Scanner(Path path, Charset charset) throws IOException { this(Objects.requireNonNull(charset), path); }
    public Scanner(Path path, String charset) throws IOException { this(charsetNamed(charset), path); }
    private Scanner(Charset charset, Path path) throws IOException { this(Files.newInputStream(path), charset); }
    public Scanner(Readable source) { this(source, new BufferedReader(reader(source), 1024)); }

    private static Charset charsetNamed(String name) {
        Objects.requireNonNull(name);
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(unknown);
        }
    }

    private static Reader reader(Readable source) {
        if (source == null) throw new NullPointerException("source");
        return source instanceof Reader ? (Reader) source : new Reader() {
            public int read(char[] into, int start, int most) throws IOException {
                return source.read(CharBuffer.wrap(into, start, most));
            }

            public void close() {}
        };
    }

    public void close() {
        try {
            if (!isClosed && source instanceof Closeable) ((Closeable) source).close();
        } catch (IOException thrown) {
            input.failure = thrown;
        }
        isClosed = true;
    }

    public IOException ioException() { return input.failure; }

    // Settings.

    public Pattern delimiter() {
        return delimiter == null ? Pattern.compile("\\p{javaWhitespace}+") : delimiter.pattern;
    }

    public Scanner useDelimiter(String pattern) { return useDelimiter(Pattern.compile(pattern)); }
    public Scanner useDelimiter(Pattern pattern) { delimiter = new ScannerInput.Delimiter(pattern); return this; }
    public Locale locale() { return conventions == null ? Locale.US : conventions.locale; }
    public Scanner useLocale(Locale locale) { conventions = Locales.of(locale); return this; }
    public int radix() { return radix; }
    public Scanner useRadix(int radix) { this.radix = checked(radix); return this; }

    private static int checked(int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            throw new IllegalArgumentException("radix:" + radix);
        }
        return radix;
    }

    public Scanner reset() {
        delimiter = null;
        conventions = Locales.chosen;
        radix = 10;
        return this;
    }

    // Tokens.

    private void begin() {
        if (isClosed) throw new IllegalStateException("Scanner closed");
        input.dropUsed();
        lastSearch = null;
        hasMatch = false;
    }

    /** The next token, or null if there is none. */
    private String peek() {
        begin();
        tokenStart = input.skipDelimiter(delimiter);
        if (input.at(tokenStart) < 0) return null;
        tokenEnd = input.findDelimiter(delimiter, tokenStart);
        return input.text.substring(tokenStart, tokenEnd);
    }

    /** The next token. The delimiter before it is used up even if it is then refused. */
    private String expect() {
        String token = peek();
        input.position = tokenStart;
        if (token == null) throw new NoSuchElementException();
        return token;
    }

    private void accept(boolean fits) {
        if (!fits) throw new InputMismatchException();
        input.position = tokenEnd;
        hasMatch = true;
    }

    public boolean hasNext() { return hasMatch = peek() != null; }

    public String next() {
        String token = expect();
        accept(true);
        return token;
    }

    public void remove() { throw new UnsupportedOperationException(); }

    public Stream<String> tokens() {
        begin();
        return Stream.generate(() -> hasNext() ? next() : null).takeWhile(token -> token != null);
    }

    // Lines.

    public boolean hasNextLine() {
        begin();
        return input.at(input.position) >= 0;
    }

    public String nextLine() {
        if (!hasNextLine()) throw new NoSuchElementException("No line found");
        int start = tokenStart = input.position, end = endOfLine(), next = input.at(end);
        tokenEnd = next < 0 ? end : next == '\r' && input.at(end + 1) == '\n' ? end + 2 : end + 1;
        accept(true);
        return input.text.substring(start, end);
    }

    private int endOfLine() {
        for (int index = input.position; ; index++) {
            int next = input.at(index);
            if (next < 0 || next == '\n' || next == '\r' || next == 0x85 || next == 0x2028 || next == 0x2029) {
                return index;
            }
        }
    }

    // Patterns.

    private boolean fits(Pattern pattern) {
        Matcher matcher = pattern.matcher(input.text).useTransparentBounds(true).useAnchoringBounds(false);
        if (matcher.region(tokenStart, tokenEnd).matches()) lastSearch = matcher;
        return lastSearch != null;
    }

    public boolean hasNext(String pattern) { return hasNext(Pattern.compile(pattern)); }
    public String next(String pattern) { return next(Pattern.compile(pattern)); }
    public String findInLine(String pattern) { return findInLine(Pattern.compile(pattern)); }

    public String findWithinHorizon(String pattern, int horizon) {
        return findWithinHorizon(Pattern.compile(pattern), horizon);
    }

    public Scanner skip(String pattern) { return skip(Pattern.compile(pattern)); }
    public Stream<MatchResult> findAll(String pattern) { return findAll(Pattern.compile(pattern)); }

    public boolean hasNext(Pattern pattern) {
        Objects.requireNonNull(pattern);
        return peek() != null && fits(pattern);
    }

    public String next(Pattern pattern) {
        String token = expect();
        accept(fits(pattern));
        return token;
    }

    private String search(Pattern pattern, long limit, boolean isAnchored) {
        lastSearch = input.search(pattern, input.position, limit, isAnchored, true);
        if (lastSearch == null) return null;
        input.position = lastSearch.end();
        return lastSearch.group();
    }

    public String findInLine(Pattern pattern) {
        begin();
        int end = endOfLine();
        return end == input.position ? null : search(pattern, end, false);
    }

    public String findWithinHorizon(Pattern pattern, int horizon) {
        begin();
        if (horizon < 0) throw new IllegalArgumentException("horizon < 0");
        return search(pattern, horizon == 0 ? Long.MAX_VALUE : (long) input.position + horizon, false);
    }

    public Scanner skip(Pattern pattern) {
        begin();
        if (search(pattern, Long.MAX_VALUE, true) == null) throw new NoSuchElementException();
        return this;
    }

    public Stream<MatchResult> findAll(Pattern pattern) {
        Objects.requireNonNull(pattern);
        begin();
        boolean[] wasEmpty = {false};
        return Stream.generate(() -> {
            if (wasEmpty[0] && input.at(input.position) < 0) return null;
            if (wasEmpty[0]) input.position++;
            String found = findWithinHorizon(pattern, 0);
            wasEmpty[0] = "".equals(found);
            return found == null ? null : match();
        }).takeWhile(result -> result != null);
    }

    public MatchResult match() {
        if (lastSearch == null && !(hasMatch && fits(Pattern.compile("(?s).*")))) {
            throw new IllegalStateException("No match result available");
        }
        return lastSearch.toMatchResult();
    }

    // Numbers.

    private static int digitsEnd(String token, int at, int radix) {
        while (at < token.length() && Character.digit(token.charAt(at), radix) >= 0) at++;
        return at;
    }

    private static int signEnd(String token, int at) {
        return token.startsWith("-", at) || token.startsWith("+", at) ? at + 1 : at;
    }

    /** Drops the separators from digits that are properly grouped in threes. */
    private String ungrouped(String token, int radix) {
        char separator = conventions == null ? ',' : conventions.separator;
        int start = signEnd(token, 0), end = digitsEnd(token, start, radix);
        if (end == start || end > start + 3 || token.charAt(start) == '0') return token;
        while (end < token.length() && token.charAt(end) == separator && digitsEnd(token, end + 1, radix) == end + 4) {
            token = token.substring(0, end) + token.substring(end + 1);
            end += 3;
        }
        return token;
    }

    private String peekWhole(int radix) {
        checked(radix);
        return whole(peek(), radix);
    }

    private String expectWhole(int radix) {
        checked(radix);
        return whole(expect(), radix);
    }

    /** A token as parseLong takes it, or null if it is no whole number. */
    private String whole(String token, int radix) {
        if (token == null) return null;
        String plain = ungrouped(token, radix);
        int start = signEnd(plain, 0);
        return start < plain.length() && digitsEnd(plain, start, radix) == plain.length() ? plain : null;
    }

    /** A token as parseDouble takes it, or null if it is no decimal number. */
    private String decimal(String token) {
        if (token == null) return null;
        String plain = ungrouped(token, 10);
        char point = conventions == null ? '.' : conventions.point;
        int start = signEnd(plain, 0), end = digitsEnd(plain, start, 10), digits = end - start;
        if (end < plain.length() && plain.charAt(end) == point) {
            digits += digitsEnd(plain, end + 1, 10) - end - 1;
            end = start + digits + 1;
        }
        if (end < plain.length() && (plain.charAt(end) | 32) == 'e') {
            int power = signEnd(plain, end + 1);
            if (digitsEnd(plain, power, 10) > power) end = digitsEnd(plain, power, 10);
        }
        if (digits == 0 || end < plain.length()) return null;
        StringBuilder ascii = new StringBuilder();
        for (char next : plain.toCharArray()) {
            ascii.append(next == point ? '.' : next < 0x80 ? next : (char) ('0' + Character.digit(next, 10)));
        }
        return ascii.toString();
    }

    private String real(String token) {
        if (token == null) return null;
        String sign = token.substring(0, signEnd(token, 0)), rest = token.substring(sign.length());
        if (rest.equals("NaN") || rest.equals("Infinity")) return token;
        if (rest.equals("\u221e")) return sign + "Infinity";
        if (!rest.startsWith("0x") && !rest.startsWith("0X")) return decimal(token);
        int point = digitsEnd(rest, 2, 16), end = digitsEnd(rest, point + 1, 16), power = signEnd(rest, end + 1);
        boolean hasPower = power < rest.length() && (rest.charAt(end) | 32) == 'p'
                && digitsEnd(rest, power, 10) == rest.length();
        return rest.startsWith(".", point) && end > point + 1 && hasPower ? token : null;
    }

    private static long parse(String digits, int radix, int bits) {
        if (bits == 64) return Long.parseLong(digits, radix);
        return bits == 32 ? Integer.parseInt(digits, radix) : bits == 16 ? Short.parseShort(digits, radix)
                : Byte.parseByte(digits, radix);
    }

    private boolean hasWhole(int radix, int bits) {
        String digits = peekWhole(radix);
        try {
            if (digits != null) parse(digits, radix, bits);
            return hasMatch = digits != null;
        } catch (NumberFormatException tooLarge) {
            return false;
        }
    }

    private long nextWhole(int radix, int bits) {
        String digits = expectWhole(radix);
        try {
            long number = digits == null ? 0 : parse(digits, radix, bits);
            accept(digits != null);
            return number;
        } catch (NumberFormatException tooLarge) {
            throw new InputMismatchException(tooLarge.getMessage());
        }
    }

    private String accepted(String text) {
        accept(text != null);
        return text;
    }

    private static String truth(String token) {
        return "true".equalsIgnoreCase(token) || "false".equalsIgnoreCase(token) ? token : null;
    }

    public boolean hasNextBoolean() { return hasMatch = truth(peek()) != null; }
    public boolean hasNextByte() { return hasWhole(radix, 8); }
    public boolean hasNextShort() { return hasWhole(radix, 16); }
    public boolean hasNextInt() { return hasWhole(radix, 32); }
    public boolean hasNextLong() { return hasWhole(radix, 64); }
    public boolean hasNextByte(int radix) { return hasWhole(radix, 8); }
    public boolean hasNextShort(int radix) { return hasWhole(radix, 16); }
    public boolean hasNextInt(int radix) { return hasWhole(radix, 32); }
    public boolean hasNextLong(int radix) { return hasWhole(radix, 64); }
    public boolean hasNextFloat() { return hasNextDouble(); }
    public boolean hasNextDouble() { return hasMatch = real(peek()) != null; }
    public boolean hasNextBigInteger() { return hasNextBigInteger(radix); }
    public boolean hasNextBigInteger(int radix) { return hasMatch = peekWhole(radix) != null; }
    public boolean hasNextBigDecimal() { return hasMatch = decimal(peek()) != null; }

    public boolean nextBoolean() { return Boolean.parseBoolean(accepted(truth(expect()))); }
    public byte nextByte() { return nextByte(radix); }
    public short nextShort() { return nextShort(radix); }
    public int nextInt() { return nextInt(radix); }
    public long nextLong() { return nextLong(radix); }
    public byte nextByte(int radix) { return (byte) nextWhole(radix, 8); }
    public short nextShort(int radix) { return (short) nextWhole(radix, 16); }
    public int nextInt(int radix) { return (int) nextWhole(radix, 32); }
    public long nextLong(int radix) { return nextWhole(radix, 64); }
    public float nextFloat() { return Float.parseFloat(accepted(real(expect()))); }
    public double nextDouble() { return Double.parseDouble(accepted(real(expect()))); }
    public BigInteger nextBigInteger() { return nextBigInteger(radix); }
    public BigInteger nextBigInteger(int radix) { return new BigInteger(accepted(expectWhole(radix)), radix); }
    public BigDecimal nextBigDecimal() { return new BigDecimal(accepted(decimal(expect()))); }
}
