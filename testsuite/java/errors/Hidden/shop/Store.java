package shop;

public class Store extends Building {
    public static Secret[] secrets;

    private static class Secret {}
}

class Cellar {
    public static class Crate {}
}
