package aliasc.unicode;

/** Changes of case beyond ASCII. */
public final class Cases {
    private static final char DOTTED_I = '\u0130', DOTLESS_I = '\u0131', DOT_ABOVE = '\u0307';
    private static final char SIGMA = '\u03a3', FINAL_SIGMA = '\u03c2';

    public static int upper(int code) { return Table.map(CaseTable.UPPER, code, code); }

    public static int lower(int code) { return Table.map(CaseTable.LOWER, code, code); }

    public static int title(int code) { return Table.map(CaseTable.TITLE, code, upper(code)); }

    public static String upper(String text, boolean isTurkic) {
        StringBuilder changed = new StringBuilder();
        for (int i = 0, code; i < text.length(); i += Character.charCount(code)) {
            code = text.codePointAt(i);
            if (isTurkic && code == 'i') changed.append(DOTTED_I);
            else if (code < 0xdf || !expand(code, changed)) changed.appendCodePoint(Character.toUpperCase(code));
        }
        return changed.toString();
    }

    /** A few letters have several in upper case. A record is the letter and up to three others. */
    private static boolean expand(int code, StringBuilder text) {
        String table = CaseTable.EXPANSIONS;
        for (int at = 0; at < table.length() && table.charAt(at) <= code; at += 4) {
            if (table.charAt(at) != code) continue;
            for (int i = at + 1; i < at + 4 && table.charAt(i) != 0; i++) text.append(table.charAt(i));
            return true;
        }
        return false;
    }

    public static String lower(String text, boolean isTurkic) {
        StringBuilder changed = new StringBuilder();
        for (int i = 0, code; i < text.length(); i += Character.charCount(code)) {
            code = text.codePointAt(i);
            if (isTurkic && code == 'I') {
                boolean hasDot = i + 1 < text.length() && text.charAt(i + 1) == DOT_ABOVE;
                changed.append(hasDot ? 'i' : DOTLESS_I);
                if (hasDot) i++;
            } else if (code == DOTTED_I && !isTurkic) {
                changed.append('i').append(DOT_ABOVE);
            } else if (code == SIGMA && hasCasedBeside(text, i, -1) && !hasCasedBeside(text, i, 1)) {
                changed.append(FINAL_SIGMA);
            } else {
                changed.appendCodePoint(Character.toLowerCase(code));
            }
        }
        return changed.toString();
    }

    /** Whether the word goes on in one direction to a letter that has a case. */
    private static boolean hasCasedBeside(String text, int index, int step) {
        for (int i = index + step; i >= 0 && i < text.length(); i += step) {
            char next = text.charAt(i);
            if (upper(next) != next || lower(next) != next || next == 0xdf) return true;
            boolean isMark = next >= 0x300 && next < 0x370;
            if (!isMark && next != '\'' && next != '.' && next != '-' && (next < '0' || next > '9')) break;
        }
        return false;
    }
}
