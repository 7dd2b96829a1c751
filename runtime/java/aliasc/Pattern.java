package aliasc;

/** Regular expressions without groups or counts, matched by backtracking. */
public final class Pattern {
    private final char[] pattern;
    private char[] text;
    private boolean mustReachEnd;
    /** The bounds of the last match. */
    private int start, end;

    public Pattern(String source) {
        pattern = source.value;
        for (int at = 0; at < pattern.length; at = afterAtom(at)) {
            if ("(){".indexOf(pattern[at]) >= 0 || isRepeat(at) && (at == 0 || isRepeat(afterAtom(at)))) {
                throw refusal();
            }
        }
    }

    private RuntimeException refusal() {
        return new UnsupportedOperationException("not supported: the regular expression " + new String(pattern));
    }

    private boolean isRepeat(int at) {
        return at < pattern.length && "*+?".indexOf(pattern[at]) >= 0;
    }

    private int afterAtom(int at) {
        if (pattern[at] == '\\' && at + 1 == pattern.length) throw refusal();
        if (pattern[at] != '[') return pattern[at] == '\\' ? at + 2 : at + 1;
        for (at++; at < pattern.length && pattern[at] != '[' && pattern[at] != '&'; at = afterAtom(at)) {
            if (pattern[at] == ']') return at + 1;
        }
        throw refusal();
    }

    /** For a character or an escape. */
    private boolean singleAccepts(int at, char c) {
        if (pattern[at] != '\\') return pattern[at] == c;
        char name = pattern[at + 1];
        switch (name) {
            case 'd': case 'D': return Character.isDigit(c) == (name == 'd');
            case 's': case 'S': return (c == ' ' || c >= '\t' && c <= '\r') == (name == 's');
            case 'w': case 'W': return (c == '_' || Character.digit(c, 36) >= 0) == (name == 'w');
            case 'n': return c == '\n';
            case 'r': return c == '\r';
            case 't': return c == '\t';
            default:
                if (Character.isLetterOrDigit(name)) throw refusal();
                return c == name;
        }
    }

    private boolean accepts(int at, char c) {
        if (pattern[at] == '.') return c != '\n' && c != '\r';
        if (pattern[at] != '[') return singleAccepts(at, c);
        boolean isNegated = pattern[at + 1] == '^';
        for (at += isNegated ? 2 : 1; pattern[at] != ']'; ) {
            boolean isRange = pattern[at] != '\\' && pattern[at + 1] == '-' && pattern[at + 2] != ']';
            if (isRange ? c >= pattern[at] && c <= pattern[at + 2] : singleAccepts(at, c)) return !isNegated;
            at = afterAtom(isRange ? at + 2 : at);
        }
        return isNegated;
    }

    /** Matches the rest of one alternative, and sets end if it can. */
    private boolean matchRest(int at, int position) {
        if (at == pattern.length || pattern[at] == '|') {
            end = position;
            return !mustReachEnd || position == text.length;
        }
        if (pattern[at] == '^') return position == 0 && matchRest(at + 1, position);
        if (pattern[at] == '$') {
            boolean isAtEnd = position == text.length || position == text.length - 1 && text[position] == '\n';
            return isAtEnd && matchRest(at + 1, position);
        }
        int next = afterAtom(at), count = 0;
        char repeat = isRepeat(next) ? pattern[next++] : '1';
        int least = repeat == '1' || repeat == '+' ? 1 : 0, most = repeat == '1' || repeat == '?' ? 1 : text.length;
        while (count < most && position + count < text.length && accepts(at, text[position + count])) count++;
        for (; count >= least; count--) if (matchRest(next, position + count)) return true;
        return false;
    }

    private boolean matchAt(int position) {
        if (matchRest(0, position)) return true;
        for (int at = 0; at < pattern.length; at = afterAtom(at)) {
            if (pattern[at] == '|' && matchRest(at + 1, position)) return true;
        }
        return false;
    }

    private void restart(char[] subject) {
        text = subject;
        start = -1;
        end = 0;
    }

    /** The search goes on after the last match, and one character later if that was empty. */
    private boolean findNext() {
        for (start = end == start ? end + 1 : end; start <= text.length; start++) if (matchAt(start)) return true;
        return false;
    }

    public boolean matchesAll(char[] subject) {
        restart(subject);
        mustReachEnd = true;
        return matchAt(0);
    }

    public String[] split(String subject, int limit) {
        restart(subject.value);
        String[] parts = new String[text.length + 2];
        int count = 0, from = 0;
        while (count != limit - 1 && findNext()) {
            if (end > 0) parts[count++] = subject.substring(from, start);
            from = end;
        }
        parts[count++] = subject.substring(from);
        while (limit == 0 && from > 0 && count > 0 && parts[count - 1].isEmpty()) count--;
        String[] exact = new String[count];
        while (--count >= 0) exact[count] = parts[count];
        return exact;
    }

    public String replace(String subject, String replacement) {
        if (replacement.indexOf('$') >= 0 || replacement.indexOf('\\') >= 0) throw refusal();
        restart(subject.value);
        StringBuilder result = new StringBuilder();
        int from = 0;
        for (; findNext(); from = end) result.append(subject.substring(from, start)).append(replacement);
        return result.append(subject.substring(from)).toString();
    }
}
