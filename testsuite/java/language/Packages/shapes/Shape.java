package shapes;

public abstract class Shape {
    public interface Visitor { void visit(Shape shape); }

    protected int corners = 3;

    String hidden() { return "shape"; }

    protected int sides() { return 1; }

    public String describe() { return hidden() + " " + sides(); }
}
