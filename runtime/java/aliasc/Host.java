package aliasc;

/** What the library cannot say in Java. The compiler translates each call in place. */
public final class Host {
    public static native void putByte(int stream, int value);
    public static native void putInt(int stream, long value);
    public static native void flush(int stream);
    public static native int getByte();
    public static native void exit(int status);
    public static native int argumentCount();
    public static native int argumentByte(int argument, int index);

    /** Precision 0 asks for the fewest digits that identify a double, and -1 a float. */
    public static native long decimalDigits(double magnitude, int precision);
    public static native int decimalExponent(double magnitude, int precision);
    public static native double fromDecimal(long digits, int exponent);
    public static native double pow(double base, double exponent);

    /** All the literals of the program, which must also make an array of strings itself. */
    public static native String[] literals();

    /** An array of the same run-time type as the model. The length must not be negative. */
    public static native Object[] newArrayLike(Object[] model, int length);
}
