package tools;

public class Wide {
    public static int LIMIT = 2, secret = 2;
    public static class Part { public int size = 3; }

    public static String pick(long number) { return "long"; }
    public static String pick(String text) { return "String"; }
    public static String named(long number) { return "by-name"; }
    public static String hidden() { return "Wide"; }
}
