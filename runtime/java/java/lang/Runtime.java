package java.lang;

/** Its figures are fixed, so that a program's output does not depend on how it was compiled. */
public final class Runtime {
    private static Runtime only;

    private Runtime() {}

    public static Runtime getRuntime() { return only == null ? only = new Runtime() : only; }

    public long totalMemory() { return 1 << 30; }

    public long maxMemory() { return totalMemory(); }

    public long freeMemory() { return totalMemory(); }

    public int availableProcessors() { return 1; }

    public void gc() {}

    public void runFinalization() {}

    public void halt(int status) { System.exit(status); }

    public void exit(int status) { System.exit(status); }
}
