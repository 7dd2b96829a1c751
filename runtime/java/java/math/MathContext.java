package java.math;

import java.io.Serializable;

public final class MathContext implements Serializable {
    public static final MathContext UNLIMITED = new MathContext(0),
            DECIMAL32 = new MathContext(7, RoundingMode.HALF_EVEN),
            DECIMAL64 = new MathContext(16, RoundingMode.HALF_EVEN),
                    DECIMAL128 = new MathContext(34, RoundingMode.HALF_EVEN);

    final int precision;
    final RoundingMode mode;

    public MathContext(int precision) { this(precision, RoundingMode.HALF_UP); }

    public MathContext(int precision, RoundingMode mode) {
        if (precision < 0) throw new IllegalArgumentException("Digits < 0");
        if (mode == null) throw new NullPointerException("null RoundingMode");
        this.precision = precision;
        this.mode = mode;
    }

    public MathContext(String text) {
        this(Integer.parseInt(text.substring("precision=".length(), space(text))),
                RoundingMode.valueOf(text.substring(text.lastIndexOf('=') + 1)));
    }

    private static int space(String text) {
        int at = text.indexOf(" roundingMode=");
        if (at < 0 || !text.startsWith("precision=")) throw new IllegalArgumentException("bad string format");
        return at;
    }

    public int getPrecision() { return precision; }
    public RoundingMode getRoundingMode() { return mode; }

    public boolean equals(Object other) {
        return other instanceof MathContext that && precision == that.precision && mode == that.mode;
    }

    public int hashCode() { return precision + mode.hashCode() * 59; }
    public String toString() { return "precision=" + precision + " roundingMode=" + mode; }
}
