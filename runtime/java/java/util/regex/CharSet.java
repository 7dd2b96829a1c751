package java.util.regex;

import aliasc.unicode.Properties;

/** A character class, as a tree of tests on a code point. */
final class CharSet {
    static final int RANGE = 0, ASCII_CASELESS = 1, CASELESS = 2, CATEGORIES = 3, PROPERTY = 4;
    private static final int UNION = 5, INTERSECTION = 6, COMPLEMENT = 7;

    /** The names of the general categories, in the order of their numbers. */
    private static final String CATEGORY_NAMES = "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf--CoCsPdPsPePcPoSmScSkSoPiPf";
    /** Pairs of first and last characters. */
    private static final String[] POSIX = {
        "Lower", "az", "Upper", "AZ", "ASCII", "\0\177", "Alpha", "azAZ", "Digit", "09", "Alnum", "azAZ09",
        "Punct", "!/:@[`{~", "Graph", "!~", "Print", " ~", "Blank", "  \t\t", "Cntrl", "\0\37\177\177",
        "XDigit", "09afAF", "Space", "  \t\r",
    };

    private final int kind, low, high;
    private CharSet left, right;
    /** What is known of each ASCII character: 1 if it is in the set, and -1 if it is not. */
    private byte[] known;

    CharSet(int kind, int low, int high) {
        this.kind = kind;
        this.low = low;
        this.high = high;
    }

    private CharSet with(int kind, CharSet other) {
        CharSet result = new CharSet(kind, 0, 0);
        result.left = this;
        result.right = other;
        return result;
    }

    /** The first may be null, for the empty set. */
    static CharSet union(CharSet one, CharSet other) { return one == null ? other : one.with(UNION, other); }

    CharSet and(CharSet other) { return with(INTERSECTION, other); }

    CharSet complement() { return with(COMPLEMENT, null); }

    static CharSet ranges(String pairs) {
        CharSet set = null;
        for (int i = 0; i < pairs.length(); i += 2) {
            set = union(set, new CharSet(RANGE, pairs.charAt(i), pairs.charAt(i + 1)));
        }
        return set;
    }

    boolean has(int code) {
        if (code >= 0x80) return test(code);
        byte[] answers = known == null ? known = new byte[0x80] : known;
        int answer = answers[code];
        return (answer != 0 ? answer : (answers[code] = (byte) (test(code) ? 1 : -1))) > 0;
    }

    private boolean test(int code) {
        switch (kind) {
            case RANGE: return spans(code);
            case ASCII_CASELESS: return spans(code) || code < 0x80 && Character.isLetter(code) && spans(code ^ 32);
            case CASELESS: return spans(code) || spans(Character.toUpperCase(code)) || spans(folded(code));
            case CATEGORIES: return Properties.isIn(code, low);
            case PROPERTY: return Properties.has(code, low);
            case UNION: return right.test(code) || left.test(code);
            case INTERSECTION: return left.test(code) && right.test(code);
            default: return !left.test(code);
        }
    }

    private boolean spans(int code) { return code >= low && code <= high; }

    static int folded(int code) { return Character.toLowerCase(Character.toUpperCase(code)); }

    /** The class of an escape such as \d, given its letter in lower case, or null. */
    static CharSet predefined(int letter, boolean isUnicode) {
        switch (letter) {
            case 'd': return isUnicode ? category("Nd") : ranges("09");
            case 's': return isUnicode ? union(ranges("\t\r\205\205"), category("Z")) : ranges("  \t\r");
            case 'h': return union(ranges("\t\t\u180e\u180e"), category("Zs"));
            case 'v': return ranges("\n\r\205\205\u2028\u2029");
            case 'w':
                if (!isUnicode) return ranges("azAZ09__");
                return union(union(property(Properties.ALPHABETIC), ranges("\u200c\u200d")), category("M Nd Pc"));
            default: return null;
        }
    }

    private static CharSet property(int bits) { return new CharSet(PROPERTY, bits, 0); }

    /** Names, with spaces between them, of categories or of their first letters. Null if there is none such. */
    private static CharSet category(String names) {
        int bits = 0;
        for (int i = 0; i < CATEGORY_NAMES.length(); i += 2) {
            String name = CATEGORY_NAMES.substring(i, i + 2), list = " " + names + " ";
            if (list.contains(" " + name + " ") || list.contains(" " + name.charAt(0) + " ")) bits |= 1 << i / 2;
        }
        return bits == 0 ? null : new CharSet(CATEGORIES, bits, 0);
    }

    /** The class of \p{name}, or null. */
    static CharSet named(String name, boolean ignoresCase, boolean isUnicode) {
        if (name.startsWith("gc=") || name.startsWith("general_category=")) {
            name = name.substring(name.indexOf('=') + 1);
        }
        if (name.startsWith("Is")) {
            name = name.substring(2);
            isUnicode = true;
        }
        CharSet set = isUnicode || name.startsWith("java") ? unicode(name, ignoresCase) : null;
        if (set != null) return set;
        if (ignoresCase && (name.equals("Lower") || name.equals("Upper"))) name = "Alpha";
        for (int i = 0; i < POSIX.length; i += 2) {
            if (POSIX[i].equals(name)) return ranges(POSIX[i + 1]);
        }
        if (name.equals("LC") || ignoresCase && name.length() == 2 && "Lu Ll Lt".contains(name)) {
            return category("Lu Ll Lt");
        }
        return name.length() > 2 ? null : name.equals("LD") ? category("L Nd") : category(name);
    }

    private static CharSet unicode(String name, boolean ignoresCase) {
        String key = name.startsWith("java") ? name : name.toUpperCase();
        CharSet cased = union(property(Properties.LOWER | Properties.UPPER), category("Lt"));
        if (isOneOf(key, "LOWER LOWERCASE javaLowerCase")) return ignoresCase ? cased : property(Properties.LOWER);
        if (isOneOf(key, "UPPER UPPERCASE javaUpperCase")) return ignoresCase ? cased : property(Properties.UPPER);
        if (isOneOf(key, "TITLECASE javaTitleCase")) return ignoresCase ? cased : category("Lt");
        if (isOneOf(key, "ALPHA ALPHABETIC javaAlphabetic")) return property(Properties.ALPHABETIC);
        if (isOneOf(key, "IDEOGRAPHIC javaIdeographic")) return property(Properties.IDEOGRAPHIC);
        if (isOneOf(key, "LETTER javaLetter")) return category("L");
        if (isOneOf(key, "DIGIT javaDigit")) return category("Nd");
        if (isOneOf(key, "ALNUM")) return union(property(Properties.ALPHABETIC), category("Nd"));
        if (isOneOf(key, "javaLetterOrDigit")) return category("L Nd");
        if (isOneOf(key, "PUNCT PUNCTUATION")) return category("P");
        if (isOneOf(key, "CNTRL CONTROL javaISOControl")) return category("Cc");
        if (isOneOf(key, "ASSIGNED javaDefined")) return category("Cn").complement();
        if (isOneOf(key, "SPACE WHITE_SPACE WHITESPACE")) return predefined('s', true);
        if (isOneOf(key, "WORD")) return predefined('w', true);
        if (isOneOf(key, "BLANK")) return union(ranges("\t\t"), category("Zs"));
        if (isOneOf(key, "GRAPH")) return category("Z Cc Cs Cn").complement();
        if (isOneOf(key, "PRINT")) return category("Zl Zp Cc Cs Cn").complement();
        if (isOneOf(key, "XDIGIT HEX_DIGIT HEXDIGIT")) {
            return union(category("Nd"), ranges("afAF\uff21\uff26\uff41\uff46"));
        }
        if (isOneOf(key, "javaSpaceChar")) return category("Z");
        if (isOneOf(key, "javaJavaIdentifierStart")) return category("L Nl Sc Pc");
        if (isOneOf(key, "javaJavaIdentifierPart")) {
            return union(category("L Nl Sc Pc Nd Mn Mc Cf"), ranges("\0\b\16\33\177\237"));
        }
        if (!key.equals("javaWhitespace")) return null;
        return union(category("Z").and(ranges("\240\240\u2007\u2007\u202f\u202f").complement()), ranges("\t\r\34\37"));
    }

    private static boolean isOneOf(String key, String keys) { return (" " + keys + " ").contains(" " + key + " "); }
}
