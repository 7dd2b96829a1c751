package shapes;

public class Square extends Shape {
    public static final String NAME = "square";

    public String hidden() { return NAME; }
}
