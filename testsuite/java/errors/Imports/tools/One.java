package tools;

public class One {
    public static int inherited, shared;
    private static int secret;
    public int instanceField;
    public class Inner {}

    public void instanceMethod() {}
    public static int twin() { return 1; }
}
