package java.util.regex;

import java.util.function.Function;
import java.util.stream.Stream;

public final class Matcher implements MatchResult {
    private Pattern pattern;
    private Machine machine;
    private CharSequence text;
    private int from, to;
    /**
     * The last match. The start is negative if the last attempt failed, and the end is then still that of the
     * last match.
     */
    private int start, end;
    private int appended;
    private boolean isTransparent, isAnchoring = true, hasEnded;

    Matcher(Pattern pattern, CharSequence text) {
        this.pattern = pattern;
        machine = new Machine(pattern.program);
        reset(text);
    }

    public Pattern pattern() { return pattern; }

    public Matcher usePattern(Pattern other) {
        if (other == null) throw new IllegalArgumentException("Pattern cannot be null");
        pattern = other;
        Machine old = machine;
        machine = new Machine(other.program);
        machine.hitEnd = old.hitEnd;
        machine.requiresEnd = old.requiresEnd;
        machine.use(text);
        machine.clear();
        return this;
    }

    public Matcher reset() {
        machine.clear();
        start = -1;
        from = end = appended = 0;
        to = text.length();
        hasEnded = false;
        return this;
    }

    public Matcher reset(CharSequence other) {
        machine.use(text = other);
        return reset();
    }

    public Matcher region(int begin, int limit) {
        if (begin < 0 || begin > text.length()) throw new IndexOutOfBoundsException("start");
        if (limit < 0 || limit > text.length()) throw new IndexOutOfBoundsException("end");
        if (begin > limit) throw new IndexOutOfBoundsException("start > end");
        reset();
        from = begin;
        to = limit;
        return this;
    }

    public int regionStart() { return from; }
    public int regionEnd() { return to; }
    public boolean hasTransparentBounds() { return isTransparent; }
    public boolean hasAnchoringBounds() { return isAnchoring; }
    public Matcher useTransparentBounds(boolean flag) { isTransparent = flag; return this; }
    public Matcher useAnchoringBounds(boolean flag) { isAnchoring = flag; return this; }
    public boolean hitEnd() { return machine.hitEnd; }
    public boolean requireEnd() { return machine.requiresEnd; }

    // Matching.

    public boolean matches() { return search(from, from, to); }

    public boolean lookingAt() { return search(from, from, Machine.ANYWHERE); }

    public boolean find() {
        int first = Math.max(start == end ? end + 1 : end, from);
        if (first > to) {
            for (int i = 0; i < machine.registers.length; i++) machine.registers[i] = -1;
            return false;
        }
        return findFrom(first);
    }

    public boolean find(int first) {
        if (first < 0 || first > text.length()) throw new IndexOutOfBoundsException("Illegal start index");
        return reset().findFrom(first);
    }

    private boolean findFrom(int first) {
        if (search(first, to, Machine.ANYWHERE)) return true;
        // More text could hold a match, unless one must be at the start.
        int[] code = pattern.program.code;
        boolean isAtStart = code[0] == Program.ANCHOR
                && (code[1] == 'A' || code[1] == '^' && (code[2] & Pattern.MULTILINE) == 0);
        machine.hitEnd |= !isAtStart;
        return false;
    }

    /** Tries each start from the first to the last. */
    private boolean search(int first, int last, int wantedEnd) {
        Machine machine = this.machine;
        machine.clear();
        machine.hitEnd = machine.requiresEnd = false;
        machine.to = to;
        machine.lookFrom = isTransparent ? 0 : from;
        machine.lookTo = isTransparent ? text.length() : to;
        machine.anchorFrom = isAnchoring ? from : 0;
        machine.anchorTo = isAnchoring ? to : text.length();
        machine.previous = hasEnded ? end : first;
        hasEnded = true;
        for (int at = first; at <= last; at += at < last ? Character.charCount(machine.codeAt(at, to)) : 1) {
            if (!machine.matchAt(at, wantedEnd)) continue;
            start = at;
            end = machine.registers[1];
            return true;
        }
        start = -1;
        return false;
    }

    // The last match.

    private int bound(int group, int side, String complaint) {
        if (start < 0) throw new IllegalStateException(complaint);
        if (group < 0 || group > groupCount()) throw new IndexOutOfBoundsException("No group " + group);
        return machine.registers[3 * group + side];
    }

    private int number(String name) {
        if (name == null) throw new NullPointerException("Group name");
        bound(0, 0, "No match found");
        int group = pattern.program.groupNamed(name);
        if (group < 0) throw new IllegalArgumentException("No group with name <" + name + ">");
        return group;
    }

    public int groupCount() { return pattern.program.groups; }
    public int start() { bound(0, 0, "No match available"); return start; }
    public int end() { bound(0, 1, "No match available"); return end; }
    public int start(int group) { return bound(group, 0, "No match available"); }
    public int end(int group) { return bound(group, 1, "No match available"); }
    public int start(String name) { return start(number(name)); }
    public int end(String name) { return end(number(name)); }
    public String group(String name) { return group(number(name)); }
    public String group() { return group(0); }

    public String group(int group) {
        int first = bound(group, 0, "No match found");
        return first < 0 ? null : part(first, end(group));
    }

    private String part(int begin, int limit) {
        return text instanceof String ? ((String) text).substring(begin, limit)
                : text.subSequence(begin, limit).toString();
    }

    public MatchResult toMatchResult() {
        Matcher copy = new Matcher(pattern, text.toString());
        System.arraycopy(machine.registers, 0, copy.machine.registers, 0, machine.registers.length);
        copy.start = start;
        copy.end = end;
        return copy;
    }

    public Stream<MatchResult> results() {
        return Stream.generate(() -> find() ? toMatchResult() : null).takeWhile(result -> result != null);
    }

    public String toString() {
        String last = start < 0 || group() == null ? "" : group();
        return "java.util.regex.Matcher[pattern=" + pattern + " region=" + from + "," + to + " lastmatch=" + last + "]";
    }

    // Replacing.

    public static String quoteReplacement(String text) { return text.replace("\\", "\\\\").replace("$", "\\$"); }

    /** The text since the last replacement, and then this one with its references filled in. */
    private String replaced(String replacement) {
        StringBuilder result = new StringBuilder().append(text, appended, start());
        for (int at = 0; at < replacement.length(); ) {
            char next = replacement.charAt(at++);
            if (next != '\\' && next != '$') {
                result.append(next);
            } else if (at == replacement.length()) {
                throw new IllegalArgumentException(
                        next == '$' ? "Illegal group reference: group index is missing"
                                : "character to be escaped is missing");
            } else if (next == '\\') {
                result.append(replacement.charAt(at++));
            } else {
                at = appendGroup(result, replacement, at);
            }
        }
        appended = end;
        return result.toString();
    }

    /** Reads the reference that follows a dollar sign, and gives where it ends. */
    private int appendGroup(StringBuilder result, String replacement, int at) {
        int group = replacement.charAt(at++) - '0';
        if (group == '{' - '0') {
            int close = replacement.indexOf('}', at);
            if (close < 0) throw new IllegalArgumentException("named capturing group is missing trailing '}'");
            if (close == at) throw new IllegalArgumentException("named capturing group has 0 length name");
            group = pattern.program.groupNamed(replacement.substring(at, close));
            if (group < 0) {
                throw new IllegalArgumentException("No group with name " + replacement.substring(at - 1, close + 1));
            }
            at = close + 1;
        } else {
            if (group < 0 || group > 9) throw new IllegalArgumentException("Illegal group reference");
            // A further digit belongs to it only if there is such a group.
            for (; at < replacement.length(); at++) {
                int digit = replacement.charAt(at) - '0';
                if (digit < 0 || digit > 9 || group * 10 + digit > groupCount()) break;
                group = group * 10 + digit;
            }
        }
        if (group(group) != null) result.append(group(group));
        return at;
    }

    public Matcher appendReplacement(StringBuilder result, String replacement) {
        result.append(replaced(replacement));
        return this;
    }

    public Matcher appendReplacement(StringBuffer result, String replacement) {
        result.append(replaced(replacement));
        return this;
    }

    public StringBuilder appendTail(StringBuilder result) { return result.append(part(appended, text.length())); }
    public StringBuffer appendTail(StringBuffer result) { return result.append(part(appended, text.length())); }

    public String replaceAll(String replacement) {
        if (!reset().find()) return text.toString();
        StringBuilder result = new StringBuilder();
        do result.append(replaced(replacement)); while (find());
        return appendTail(result).toString();
    }

    public String replaceAll(Function<MatchResult, String> replacer) {
        if (replacer == null) throw new NullPointerException();
        StringBuilder result = new StringBuilder();
        for (reset(); find(); ) result.append(replaced(replacer.apply(this)));
        return appendTail(result).toString();
    }

    public String replaceFirst(String replacement) {
        if (replacement == null) throw new NullPointerException("replacement");
        return reset().find() ? replaced(replacement) + part(end, text.length()) : text.toString();
    }

    public String replaceFirst(Function<MatchResult, String> replacer) {
        if (replacer == null) throw new NullPointerException();
        return reset().find() ? replaced(replacer.apply(this)) + part(end, text.length()) : text.toString();
    }
}
