package java.util;

import aliasc.format.Locales;
import java.io.Serializable;

/** A language, a country and a variant. The default is US, whatever the host's is. */
public final class Locale implements Cloneable, Serializable {
    public static final Locale ROOT = known("", ""), ENGLISH = known("en", ""), FRENCH = known("fr", ""),
            GERMAN = known("de", ""), ITALIAN = known("it", ""), JAPANESE = known("ja", ""), KOREAN = known("ko", ""),
            CHINESE = known("zh", ""), US = known("en", "US"), UK = known("en", "GB"), CANADA = known("en", "CA"),
            CANADA_FRENCH = known("fr", "CA"), FRANCE = known("fr", "FR"), GERMANY = known("de", "DE"),
            ITALY = known("it", "IT"), JAPAN = known("ja", "JP"), KOREA = known("ko", "KR"), CHINA = known("zh", "CN"),
            TAIWAN = known("zh", "TW"), PRC = CHINA, SIMPLIFIED_CHINESE = CHINA, TRADITIONAL_CHINESE = TAIWAN;

    private String language, country, variant;

    private Locale() {}

    public Locale(String language) { this(language, "", ""); }

    public Locale(String language, String country) { this(language, country, ""); }

    public Locale(String language, String country, String variant) {
        this.language = shifted(language, 'A', 'a');
        this.country = shifted(country, 'a', 'A');
        this.variant = variant.toString();
    }

    /** Changes the case of ASCII letters only. */
    private static String shifted(String text, char from, char to) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= from && chars[i] < from + 26) chars[i] += to - from;
        }
        return new String(chars);
    }

    /** Whether it has from least to most characters, all in a range. Letters may be of either case. */
    private static boolean consistsOf(String text, char first, char last, int least, int most) {
        for (char next : shifted(text, 'A', 'a').toCharArray()) {
            if (next < first || next > last) return false;
        }
        return text.length() >= least && text.length() <= most;
    }

    private static boolean isLanguage(String text) { return consistsOf(text, 'a', 'z', 2, 8); }

    private static boolean isCountry(String text) {
        return consistsOf(text, 'a', 'z', 2, 2) || consistsOf(text, '0', '9', 3, 3);
    }

    private static Locale known(String language, String country) {
        Locale locale = new Locale();
        locale.language = language;
        locale.country = country;
        locale.variant = "";
        return locale;
    }

    public static Locale getDefault() { return Locales.chosen == null ? US : Locales.chosen.locale; }

    public static void setDefault(Locale locale) { Locales.chosen = Locales.of(locale); }

    /** A script and any extensions are left out. */
    public static Locale forLanguageTag(String tag) {
        StringTokenizer parts = new StringTokenizer(tag, "-");
        String language = parts.hasMoreTokens() ? parts.nextToken() : "";
        if (!isLanguage(language)) return ROOT;
        String country = parts.hasMoreTokens() ? parts.nextToken() : "";
        if (country.length() == 4) country = parts.hasMoreTokens() ? parts.nextToken() : "";
        return new Locale(language.equals("und") ? "" : language, isCountry(country)
                ? country : "");
    }

    public String getLanguage() { return language; }
    public String getCountry() { return country; }
    public String getVariant() { return variant; }
    public Object clone() { return new Locale(language, country, variant); }
    public int hashCode() { return (language.hashCode() * 31 * 31 + country.hashCode()) * 31 + variant.hashCode(); }

    public boolean equals(Object other) {
        return other instanceof Locale that && language.equals(that.language) && country.equals(that.country)
                && variant.equals(that.variant);
    }

    public String toLanguageTag() {
        return (isLanguage(language) ? language : "und") + (isCountry(country) ? "-" + country : "")
                + (consistsOf(variant, '0', 'z', 5, 8) ? "-" + variant : "");
    }

    public String toString() {
        if (language.isEmpty() && country.isEmpty()) return "";
        return variant.isEmpty() ? language + (country.isEmpty() ? "" : "_" + country)
                : language + "_" + country + "_" + variant;
    }
}
