package java.text;

import aliasc.format.Locales;
import java.io.Serializable;
import java.util.Locale;

public class DecimalFormatSymbols implements Cloneable, Serializable {
    char point, separator, moneyPoint, moneySeparator, zero = '0', minus = '-', percent = '%', perMill = '\u2030';
    String currency, exponent = "E", infinity = "\u221e", notANumber = "NaN";

    public DecimalFormatSymbols() { this(Locale.getDefault()); }

    public DecimalFormatSymbols(Locale locale) {
        Locales conventions = Locales.of(locale);
        point = moneyPoint = conventions.point;
        separator = moneySeparator = conventions.separator;
        currency = conventions.currencySymbol();
    }

    public static DecimalFormatSymbols getInstance() { return new DecimalFormatSymbols(); }
    public static DecimalFormatSymbols getInstance(Locale locale) { return new DecimalFormatSymbols(locale); }

    public char getDecimalSeparator() { return point; }
    public char getGroupingSeparator() { return separator; }
    public char getMonetaryDecimalSeparator() { return moneyPoint; }
    public char getMonetaryGroupingSeparator() { return moneySeparator; }
    public char getZeroDigit() { return zero; }
    public char getMinusSign() { return minus; }
    public char getPercent() { return percent; }
    public char getPerMill() { return perMill; }
    public String getCurrencySymbol() { return currency; }
    public String getExponentSeparator() { return exponent; }
    public String getInfinity() { return infinity; }
    public String getNaN() { return notANumber; }

    public void setDecimalSeparator(char sign) { point = sign; }
    public void setGroupingSeparator(char sign) { separator = sign; }
    public void setMonetaryDecimalSeparator(char sign) { moneyPoint = sign; }
    public void setMonetaryGroupingSeparator(char sign) { moneySeparator = sign; }
    public void setZeroDigit(char sign) { zero = sign; }
    public void setMinusSign(char sign) { minus = sign; }
    public void setPercent(char sign) { percent = sign; }
    public void setPerMill(char sign) { perMill = sign; }
    public void setCurrencySymbol(String text) { currency = text; }
    public void setExponentSeparator(String text) { exponent = text.toString(); }
    public void setInfinity(String text) { infinity = text; }
    public void setNaN(String text) { notANumber = text; }

    private String all() {
        return "" + point + separator + moneyPoint + moneySeparator + zero + minus + percent + perMill
                + currency + "\0" + exponent + "\0" + infinity + "\0" + notANumber;
    }

    public boolean equals(Object other) {
        return other instanceof DecimalFormatSymbols that && all().equals(that.all());
    }

    public int hashCode() { return all().hashCode(); }

    public Object clone() {
        try {
            return super.clone();
        } catch (CloneNotSupportedException impossible) {
            return null;
        }
    }
}
