package java.lang;

/** The compiler makes one for each type that has objects. It knows only its name. */
public final class Class {
    private String name, simpleName;

    private Class() {}

    public String getName() { return name; }

    public String getSimpleName() { return simpleName; }

    public String toString() { return "class " + name; }
}
