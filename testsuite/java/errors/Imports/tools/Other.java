package tools;

public class Other {
    public static int shared;

    public static int twin() { return 2; }
}
