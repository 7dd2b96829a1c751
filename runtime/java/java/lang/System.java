package java.lang;

import aliasc.ArrayCopies;
import aliasc.Host;
import aliasc.Redirected;
import aliasc.StandardInput;
import aliasc.StandardOutput;
import aliasc.SystemProperties;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Properties;

/** The clocks and the identity hashes count calls, so every run of a program sees the same. */
public final class System {
    // The compiler supplies these three objects as static data.
    public static final StandardInput in = null;
    public static final StandardOutput out = null, err = null;

    private static long milliseconds;
    private static int hashes;

    private System() {}

    public static void setIn(InputStream stream) { Redirected.in = stream; }

    public static void setOut(PrintStream stream) { Redirected.out = stream; }

    public static void setErr(PrintStream stream) { Redirected.err = stream; }

    public static void exit(int status) { Host.exit(status); }

    public static void gc() {}

    public static void runFinalization() {}

    public static long currentTimeMillis() { return 1000000000000L + ++milliseconds; }

    public static long nanoTime() { return 1000000 * ++milliseconds; }

    public static int identityHashCode(Object object) {
        if (object == null) return 0;
        while (object.identityHash == 0) object.identityHash = ++hashes * 0x61c88647 >>> 1;
        return object.identityHash;
    }

    public static String lineSeparator() { return "\n"; }

    public static String getProperty(String name) { return SystemProperties.get(name); }

    public static String getProperty(String name, String otherwise) {
        String value = getProperty(name);
        return value == null ? otherwise : value;
    }

    public static String setProperty(String name, String value) {
        return (String) getProperties().setProperty(SystemProperties.checked(name), value);
    }

    public static String clearProperty(String name) {
        return (String) getProperties().remove(SystemProperties.checked(name));
    }

    public static Properties getProperties() { return SystemProperties.all(); }

    public static void setProperties(Properties properties) { SystemProperties.replace(properties); }

    /** The host's environment is out of reach. */
    public static Map<String, String> getenv() { return Map.of(); }

    public static String getenv(String name) {
        if (name == null) throw new NullPointerException();
        return null;
    }

    // An overload for each kind of array keeps the arguments from passing through Object, which
    // would cost type tests and would merge their types.

    public static void arraycopy(boolean[] from, int start, boolean[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("boolean", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(byte[] from, int start, byte[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("byte", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(char[] from, int start, char[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("char", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(short[] from, int start, short[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("short", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(int[] from, int start, int[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("int", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(long[] from, int start, long[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("long", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(float[] from, int start, float[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("float", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(double[] from, int start, double[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("double", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(Object[] from, int start, Object[] to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        ArrayCopies.checkRanges("object array", from.length, start, to.length, at, count);
        if (from == to && at > start) for (int i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
        else for (int i = 0; i < count; i++) to[at + i] = from[start + i];
    }

    public static void arraycopy(Object from, int start, Object to, int at, int count) {
        if (from == null || to == null) throw new NullPointerException();
        if (from instanceof boolean[] && to instanceof boolean[]) {
            arraycopy((boolean[]) from, start, (boolean[]) to, at, count);
        } else if (from instanceof byte[] && to instanceof byte[]) {
            arraycopy((byte[]) from, start, (byte[]) to, at, count);
        } else if (from instanceof char[] && to instanceof char[]) {
            arraycopy((char[]) from, start, (char[]) to, at, count);
        } else if (from instanceof short[] && to instanceof short[]) {
            arraycopy((short[]) from, start, (short[]) to, at, count);
        } else if (from instanceof int[] && to instanceof int[]) {
            arraycopy((int[]) from, start, (int[]) to, at, count);
        } else if (from instanceof long[] && to instanceof long[]) {
            arraycopy((long[]) from, start, (long[]) to, at, count);
        } else if (from instanceof float[] && to instanceof float[]) {
            arraycopy((float[]) from, start, (float[]) to, at, count);
        } else if (from instanceof double[] && to instanceof double[]) {
            arraycopy((double[]) from, start, (double[]) to, at, count);
        } else if (from instanceof Object[] && to instanceof Object[]) {
            arraycopy((Object[]) from, start, (Object[]) to, at, count);
        } else {
            throw new ArrayStoreException("arraycopy: type mismatch");
        }
    }
}
