package java.util.regex;

/**
 * A compiled pattern: instructions for a backtracking machine. Each takes WIDTH ints, and a target is
 * counted from its own instruction, so that the parser can put a loop around code that it has written.
 *
 * A group has three registers: its start, its end, and where it was last entered. A loop has two: how
 * many rounds it has begun, and where the last one began.
 */
final class Program {
    static final int WIDTH = 5, UNBOUNDED = Integer.MAX_VALUE;

    // The instructions, with their operands.
    static final int CHAR = 0;       // code point
    static final int GREEDY_RUN = 1; // set, least, most: takes the most characters first
    static final int LAZY_RUN = 2;   // set, least, most
    static final int FORK = 3;       // target: goes on, and tries the target if that fails
    static final int JUMP = 4;       // target
    static final int OPEN = 5;       // group
    static final int CLOSE = 6;      // group
    static final int REFERENCE = 7;  // group, flags
    static final int ANCHOR = 8;     // its letter or sign in the pattern, flags
    static final int ENTER = 9;      // loop
    static final int GREEDY = 10;    // target after the loop, loop, least, most
    static final int LAZY = 11;      // target after the loop, loop, least, most
    static final int ROUND = 12;     // loop
    static final int ATOMIC = 13;    // target after the part, which ends in ACCEPT
    static final int AHEAD = 14;     // target after the part, 1 if it must match
    static final int BEHIND = 15;    // target after the part, 1 if it must match, its greatest length
    static final int ACCEPT = 16;

    int[] code = new int[8 * WIDTH];
    int length, groups, loops;
    CharSet[] sets = new CharSet[0];
    /** For each group, or null. The whole match is group zero. */
    String[] names = {null};

    void add(int op, int a, int b, int c) { insert(length, op, a, b, c, 0); }

    void insert(int at, int op, int a, int b, int c, int d) {
        int[] old = code;
        if (length == old.length) System.arraycopy(old, 0, code = new int[2 * length], 0, at);
        System.arraycopy(old, at, code, at + WIDTH, length - at);
        length += WIDTH;
        code[at] = op;
        code[at + 1] = a;
        code[at + 2] = b;
        code[at + 3] = c;
        code[at + 4] = d;
    }

    /** Makes an instruction's target the next one to be added. */
    void land(int at) { code[at + 1] = length - at; }

    void add(CharSet set) {
        CharSet[] more = new CharSet[sets.length + 1];
        for (int i = 0; i < sets.length; i++) more[i] = sets[i];
        more[sets.length] = set;
        add(GREEDY_RUN, sets.length, 1, 1);
        sets = more;
    }

    int addGroup(String name) {
        String[] more = new String[++groups + 1];
        for (int i = 0; i < groups; i++) more[i] = names[i];
        more[groups] = name;
        names = more;
        return groups;
    }

    /** Gives -1 if there is none. */
    int groupNamed(String name) {
        for (int i = 1; i <= groups; i++) {
            if (name.equals(names[i])) return i;
        }
        return -1;
    }
}
