package java.text;

import aliasc.Digits;
import aliasc.Rounding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

public class DecimalFormat extends NumberFormat {
    private static final char PER_MILL = '\u2030', CURRENCY = '\u00a4';
    private static final String SPECIAL = "0#,.;%-" + PER_MILL + CURRENCY;
    /** However many are asked for, a double or a long gets no more digits than these. */
    private static final int WHOLE_DIGITS = 309, FRACTION_DIGITS = 340;

    private DecimalFormatSymbols symbols;
    /** As a pattern writes them, with quotes. */
    private String prefix, suffix, negativePrefix, negativeSuffix;
    private int multiplier, groupSize;
    /** Zero unless the notation is scientific. */
    private int exponentDigits;
    private boolean showsPoint, isMoney, parsesBigDecimal;
    private RoundingMode mode = RoundingMode.HALF_EVEN;

    public DecimalFormat() { this("#,##0.###"); }

    public DecimalFormat(String pattern) { this(pattern, new DecimalFormatSymbols()); }

    public DecimalFormat(String pattern, DecimalFormatSymbols symbols) {
        this.symbols = (DecimalFormatSymbols) symbols.clone();
        apply(pattern);
    }

    // Patterns.

    public void applyPattern(String pattern) { apply(pattern); }

    private static IllegalArgumentException refusal(String what, String pattern) {
        return new IllegalArgumentException(what + " pattern \"" + pattern + "\"");
    }

    /** Where the first of these signs stands outside quotes, or the end. */
    private static int find(String pattern, int at, String signs) {
        for (boolean isQuoted = false; at < pattern.length(); at++) {
            if (pattern.charAt(at) == '\'') isQuoted = !isQuoted;
            else if (!isQuoted && signs.indexOf(pattern.charAt(at)) >= 0) break;
        }
        return at;
    }

    /** The prefix, the number and the suffix. As in Java, digits that stray into the suffix count for the number. */
    private static String[] split(String pattern) {
        int start = find(pattern, 0, "#0,.");
        StringBuilder number = new StringBuilder(), suffix = new StringBuilder();
        for (int at = start, next; at < pattern.length(); at = next + 1) {
            next = find(pattern, at, suffix.length() == 0 ? "#0,.E" : "#0,.");
            if (next > at && suffix.length() == 0) next = find(pattern, at, "#0,.");
            suffix.append(pattern, at, next);
            if (next < pattern.length()) number.append(pattern.charAt(next));
        }
        return new String[] {pattern.substring(0, start), number.toString(), suffix.toString()};
    }

    private void apply(String pattern) {
        int end = find(pattern, 0, ";");
        String[] parts = split(pattern.substring(0, end));
        if (end < pattern.length() && parts[1].isEmpty()) throw refusal("Unquoted special character ';' in", pattern);
        if ((pattern.length() - pattern.replace("'", "").length()) % 2 == 1) throw refusal("Malformed", pattern);
        readNumber(parts[1], pattern);
        prefix = parts[0];
        suffix = parts[2];
        String affixes = prefix + suffix, scalers = "%" + PER_MILL;
        int scaler = find(affixes, 0, scalers);
        if (find(affixes, scaler + 1, scalers) < affixes.length()) {
            throw refusal("Too many percent/per mille characters in", pattern);
        }
        multiplier = scaler == affixes.length() ? 1 : affixes.charAt(scaler) == '%' ? 100 : 1000;
        isMoney = find(affixes, 0, "" + CURRENCY) < affixes.length();
        if (end + 1 < pattern.length()) parts = split(pattern.substring(end + 1));
        boolean isSame = parts[0].equals(prefix) && parts[2].equals(suffix);
        negativePrefix = isSame ? "-" + prefix : parts[0];
        negativeSuffix = parts[2];
    }

    private void readNumber(String number, String pattern) {
        int mark = number.indexOf('E');
        String exponent = mark < 0 ? "" : number.substring(mark + 1);
        String mantissa = mark < 0 ? number : number.substring(0, mark);
        if (mark >= 0 && (exponent.isEmpty() || number.startsWith(".E") || !exponent.replace("0", "").isEmpty())) {
            throw refusal("Malformed exponential", pattern);
        }
        int dot = mantissa.indexOf('.'), comma = mantissa.lastIndexOf(',');
        int wholeEnd = dot < 0 ? mantissa.length() : dot;
        if (dot != mantissa.lastIndexOf('.')) throw refusal("Multiple decimal separators in", pattern);
        String whole = mantissa.substring(0, wholeEnd).replace(",", "");
        String fraction = dot < 0 ? "" : mantissa.substring(dot + 1);
        if (dot >= 0 && !mantissa.contains("0")) {
            // With no zero at all, the digit next to the point counts as one.
            if (!whole.isEmpty()) whole = whole.substring(1) + "0";
            else if (!fraction.isEmpty()) fraction = "0" + fraction.substring(1);
        }
        String digits = whole + fraction;
        if (digits.indexOf("#0", Math.max(digits.indexOf('0'), 0)) > digits.indexOf('0')) {
            throw refusal("Unexpected '0' in", pattern);
        }
        if (whole.contains("0#") || fraction.contains("#0") || comma >= 0 && comma >= wholeEnd - 1) {
            throw refusal("Malformed", pattern);
        }
        leastWhole = whole.replace("#", "").length();
        mostWhole = mark < 0 ? Integer.MAX_VALUE : whole.length();
        leastFraction = fraction.replace("#", "").length();
        mostFraction = pattern.isEmpty() ? Integer.MAX_VALUE : fraction.length();
        usesGrouping = comma >= 0 || pattern.isEmpty();
        groupSize = comma >= 0 ? wholeEnd - comma - 1 : pattern.isEmpty() ? 3 : 0;
        showsPoint = dot >= 0 && (whole.isEmpty() || fraction.isEmpty());
        exponentDigits = exponent.length();
    }

    public String toPattern() {
        StringBuilder number = new StringBuilder();
        for (int i = exponentDigits > 0 ? mostWhole : Math.max(groupSize, leastWhole) + 1; i > 0; i--) {
            if (number.length() > 0 && usesGrouping && groupSize > 0 && i % groupSize == 0) number.append(',');
            number.append(i <= leastWhole ? '0' : '#');
        }
        if (mostFraction > 0 || showsPoint) number.append('.');
        number.append("0".repeat(leastFraction));
        number.append("#".repeat(Math.max(Math.min(mostFraction, FRACTION_DIGITS) - leastFraction, 0)));
        if (exponentDigits > 0) number.append('E').append("0".repeat(exponentDigits));
        boolean isUsual = getNegativeSuffix().equals(getPositiveSuffix())
                && getNegativePrefix().equals(symbols.minus + getPositivePrefix());
        return prefix + number + suffix + (isUsual ? "" : ";" + negativePrefix + number + negativeSuffix);
    }

    private String expanded(String affix) {
        StringBuilder text = new StringBuilder();
        boolean isQuoted = false;
        for (int i = 0; i < affix.length(); i++) {
            char next = affix.charAt(i);
            if (!isQuoted && affix.startsWith("" + CURRENCY + CURRENCY, i)) {
                throw new UnsupportedOperationException("currency codes are not supported");
            }
            if (affix.startsWith("''", i)) text.append(affix.charAt(i++));
            else if (next == '\'') isQuoted = !isQuoted;
            else if (isQuoted) text.append(next);
            else if (next == CURRENCY) text.append(symbols.currency);
            else if (next == '%') text.append(symbols.percent);
            else if (next == PER_MILL) text.append(symbols.perMill);
            else text.append(next == '-' ? symbols.minus : next);
        }
        return text.toString();
    }

    private static String quoted(String text) {
        String doubled = text == null ? "" : text.replace("'", "''");
        return find(doubled, 0, SPECIAL) < doubled.length() ? "'" + doubled + "'" : doubled;
    }

    // Formatting.

    public final String format(long number) { return exactly("" + number, WHOLE_DIGITS, FRACTION_DIGITS); }

    public final String format(Object value) {
        if (value instanceof BigDecimal || value instanceof BigInteger) {
            return exactly(value.toString(), Integer.MAX_VALUE, Integer.MAX_VALUE);
        }
        if (value instanceof Long) return format(((Long) value).longValue());
        if (value instanceof Number) return format(((Number) value).doubleValue());
        throw new IllegalArgumentException("Cannot format given Object as a Number");
    }

    private String exactly(String number, int wholeCap, int fractionCap) {
        Digits digits = Digits.parse(number);
        digits.multiply(Math.abs((long) multiplier));
        return laidOut(!digits.isZero() && number.startsWith("-") != multiplier < 0, digits, digits, wholeCap,
                fractionCap);
    }

    public final String format(double number) {
        if (number != number) return symbols.notANumber;
        boolean isNegative = Double.doubleToRawLongBits(number) < 0 != multiplier < 0;
        double magnitude = Math.abs(number * multiplier);
        if (!Double.isFinite(magnitude)) return affixed(isNegative, symbols.infinity);
        return laidOut(isNegative, Digits.shortest(magnitude), Digits.exact(magnitude), WHOLE_DIGITS, FRACTION_DIGITS);
    }

    private String affixed(boolean isNegative, String text) {
        return expanded(isNegative ? negativePrefix : prefix) + text + expanded(isNegative ? negativeSuffix : suffix);
    }

    /** What looks like a tie in a double's usual digits is decided by its exact value. */
    private void round(Digits digits, Digits exact, long wanted, boolean isNegative) {
        if (digits.isZero() || wanted <= digits.lastPlace()) return;
        int place = (int) wanted, next = digits.digitAt(place - 1);
        int side = next != 5 ? next - 5 : digits.lastPlace() < place - 1 ? 1 : exact.compareTo(digits);
        if (mode == RoundingMode.UNNECESSARY) {
            throw new ArithmeticException(
                    "Rounding needed with the rounding mode being set to RoundingMode.UNNECESSARY");
        }
        // Java takes a number that starts more than one place further down for zero, in every mode.
        digits.cutAt(place, digits.leadingPlace() >= place - 1
                && Rounding.goesUp(mode, isNegative, digits.digitAt(place) % 2 == 1, side));
    }

    private String laidOut(boolean isNegative, Digits digits, Digits exact, int wholeCap, int fractionCap) {
        int leastWhole = Math.min(this.leastWhole, wholeCap), mostWhole = Math.min(this.mostWhole, wholeCap);
        int leastFraction = Math.min(this.leastFraction, fractionCap);
        int mostFraction = Math.min(this.mostFraction, fractionCap);
        boolean isScientific = exponentDigits > 0;
        long significant = Math.max((long) mostWhole + mostFraction, 1);
        round(digits, exact, isScientific ? digits.leadingPlace() + 1 - significant : -mostFraction, isNegative);
        int leading = digits.leadingPlace(), exponent = 0;
        int whole = Math.min(Math.max(digits.isZero() ? 0 : leading + 1, leastWhole), mostWhole);
        if (isScientific) {
            // With optional digits before the point, the exponent is a multiple of their number.
            boolean isStepped = mostWhole > 1 && mostWhole > leastWhole;
            whole = isStepped ? Math.floorMod(leading, mostWhole) + 1 : leastWhole;
            exponent = digits.isZero() ? 0 : leading + 1 - whole;
            digits.shift(-exponent);
            leastFraction = Math.max(leastWhole + leastFraction - whole, 0);
        }
        int fraction = Math.max(digits.isZero() ? 0 : -digits.lastPlace(), leastFraction);
        StringBuilder text = new StringBuilder();
        for (int place = (whole == 0 && fraction == 0 && !isScientific ? 1 : whole) - 1; place >= 0; place--) {
            text.append((char) (symbols.zero + (whole == 0 ? 0 : digits.digitAt(place))));
            boolean endsGroup = usesGrouping && !isScientific && groupSize > 0 && place > 0 && place % groupSize == 0;
            if (endsGroup) text.append(isMoney ? symbols.moneySeparator : symbols.separator);
        }
        if (fraction > 0 || showsPoint) text.append(isMoney ? symbols.moneyPoint : symbols.point);
        for (int place = -1; place >= -fraction; place--) text.append((char) (symbols.zero + digits.digitAt(place)));
        if (isScientific) {
            String power = "" + Math.abs(exponent);
            text.append(symbols.exponent).append(exponent < 0 ? "" + symbols.minus : "");
            for (int i = power.length() - Math.max(exponentDigits, power.length()); i < power.length(); i++) {
                text.append((char) (symbols.zero + (i < 0 ? 0 : power.charAt(i) - '0')));
            }
        }
        return affixed(isNegative, text.toString());
    }

    // Parsing.

    public Number parse(String text, ParsePosition position) {
        int start = position.getIndex();
        if (text.startsWith(symbols.notANumber, start)) {
            position.setIndex(start + symbols.notANumber.length());
            return Double.NaN;
        }
        // Of two affixes that fit, the longer wins. If they are as long, the other pair must decide.
        int positive = fit(text, start, prefix), negative = fit(text, start, negativePrefix);
        int at = start + Math.max(positive, negative);
        StringBuilder number = new StringBuilder();
        boolean isInfinite = at >= start && text.startsWith(symbols.infinity, at);
        int end = at < start ? -1 : isInfinite ? at + symbols.infinity.length() : scan(text, at, number);
        int positiveEnd = positive >= negative ? fit(text, end, suffix) : -1;
        int negativeEnd = negative >= positive ? fit(text, end, negativeSuffix) : -1;
        if (positiveEnd == negativeEnd) {
            position.setErrorIndex(end < 0 ? start : end);
            return null;
        }
        position.setIndex(end + Math.max(positiveEnd, negativeEnd));
        boolean isNegative = negativeEnd > positiveEnd;
        if (isInfinite) return isNegative == multiplier >= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        return value(isNegative ? "-" + number : number.toString());
    }

    /** The length of the affix if it stands here, or -1. */
    private int fit(String text, int at, String affix) {
        return text.startsWith(expanded(affix), at) ? expanded(affix).length() : -1;
    }

    /** Copies a number in plain form. Gives where it ends, or -1 if it has no digits. */
    private int scan(String text, int at, StringBuilder number) {
        boolean hasPoint = false;
        int end = at;
        for (; at < text.length(); at++) {
            char next = text.charAt(at);
            int digit = next >= symbols.zero && next <= symbols.zero + 9 ? next - symbols.zero
                    : Character.digit(next, 10);
            if (digit >= 0) {
                number.append(digit);
                end = at + 1;
            } else if (next == (isMoney ? symbols.moneyPoint : symbols.point) && !hasPoint && !parsesWholeOnly) {
                number.append('.');
                hasPoint = true;
                if (end == at) end++;
            } else if (next != (isMoney ? symbols.moneySeparator : symbols.separator) || !usesGrouping || hasPoint) {
                break;
            }
        }
        if (number.length() == (hasPoint ? 1 : 0)) return -1;
        if (!text.startsWith(symbols.exponent, at)) return end;
        at += symbols.exponent.length();
        boolean isNegative = text.startsWith("" + symbols.minus, at);
        int first = isNegative ? ++at : at, power = 0;
        for (; at < text.length() && Character.isDigit(text.charAt(at)); at++) {
            power = Math.min(power * 10 + Character.digit(text.charAt(at), 10), 1 << 27);
        }
        number.append('E').append(isNegative ? -power : power);
        return at == first ? end : at;
    }

    /** A Long if it is one exactly, and otherwise a Double. */
    private Number value(String number) {
        BigDecimal exact = new BigDecimal(number);
        if (parsesBigDecimal) return multiplier == 1 ? exact : unscaled(exact);
        if (exact.signum() == 0 && number.startsWith("-") && !parsesWholeOnly) return -0.0;
        double real = exact.doubleValue() / multiplier;
        if (multiplier == 0) return real;
        long whole = exact.longValue();
        if (exact.compareTo(BigDecimal.valueOf(whole)) == 0 && whole % multiplier == 0) return whole / multiplier;
        if (multiplier != 1 && (real == (long) real || parsesWholeOnly)) return (long) real;
        return real;
    }

    /** A quotient that never ends is rounded. */
    private BigDecimal unscaled(BigDecimal number) {
        try {
            return number.divide(BigDecimal.valueOf(multiplier));
        } catch (ArithmeticException endless) {
            return number.divide(BigDecimal.valueOf(multiplier), mode);
        }
    }

    // Settings.

    public DecimalFormatSymbols getDecimalFormatSymbols() { return (DecimalFormatSymbols) symbols.clone(); }
    public String getPositivePrefix() { return expanded(prefix); }
    public String getPositiveSuffix() { return expanded(suffix); }
    public String getNegativePrefix() { return expanded(negativePrefix); }
    public String getNegativeSuffix() { return expanded(negativeSuffix); }
    public int getMultiplier() { return multiplier; }
    public int getGroupingSize() { return groupSize; }
    public boolean isDecimalSeparatorAlwaysShown() { return showsPoint; }
    public boolean isParseBigDecimal() { return parsesBigDecimal; }
    public RoundingMode getRoundingMode() { return mode; }

    public void setDecimalFormatSymbols(DecimalFormatSymbols symbols) {
        this.symbols = (DecimalFormatSymbols) symbols.clone();
    }

    public void setPositivePrefix(String text) { prefix = quoted(text); }
    public void setPositiveSuffix(String text) { suffix = quoted(text); }
    public void setNegativePrefix(String text) { negativePrefix = quoted(text); }
    public void setNegativeSuffix(String text) { negativeSuffix = quoted(text); }
    public void setMultiplier(int multiplier) { this.multiplier = multiplier; }
    public void setDecimalSeparatorAlwaysShown(boolean flag) { showsPoint = flag; }
    public void setParseBigDecimal(boolean flag) { parsesBigDecimal = flag; }

    public void setRoundingMode(RoundingMode mode) {
        if (mode == null) throw new NullPointerException();
        this.mode = mode;
    }

    public void setGroupingSize(int size) {
        if (size < 0 || size > Byte.MAX_VALUE) {
            throw new IllegalArgumentException("newValue is out of valid range. value: " + size);
        }
        groupSize = size;
    }

    private String settings() {
        return toPattern() + mode + multiplier + " " + mostWhole + usesGrouping + parsesWholeOnly + parsesBigDecimal;
    }

    public boolean equals(Object other) {
        return other instanceof DecimalFormat that && settings().equals(that.settings())
                && symbols.equals(that.symbols);
    }

    public int hashCode() { return settings().hashCode(); }
}
