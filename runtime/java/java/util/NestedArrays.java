package java.util;

/** Equality, hashing and printing that look inside the elements that are arrays. */
final class NestedArrays {
    private NestedArrays() {}

    static boolean areEqual(Object a, Object b) {
        if (a == b || a == null || b == null) return a == b;
        if (a instanceof boolean[] && b instanceof boolean[]) return Arrays.equals((boolean[]) a, (boolean[]) b);
        if (a instanceof byte[] && b instanceof byte[]) return Arrays.equals((byte[]) a, (byte[]) b);
        if (a instanceof char[] && b instanceof char[]) return Arrays.equals((char[]) a, (char[]) b);
        if (a instanceof short[] && b instanceof short[]) return Arrays.equals((short[]) a, (short[]) b);
        if (a instanceof int[] && b instanceof int[]) return Arrays.equals((int[]) a, (int[]) b);
        if (a instanceof long[] && b instanceof long[]) return Arrays.equals((long[]) a, (long[]) b);
        if (a instanceof float[] && b instanceof float[]) return Arrays.equals((float[]) a, (float[]) b);
        if (a instanceof double[] && b instanceof double[]) return Arrays.equals((double[]) a, (double[]) b);
        if (!(a instanceof Object[] && b instanceof Object[])) return a.equals(b);
        Object[] ours = (Object[]) a, theirs = (Object[]) b;
        if (ours.length != theirs.length) return false;
        for (int i = 0; i < ours.length; i++) if (!areEqual(ours[i], theirs[i])) return false;
        return true;
    }

    static int hash(Object value) {
        if (value instanceof boolean[]) return Arrays.hashCode((boolean[]) value);
        if (value instanceof byte[]) return Arrays.hashCode((byte[]) value);
        if (value instanceof char[]) return Arrays.hashCode((char[]) value);
        if (value instanceof short[]) return Arrays.hashCode((short[]) value);
        if (value instanceof int[]) return Arrays.hashCode((int[]) value);
        if (value instanceof long[]) return Arrays.hashCode((long[]) value);
        if (value instanceof float[]) return Arrays.hashCode((float[]) value);
        if (value instanceof double[]) return Arrays.hashCode((double[]) value);
        if (!(value instanceof Object[])) return Objects.hashCode(value);
        int hash = 1;
        for (Object element : (Object[]) value) hash = 31 * hash + hash(element);
        return hash;
    }

    /** The arrays that enclose the value are given, so that one that contains itself is cut short. */
    static String describe(Object value, ArrayList<Object> enclosing) {
        if (value instanceof boolean[]) return Arrays.toString((boolean[]) value);
        if (value instanceof byte[]) return Arrays.toString((byte[]) value);
        if (value instanceof char[]) return Arrays.toString((char[]) value);
        if (value instanceof short[]) return Arrays.toString((short[]) value);
        if (value instanceof int[]) return Arrays.toString((int[]) value);
        if (value instanceof long[]) return Arrays.toString((long[]) value);
        if (value instanceof float[]) return Arrays.toString((float[]) value);
        if (value instanceof double[]) return Arrays.toString((double[]) value);
        if (!(value instanceof Object[])) return String.valueOf(value);
        if (enclosing.contains(value)) return "[...]";
        enclosing.add(value);
        Object[] array = (Object[]) value;
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) text.append(i > 0 ? ", " : "").append(describe(array[i], enclosing));
        enclosing.remove(enclosing.size() - 1);
        return text.append(']').toString();
    }
}
