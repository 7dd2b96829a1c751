package aliasc;

import java.math.RoundingMode;

public final class Rounding {
    /** Whether an inexact number goes away from zero. The side is the sign of what is dropped, less one half. */
    public static boolean goesUp(RoundingMode mode, boolean isNegative, boolean isOdd, int side) {
        return switch (mode) {
            case UP -> true;
            case DOWN -> false;
            case CEILING -> !isNegative;
            case FLOOR -> isNegative;
            case HALF_UP -> side >= 0;
            case HALF_DOWN -> side > 0;
            case HALF_EVEN -> side > 0 || side == 0 && isOdd;
            case UNNECESSARY -> throw new ArithmeticException("Rounding necessary");
        };
    }
}
