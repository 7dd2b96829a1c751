package shop;

public class Building {
    public static class Shelf {}
}
