package aliasc;

/** An array's clone method, and the checks of System.arraycopy. */
public final class ArrayCopies {
    public static void checkRanges(String type, int fromLength, int start, int toLength, int at, int count) {
        if ((start | at | count) >= 0 && count <= fromLength - start && count <= toLength - at) return;
        String what = "length " + count + " is negative";
        if ((start | at) < 0 || count >= 0) {
            boolean isFirst = (start | at) < 0, isSource = isFirst ? start < 0 : count > fromLength - start;
            long index = (isSource ? start : at) + (isFirst ? 0L : count);
            what = (isFirst ? "" : "last ") + (isSource ? "source" : "destination") + " index " + index
                    + " out of bounds for " + type + "[" + (isSource ? fromLength : toLength) + "]";
        }
        throw new ArrayIndexOutOfBoundsException("arraycopy: " + what);
    }

    public static boolean[] duplicate(boolean[] array) {
        boolean[] copy = new boolean[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static byte[] duplicate(byte[] array) {
        byte[] copy = new byte[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static char[] duplicate(char[] array) {
        char[] copy = new char[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static short[] duplicate(short[] array) {
        short[] copy = new short[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static int[] duplicate(int[] array) {
        int[] copy = new int[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static long[] duplicate(long[] array) {
        long[] copy = new long[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static float[] duplicate(float[] array) {
        float[] copy = new float[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static double[] duplicate(double[] array) {
        double[] copy = new double[array.length];
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }

    public static Object[] duplicate(Object[] array) {
        Object[] copy = Host.newArrayLike(array, array.length);
        for (int i = 0; i < copy.length; i++) copy[i] = array[i];
        return copy;
    }
}
