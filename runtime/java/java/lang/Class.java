package java.lang;

import aliasc.EnumConstants;

/** The compiler makes one for each type that needs it. It knows its name, and an enum's constants. */
public final class Class<T> {
    private String name, simpleName;
    /** What {@code toString} puts before the name, which is nothing for a primitive type. */
    private String keyword;
    /** These two are set for an enum, and for the class of one of its constants. */
    private EnumConstants constants;
    Class<?> declaringEnum;

    private Class() {}

    public String getName() { return name; }

    public String getSimpleName() { return simpleName; }

    public boolean isArray() { return name.charAt(0) == '['; }

    public boolean isInterface() { return keyword.equals("interface "); }

    public boolean isPrimitive() { return keyword.isEmpty(); }

    public boolean isEnum() { return declaringEnum == this; }

    public T[] getEnumConstants() { return isEnum() ? (T[]) constants.values() : null; }

    public String toString() { return keyword + name; }
}
