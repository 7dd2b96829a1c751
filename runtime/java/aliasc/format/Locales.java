package aliasc.format;

import java.util.Locale;

/** How a locale writes numbers. */
public final class Locales {
    /**
     * A row has the locale, its decimal point and group separator, its currency's symbol, and its patterns for
     * percentages and for money. In those, n is the whole part, and an underscore is a space that never breaks.
     */
    private static final String TABLE = "\n"
            + " ., \u00a4 n% \u00a4_n.00\n" + "en ., \u00a4 n% \u00a4n.00\n" + "en_US ., $ n% \u00a4n.00\n"
            + "en_GB ., \u00a3 n% \u00a4n.00\n" + "en_CA ., $ n% \u00a4n.00\n" + "en_AU ., $ n% \u00a4n.00\n"
            + "en_IN ., \u20b9 n% \u00a4n.00\n" + "hi_IN ., \u20b9 n% \u00a4n.00\n"
            + "de ,. \u00a4 n_% n.00_\u00a4\n" + "de_DE ,. \u20ac n_% n.00_\u00a4\n"
            + "es ,. \u00a4 n_% n.00_\u00a4\n" + "es_ES ,. \u20ac n_% n.00_\u00a4\n" + "es_MX ., $ n_% \u00a4n.00\n"
            + "fr ,\u202f \u00a4 n_% n.00_\u00a4\n" + "fr_FR ,\u202f \u20ac n_% n.00_\u00a4\n"
            + "fr_CA ,_ $_CA n_% n.00_\u00a4\n"
            + "it ,. \u00a4 n% n.00_\u00a4\n" + "it_IT ,. \u20ac n% n.00_\u00a4\n"
            + "ja ., \u00a4 n% \u00a4n.00\n" + "ja_JP ., \uffe5 n% \u00a4n\n"
            + "ko ., \u00a4 n% \u00a4n.00\n" + "ko_KR ., \u20a9 n% \u00a4n\n"
            + "pl ,_ \u00a4 n% n.00_\u00a4\n" + "pl_PL ,_ z\u0142 n% n.00_\u00a4\n"
            + "pt ,. \u00a4 n% \u00a4_n.00\n" + "pt_BR ,. R$ n% \u00a4_n.00\n" + "pt_PT ,_ \u20ac n% n.00_\u00a4\n"
            + "ru ,_ \u00a4 n_% n.00_\u00a4\n" + "ru_RU ,_ \u20bd n_% n.00_\u00a4\n"
            + "tr ,. \u00a4 %n \u00a4n.00\n" + "tr_TR ,. \u20ba %n \u00a4n.00\n"
            + "zh ., \u00a4 n% \u00a4n.00\n" + "zh_CN ., \u00a5 n% \u00a4n.00\n" + "zh_TW ., $ n% \u00a4n.00\n";

    /** Null until a program sets the default locale, so that other programs compile none of this class. */
    public static Locales chosen;

    public final Locale locale;
    public final char point, separator;
    public final boolean isTurkic;
    private final String row;

    private Locales(Locale locale, String row) {
        this.locale = locale;
        this.row = row;
        point = cell(1).charAt(0);
        separator = cell(1).charAt(1);
        isTurkic = locale.getLanguage().equals("tr");
    }

    public static Locales of(Locale locale) {
        String name = locale.getLanguage() + (locale.getCountry().isEmpty() ? "" : "_" + locale.getCountry());
        int at = TABLE.indexOf("\n" + name + " ");
        if (at < 0) throw new UnsupportedOperationException("numbers in the locale " + name + " are not supported");
        return new Locales(locale, TABLE.substring(at + 1, TABLE.indexOf('\n', at + 1)) + " ");
    }

    private String cell(int index) {
        int start = 0;
        for (; index > 0; index--) start = row.indexOf(' ', start) + 1;
        return row.substring(start, row.indexOf(' ', start)).replace('_', '\u00a0');
    }

    public String currencySymbol() { return cell(2); }

    public String percentPattern() { return cell(3).replace("n", "#,##0"); }

    public String currencyPattern() { return cell(4).replace("n", "#,##0"); }
}
