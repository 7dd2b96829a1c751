package java.util.regex;

import static java.util.regex.Program.UNBOUNDED;
import static java.util.regex.Program.WIDTH;

/**
 * Compiles a pattern by recursive descent. A method that compiles part of it gives the greatest length
 * of that part's matches, which a look-behind needs.
 */
final class Parser {
    /** What escape gives in place of a code point, when it has left a class in escapedSet. */
    private static final int CLASS = -2, END = -1;

    private final String pattern, text;
    private final Program program = new Program();
    private int at;
    private CharSet escapedSet;
    int flags;

    Parser(String pattern, int flags) {
        this.pattern = pattern;
        this.flags = flags;
        text = has(Pattern.LITERAL) ? pattern : unquoted(pattern);
    }

    /** Gives a backslash to each sign between \Q and \E, and drops those two. */
    private static String unquoted(String pattern) {
        if (!pattern.contains("\\Q")) return pattern;
        StringBuilder text = new StringBuilder();
        boolean isQuoted = false;
        for (int i = 0; i < pattern.length(); i++) {
            char next = pattern.charAt(i);
            if (pattern.startsWith(isQuoted ? "\\E" : "\\Q", i)) {
                isQuoted = !isQuoted;
                i++;
            } else if (isQuoted) {
                text.append(isDigit(next) ? "\\x3" : next < 0x80 && !Character.isLetter(next) ? "\\" : "").append(next);
            } else {
                text.append(next);
                if (next == '\\' && ++i < pattern.length()) text.append(pattern.charAt(i));
            }
        }
        return text.toString();
    }

    Program compile() {
        if (has(Pattern.LITERAL)) while (at < text.length()) literal(takeRaw());
        else alternatives();
        if (at < text.length()) throw error("Unmatched closing ')'");
        program.add(Program.ACCEPT, 0, 0, 0);
        return program;
    }

    private PatternSyntaxException error(String description) {
        return new PatternSyntaxException(description, pattern, at - 1);
    }

    private boolean has(int flag) { return (flags & flag) != 0; }

    private static boolean isDigit(int c) { return c >= '0' && c <= '9'; }

    private int peekRaw() { return at < text.length() ? text.codePointAt(at) : END; }

    private int takeRaw() {
        int next = peekRaw();
        at += Character.charCount(next);
        return next;
    }

    private int peek() {
        for (boolean isComment = false; has(Pattern.COMMENTS) && at < text.length(); at++) {
            char next = text.charAt(at);
            isComment = next == '#' || isComment && !Machine.endsLine(next, flags);
            if (!isComment && next != ' ' && (next < '\t' || next > '\r')) break;
        }
        return peekRaw();
    }

    private int take() {
        peek();
        return takeRaw();
    }

    private boolean skip(int wanted) { return peek() == wanted && takeRaw() == wanted; }

    private int alternatives() {
        int start = program.length, longest = 0;
        while (peek() != END && peek() != '|' && peek() != ')') {
            longest = (int) Math.min((long) longest + term(), UNBOUNDED);
        }
        if (!skip('|')) return longest;
        program.insert(start, Program.FORK, 0, 0, 0, 0);
        int jump = program.length;
        program.add(Program.JUMP, 0, 0, 0);
        program.land(start);
        longest = Math.max(longest, alternatives());
        program.land(jump);
        return longest;
    }

    private int term() {
        int start = program.length, longest = atom(), sign = peek();
        if (longest < 0) return 0;
        if (sign != '*' && sign != '+' && sign != '?' && sign != '{') return longest;
        at++;
        int least = sign == '+' ? 1 : 0, most = sign == '?' ? 1 : UNBOUNDED;
        if (sign == '{') {
            if (!isDigit(peekRaw())) {
                at++;
                throw error("Illegal repetition");
            }
            least = number();
            most = !skip(',') ? least : isDigit(peek()) ? number() : UNBOUNDED;
            if (take() != '}') throw error("Unclosed counted closure");
            if (most < least) throw error("Illegal repetition range");
        }
        boolean isLazy = skip('?'), isPossessive = !isLazy && skip('+');
        if (isPossessive && program.length > start + WIDTH) enclose(start, Program.ATOMIC, 0, 0);
        repeat(start, least, most, isLazy);
        if (isPossessive) enclose(start, Program.ATOMIC, 0, 0);
        return (int) Math.min((long) longest * most, UNBOUNDED);
    }

    private int number() {
        long number = 0;
        while (isDigit(peek())) {
            if ((number = number * 10 + take() - '0') > UNBOUNDED) throw error("Illegal repetition range");
        }
        return (int) number;
    }

    private void repeat(int start, int least, int most, boolean isLazy) {
        boolean isSingle = program.length == start + WIDTH;
        if (isSingle && program.code[start] == Program.CHAR) {
            int code = program.code[start + 1];
            program.length = start;
            program.add(new CharSet(CharSet.RANGE, code, code));
        }
        int[] code = program.code;
        if (isSingle && code[start] == Program.GREEDY_RUN && code[start + 2] == 1 && code[start + 3] == 1) {
            if (isLazy) code[start] = Program.LAZY_RUN;
            code[start + 2] = least;
            code[start + 3] = most;
            return;
        }
        int loop = program.loops++, test = start + WIDTH;
        program.insert(start, Program.ROUND, loop, 0, 0, 0);
        program.insert(start, isLazy ? Program.LAZY : Program.GREEDY, 0, loop, least, most);
        program.insert(start, Program.ENTER, loop, 0, 0, 0);
        program.add(Program.JUMP, test - program.length, 0, 0);
        program.land(test);
    }

    /** Makes the code from the start a part that is matched by itself. */
    private void enclose(int start, int op, int mustMatch, int longest) {
        program.insert(start, op, 0, mustMatch, longest, 0);
        program.add(Program.ACCEPT, 0, 0, 0);
        program.land(start);
    }

    /** Gives -1 for a change of flags, which nothing can repeat. */
    private int atom() {
        // A count with nothing before it repeats nothing.
        if (peek() == '{') return 0;
        int next = take();
        switch (next) {
            case '(': return group();
            case '\\': return escapedAtom();
            case '*': case '+': case '?': throw error("Dangling meta character '" + (char) next + "'");
            case '^': case '$':
                program.add(Program.ANCHOR, next, flags, 0);
                return 0;
            case '[':
                program.add(bracketed());
                return 2;
            case '.':
                String ends = has(Pattern.UNIX_LINES) ? "\n\n" : "\n\n\r\r\205\205\u2028\u2029";
                program.add(has(Pattern.DOTALL) ? range(0, Character.MAX_CODE_POINT)
                        : CharSet.ranges(ends).complement());
                return 2;
            default: return literal(next);
        }
    }

    private int literal(int code) {
        if (!has(Pattern.CASE_INSENSITIVE)) program.add(Program.CHAR, code, 0, 0);
        else program.add(single(code));
        return 2;
    }

    private CharSet single(int code) {
        if (has(Pattern.CASE_INSENSITIVE) && has(Pattern.UNICODE_CASE)) code = CharSet.folded(code);
        return range(code, code);
    }

    private CharSet range(int low, int high) {
        int kind = has(Pattern.UNICODE_CASE) ? CharSet.CASELESS : CharSet.ASCII_CASELESS;
        return new CharSet(has(Pattern.CASE_INSENSITIVE) ? kind : CharSet.RANGE, low, high);
    }

    private int group() {
        int start = program.length, outerFlags = flags, kind = skip('?') ? takeRaw() : '(', group = 0;
        boolean isBehind = kind == '<' && (peek() == '=' || peek() == '!');
        if (isBehind) {
            kind = take();
        } else if (kind == '(' || kind == '<') {
            String name = kind == '<' ? name() : null;
            if (name != null && program.groupNamed(name) > 0) {
                throw error("Named capturing group <" + name + "> is already defined");
            }
            program.add(Program.OPEN, group = program.addGroup(name), 0, 0);
        } else if (":=!>".indexOf(kind) < 0) {
            if (changeFlags(kind) == ')') return -1;
            kind = ':';
        }
        int longest = alternatives();
        if (take() != ')') throw error("Unclosed group");
        flags = outerFlags;
        if (group > 0) program.add(Program.CLOSE, group, 0, 0);
        if (kind == '>') enclose(start, Program.ATOMIC, 0, 0);
        if (kind != '=' && kind != '!') return longest;
        enclose(start, isBehind ? Program.BEHIND : Program.AHEAD, kind == '=' ? 1 : 0, longest);
        return 0;
    }

    /** Gives the sign that ends them. */
    private int changeFlags(int next) {
        for (boolean isOff = false; next != ')' && next != ':'; next = take()) {
            int index = "dixm\0sucU".indexOf(next), flag = next == 'U' ? 1 << index | Pattern.UNICODE_CASE : 1 << index;
            if (next == '-' && !isOff) isOff = true;
            else if (index < 0 || next == 0) throw error("Unknown inline modifier");
            else flags = isOff ? flags & ~flag : flags | flag;
        }
        return next;
    }

    private String name() {
        int start = at, next = take();
        if (next >= 0x80 || !Character.isLetter(next)) {
            throw error("capturing group name does not start with a Latin letter");
        }
        while (next < 0x80 && Character.isLetterOrDigit(next)) next = take();
        if (next != '>') throw error("named capturing group is missing trailing '>'");
        return text.substring(start, at - 1);
    }

    private int escapedAtom() {
        int next = peekRaw();
        if ("bBAGzZ".indexOf(next) >= 0) {
            program.add(Program.ANCHOR, takeRaw(), flags, 0);
            return 0;
        }
        if (next == 'R') {
            at++;
            program.add(Program.FORK, 4 * WIDTH, 0, 0);
            program.add(Program.CHAR, '\r', 0, 0);
            program.add(Program.CHAR, '\n', 0, 0);
            program.add(Program.JUMP, 2 * WIDTH, 0, 0);
            program.add(CharSet.predefined('v', false));
            return 2;
        }
        if (next == 'k' || isDigit(next) && next != '0') {
            program.add(Program.REFERENCE, reference(), flags, 0);
            return UNBOUNDED;
        }
        int code = escape();
        if (code != CLASS) return literal(code);
        program.add(escapedSet);
        return 2;
    }

    private int reference() {
        int first = takeRaw(), group = first - '0';
        if (first == 'k') {
            if (take() != '<') throw error("\\k is not followed by '<' for named capturing group");
            String name = name();
            if (program.groupNamed(name) < 0) throw error("named capturing group <" + name + "> does not exist");
            return program.groupNamed(name);
        }
        // A further digit belongs to it only if there is such a group.
        while (isDigit(peek()) && group * 10 + peek() - '0' <= program.groups) group = group * 10 + take() - '0';
        return group;
    }

    /** Reads what follows a backslash, inside brackets or out. */
    private int escape() {
        int next = takeRaw(), named = "tnrfae".indexOf(next);
        if (next == END) throw error("Unescaped trailing backslash");
        if (named >= 0) return "\t\n\r\f\7\33".charAt(named);
        if (next >= 0x80 || !Character.isLetterOrDigit(next)) return next;
        if (next == '0') return octal();
        if (next == 'x') return hexadecimal();
        if (next == 'u') return unicode();
        if (next == 'c') {
            if (at == text.length()) throw error("Illegal control escape sequence");
            return take() ^ 64;
        }
        if (next == 'X' || next == 'N') {
            throw new UnsupportedOperationException("\\" + (char) next + " is not supported");
        }
        escapedSet = (next | 32) == 'p' ? property()
                : CharSet.predefined(next | 32, has(Pattern.UNICODE_CHARACTER_CLASS));
        if (escapedSet == null) throw error("Illegal/unsupported escape sequence");
        if (next < 'a') escapedSet = escapedSet.complement();
        return CLASS;
    }

    private int octal() {
        int code = take() - '0';
        if (code < 0 || code > 7) throw error("Illegal octal escape sequence");
        for (int more = code <= 3 ? 2 : 1; more > 0 && peek() >= '0' && peek() <= '7'; more--) {
            code = code * 8 + take() - '0';
        }
        return code;
    }

    private int hexDigits(int count, String kind) {
        int code = 0;
        for (; count > 0; count--) {
            int next = take();
            if (next >= 0x80 || Character.digit(next, 16) < 0) throw error("Illegal " + kind + " escape sequence");
            code = code * 16 + Character.digit(next, 16);
        }
        return code;
    }

    private int hexadecimal() {
        if (!skip('{')) return hexDigits(2, "hexadecimal");
        int code = 0;
        do {
            code = code * 16 + hexDigits(1, "hexadecimal");
            if (code > Character.MAX_CODE_POINT) throw error("Hexadecimal codepoint is too big");
        } while (!skip('}'));
        return code;
    }

    /** Two escapes that make a surrogate pair are one code point. */
    private int unicode() {
        char first = (char) hexDigits(4, "Unicode");
        int resume = at;
        if (Character.isHighSurrogate(first) && skip('\\') && skip('u')) {
            char second = (char) hexDigits(4, "Unicode");
            if (Character.isLowSurrogate(second)) return Character.toCodePoint(first, second);
        }
        at = resume;
        return first;
    }

    private CharSet property() {
        boolean isBraced = skip('{');
        int start = at, end = isBraced ? text.indexOf('}', at) : Math.min(at + 1, text.length());
        at = end < 0 ? text.length() + 1 : isBraced ? end + 1 : at + 1;
        if (end <= start) throw error(end < 0 ? "Unclosed character family" : "Empty character family");
        String name = text.substring(start, end);
        CharSet set = name.equals("Is") ? null
                : CharSet.named(name, has(Pattern.CASE_INSENSITIVE), has(Pattern.UNICODE_CHARACTER_CLASS));
        if (set != null) return set;
        if (name.startsWith("I") || name.contains("=")) {
            throw new UnsupportedOperationException("the script, block or property " + name + " is not supported");
        }
        throw error("Unknown character property name {" + name + "}");
    }

    /** Reads what follows an opening bracket. A closing bracket that comes first stands for itself. */
    private CharSet bracketed() {
        boolean isNegated = peekRaw() == '^' && takeRaw() == '^';
        CharSet common = null, members = null;
        while (peek() != ']' || common == null && members == null) {
            if (peek() == END) throw error("Unclosed character class");
            if (text.startsWith("&&", at)) {
                at += 2;
                if (members != null) common = common == null ? members : common.and(members);
                members = null;
            } else {
                members = CharSet.union(members, skip('[') ? bracketed() : member());
            }
        }
        at++;
        if (common != null) members = members == null ? common : common.and(members);
        return isNegated ? members.complement() : members;
    }

    private CharSet member() {
        int low = skip('\\') ? escape() : take();
        if (low == CLASS) return escapedSet;
        if (peek() != '-' || text.startsWith("-]", at) || text.startsWith("-[", at)) return single(low);
        at++;
        int high = skip('\\') ? escape() : take();
        if (high < low) throw error("Illegal character range");
        return range(low, high);
    }
}
