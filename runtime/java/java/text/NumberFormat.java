package java.text;

import aliasc.format.Locales;
import java.math.RoundingMode;
import java.util.Locale;

public abstract class NumberFormat extends Format {
    int leastWhole = 1, mostWhole = Integer.MAX_VALUE, leastFraction, mostFraction = 3;
    boolean usesGrouping, parsesWholeOnly;

    NumberFormat() {}

    public static NumberFormat getInstance() { return getInstance(Locale.getDefault()); }
    public static NumberFormat getNumberInstance() { return getInstance(); }
    public static NumberFormat getIntegerInstance() { return getIntegerInstance(Locale.getDefault()); }
    public static NumberFormat getPercentInstance() { return getPercentInstance(Locale.getDefault()); }
    public static NumberFormat getCurrencyInstance() { return getCurrencyInstance(Locale.getDefault()); }
    public static NumberFormat getInstance(Locale locale) { return of("#,##0.###", locale); }
    public static NumberFormat getNumberInstance(Locale locale) { return getInstance(locale); }

    public static NumberFormat getPercentInstance(Locale locale) {
        return of(Locales.of(locale).percentPattern(), locale);
    }

    public static NumberFormat getCurrencyInstance(Locale locale) {
        return of(Locales.of(locale).currencyPattern(), locale);
    }

    public static NumberFormat getIntegerInstance(Locale locale) {
        NumberFormat format = of("#,##0", locale);
        format.parsesWholeOnly = true;
        return format;
    }

    private static NumberFormat of(String pattern, Locale locale) {
        return new DecimalFormat(pattern, new DecimalFormatSymbols(locale));
    }

    public abstract String format(double number);
    public abstract String format(long number);
    public abstract Number parse(String text, ParsePosition position);
    public abstract RoundingMode getRoundingMode();
    public abstract void setRoundingMode(RoundingMode mode);

    public final Object parseObject(String text, ParsePosition position) { return parse(text, position); }

    public Number parse(String text) throws ParseException {
        ParsePosition position = new ParsePosition(0);
        Number number = parse(text, position);
        if (position.getIndex() == 0) {
            throw new ParseException("Unparseable number: \"" + text + "\"", position.getErrorIndex());
        }
        return number;
    }

    public boolean isGroupingUsed() { return usesGrouping; }
    public void setGroupingUsed(boolean flag) { usesGrouping = flag; }
    public boolean isParseIntegerOnly() { return parsesWholeOnly; }
    public void setParseIntegerOnly(boolean flag) { parsesWholeOnly = flag; }
    public int getMinimumIntegerDigits() { return leastWhole; }
    public int getMaximumIntegerDigits() { return mostWhole; }
    public int getMinimumFractionDigits() { return leastFraction; }
    public int getMaximumFractionDigits() { return mostFraction; }
    public void setMinimumIntegerDigits(int count) { mostWhole = Math.max(mostWhole, leastWhole = Math.max(count, 0)); }

    public void setMaximumIntegerDigits(int count) {
        leastWhole = Math.min(leastWhole, mostWhole = Math.max(count, 0));
    }

    public void setMinimumFractionDigits(int count) {
        mostFraction = Math.max(mostFraction, leastFraction = Math.max(count, 0));
    }

    public void setMaximumFractionDigits(int count) {
        leastFraction = Math.min(leastFraction, mostFraction = Math.max(count, 0));
    }
}
