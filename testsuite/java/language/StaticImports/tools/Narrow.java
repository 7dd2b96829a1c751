package tools;

public class Narrow {
    public static int LIMIT = 1;
    private static int secret = 1;

    public static String pick(int number) { return "int"; }
    public static String pick(Object object) { return "Object"; }
    public static String named(int number) { return "on-demand"; }
    static String hidden() { return "Narrow"; }
}
