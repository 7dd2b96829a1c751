package java.util.regex;

import static java.util.regex.Program.WIDTH;

/** Runs a Program on a text. Its choices are on a stack of its own, so a long text cannot overflow the real one. */
final class Machine {
    /** In place of an end that a match must have. */
    static final int ANYWHERE = -1;

    private final Program program;
    CharSequence text;
    /** The characters of the text, if it is a string. */
    private char[] chars;
    final int[] registers;
    /**
     * Entries of three: a choice is an instruction, a position and a limit; an undoing is ~register and its old
     * value.
     */
    private int[] stack = new int[24];
    private int top;
    /** The bounds for matching, for looking around, and for anchors. */
    int to, lookFrom, lookTo, anchorFrom, anchorTo;
    /** Where the previous match ended. */
    int previous;
    boolean hitEnd, requiresEnd;

    Machine(Program program) {
        this.program = program;
        registers = new int[3 * (program.groups + 1) + 2 * program.loops];
    }

    void use(CharSequence text) {
        this.text = text;
        chars = text instanceof String ? ((String) text).value : null;
    }

    void clear() {
        for (int i = 0; i < registers.length; i++) registers[i] = -1;
    }

    /** Looks for a match that starts just here. */
    boolean matchAt(int start, int end) {
        top = 0;
        int found = run(0, start, to, end);
        if (found < 0) return false;
        registers[0] = start;
        registers[1] = found;
        return true;
    }

    private char charAt(int index) {
        char[] plain = chars;
        return plain != null ? plain[index] : text.charAt(index);
    }

    /** Gives -1 at the limit. */
    int codeAt(int index, int limit) {
        if (index >= limit) {
            hitEnd = true;
            return -1;
        }
        char first = charAt(index);
        return Character.isHighSurrogate(first) && index + 1 < limit ? Character.codePointAt(text, index) : first;
    }

    private void push(int where, int position, int limit) {
        int at = top;
        if (at == stack.length) System.arraycopy(stack, 0, stack = new int[2 * at], 0, at);
        int[] entries = stack;
        entries[at] = where;
        entries[at + 1] = position;
        entries[at + 2] = limit;
        top = at + 3;
    }

    private void set(int register, int value) {
        push(~register, registers[register], 0);
        registers[register] = value;
    }

    /** Gives where the match ends, or -1. On success its choices are dropped, so nothing can retry it. */
    private int run(int pc, int at, int limit, int end) {
        int[] code = program.code;
        int base = top, loops = 3 * (program.groups + 1);
        while (true) {
            int op = code[pc], a = code[pc + 1], next = pc + WIDTH;
            switch (op) {
                case Program.CHAR:
                    at = codeAt(at, limit) == a ? at + Character.charCount(a) : -1;
                    break;
                case Program.GREEDY_RUN:
                case Program.LAZY_RUN:
                    int least = code[pc + 2], more = code[pc + 3] - least, shortest = take(a, at, limit, least, true);
                    at = shortest < 0 || more == 0 || op == Program.LAZY_RUN ? shortest
                            : take(a, shortest, limit, more, false);
                    if (op == Program.LAZY_RUN ? at >= 0 && more > 0 : at > shortest) {
                        push(pc, at, op == Program.LAZY_RUN ? more : shortest);
                    }
                    break;
                case Program.FORK:
                    push(pc + a, at, -1);
                    break;
                case Program.JUMP:
                    next = pc + a;
                    break;
                case Program.OPEN:
                    set(3 * a + 2, at);
                    break;
                case Program.CLOSE:
                    set(3 * a, registers[3 * a + 2]);
                    set(3 * a + 1, at);
                    break;
                case Program.REFERENCE:
                    at = a > program.groups ? -1 : repeat(a, code[pc + 2], at, limit);
                    break;
                case Program.ANCHOR:
                    if (!isAnchored(a, code[pc + 2], at)) at = -1;
                    break;
                case Program.ENTER:
                    set(loops + 2 * a, 0);
                    break;
                case Program.GREEDY:
                case Program.LAZY:
                    int loop = loops + 2 * code[pc + 2], rounds = registers[loop];
                    // A round that matched nothing is the last, or there would be no end.
                    if (rounds >= code[pc + 4] || rounds > 0 && registers[loop + 1] == at) {
                        next = pc + a;
                    } else if (rounds >= code[pc + 3]) {
                        push(op == Program.LAZY ? next : pc + a, at, -1);
                        if (op == Program.LAZY) next = pc + a;
                    }
                    break;
                case Program.ROUND:
                    set(loops + 2 * a, registers[loops + 2 * a] + 1);
                    set(loops + 2 * a + 1, at);
                    break;
                case Program.ATOMIC:
                    at = run(next, at, limit, ANYWHERE);
                    next = pc + a;
                    break;
                case Program.AHEAD:
                case Program.BEHIND:
                    boolean mustMatch = code[pc + 2] == 1;
                    if (op == Program.AHEAD && !mustMatch && at >= lookTo) requiresEnd = true;
                    boolean isFound = op == Program.AHEAD ? run(next, at, lookTo, ANYWHERE) >= 0
                            : isBehind(next, at, code[pc + 3]);
                    if (isFound != mustMatch) at = -1;
                    next = pc + a;
                    break;
                default:
                    if (end == ANYWHERE || at == end) {
                        top = base;
                        return at;
                    }
                    at = -1;
            }
            while (at < 0) {
                if (top == base) return -1;
                int entry = top -= 3, where = stack[entry], bound = stack[entry + 2];
                if (where < 0) {
                    registers[~where] = stack[entry + 1];
                } else {
                    at = bound < 0 ? stack[entry + 1] : retry(where, stack[entry + 1], bound, limit);
                    next = bound < 0 ? where : where + WIDTH;
                }
            }
            pc = next;
        }
    }

    /** Takes up to this many characters of a set. If it must have them all and cannot, it gives -1. */
    private int take(int index, int at, int limit, int count, boolean needsAll) {
        CharSet set = program.sets[index];
        for (int code; count > 0 && (code = codeAt(at, limit)) >= 0 && set.has(code); count--) {
            at += Character.charCount(code);
        }
        return needsAll && count > 0 ? -1 : at;
    }

    /** A greedy run gives back a character, down to its bound. A lazy one takes another, as often as its bound says. */
    private int retry(int pc, int at, int bound, int limit) {
        if (program.code[pc] == Program.LAZY_RUN) {
            at = take(program.code[pc + 1], at, limit, 1, true);
            if (at >= 0 && bound > 1) push(pc, at, bound - 1);
        } else {
            at -= at - 1 > bound && Character.isLowSurrogate(charAt(at - 1))
                    && Character.isHighSurrogate(charAt(at - 2)) ? 2 : 1;
            if (at > bound) push(pc, at, bound);
        }
        return at;
    }

    private boolean isBehind(int pc, int at, int longest) {
        for (int start = at; start >= lookFrom && at - start <= longest; start--) {
            boolean hadHitEnd = hitEnd, isFound = run(pc, start, lookTo, at) >= 0;
            hitEnd = hadHitEnd;
            if (isFound) return true;
        }
        return false;
    }

    /** Matches again what a group matched. */
    private int repeat(int group, int flags, int at, int limit) {
        int start = registers[3 * group], end = registers[3 * group + 1];
        if (start < 0) return -1;
        if (at + end - start > limit) return codeAt(limit, limit);
        for (int i = start; i < end; i++) {
            char one = charAt(i), other = charAt(at++);
            boolean folds = (flags & Pattern.CASE_INSENSITIVE) != 0
                    && ((one | other) < 0x80 || (flags & Pattern.UNICODE_CASE) != 0);
            if (one != other && !(folds && CharSet.folded(one) == CharSet.folded(other))) return -1;
        }
        return at;
    }

    static boolean endsLine(char c, int flags) {
        return c == '\n' || (flags & Pattern.UNIX_LINES) == 0 && (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029);
    }

    private boolean isAnchored(int kind, int flags, int at) {
        boolean isMultiline = (flags & Pattern.MULTILINE) != 0 && (kind == '^' || kind == '$');
        if (kind == 'G') return at == previous;
        if (kind == 'b' || kind == 'B') {
            if (at >= lookTo) hitEnd = requiresEnd = true;
            boolean isAfterWord = at > lookFrom
                    && isInWord(at - Character.charCount(Character.codePointBefore(text, at)), flags);
            return (isAfterWord != (at < lookTo && isInWord(at, flags))) == (kind == 'b');
        }
        if (kind == 'A' || kind == '^' && !isMultiline) return at == anchorFrom;
        if (at >= anchorTo) {
            hitEnd = true;
            requiresEnd |= kind == '$' || kind == 'Z';
            return kind != '^';
        }
        if (kind == 'z') return false;
        if (isInsideBreak(at, flags)) return false;
        if (kind == '^') return at == anchorFrom || at > 0 && endsLine(charAt(at - 1), flags);
        if (!endsLine(charAt(at), flags)) return false;
        if (isMultiline) return true;
        boolean isLast = at + 1 == anchorTo || at + 2 == anchorTo && isInsideBreak(at + 1, flags);
        if (isLast) hitEnd = requiresEnd = true;
        return isLast;
    }

    /** Whether it is between a carriage return and its line feed. */
    private boolean isInsideBreak(int at, int flags) {
        return at > 0 && charAt(at) == '\n' && charAt(at - 1) == '\r' && (flags & Pattern.UNIX_LINES) == 0;
    }

    /** An accent belongs to the word of the letter that it is on. */
    private boolean isInWord(int at, int flags) {
        int code = Character.codePointAt(text, at);
        if ((flags & Pattern.UNICODE_CHARACTER_CLASS) != 0) return CharSet.predefined('w', true).has(code);
        if (code == '_') return true;
        while (code >= 0x300 && at > lookFrom && Character.getType(code) == Character.NON_SPACING_MARK) {
            code = charAt(--at);
        }
        return Character.isLetterOrDigit(code);
    }
}
