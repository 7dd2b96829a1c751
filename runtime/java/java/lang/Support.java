package java.lang;

import aliasc.Host;
import aliasc.Utf8;

/** What translated code calls where the source has no call. */
final class Support {
    static String[] arguments() {
        String[] arguments = new String[Host.argumentCount()];
        for (int i = 0; i < arguments.length; i++) {
            int length = 0;
            while (Host.argumentByte(i, length) >= 0) length++;
            byte[] bytes = new byte[length];
            for (int j = 0; j < length; j++) bytes[j] = (byte) Host.argumentByte(i, j);
            arguments[i] = Utf8.decode(bytes, 0, length);
        }
        return arguments;
    }

    /** One step of a switch on a string. Nothing has matched while found is negative. */
    static int firstMatch(String subject, String label, int number, int found) {
        return found < 0 && subject.hasSameChars(label) ? number : found;
    }

    static Enum<?> constantNamed(Enum<?>[] constants, String name, String type) {
        if (name == null) throw new NullPointerException("Name is null");
        for (Enum<?> constant : constants) {
            if (constant.name().equals(name)) return constant;
        }
        throw new IllegalArgumentException("No enum constant " + type + "." + name);
    }

    /** An exception keeps the first of the user's lines that it passes. */
    static void locate(Throwable thrown, String file, int line) {
        if (thrown.file == null) {
            thrown.file = file;
            thrown.line = line;
        }
    }

    static void uncaught(Throwable thrown) {
        System.err.print("Exception in thread \"main\" ");
        thrown.describe(System.err);
    }

    static Throwable initialiserFailed(Throwable cause) {
        if (cause instanceof Error) return cause;
        Throwable error = new ExceptionInInitializerError(cause);
        locate(error, cause.file, cause.line);
        return error;
    }

    static Throwable classUnusable(String name) {
        return new NoClassDefFoundError("Could not initialize class " + name);
    }

    static Throwable nullPointer() { return new NullPointerException(); }

    static Throwable outOfBounds(int index, int length) {
        return new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }

    static Throwable negativeSize(int length) {
        return new NegativeArraySizeException("" + length);
    }

    static Throwable badStore(Class<?> stored) { return new ArrayStoreException(stored.getName()); }

    static Throwable divisionByZero() { return new ArithmeticException("/ by zero"); }

    static Throwable badCast(Class<?> actual, String wanted) {
        return new ClassCastException("class " + actual.getName() + " cannot be cast to class " + wanted);
    }

    static Throwable stackOverflow() { return new StackOverflowError(); }
}
