import shapes.*;
import shapes.Shape.Visitor;
import java.text.Collator;

public class Main extends Shape implements Visitor {
    /** Overrides nothing: the one in Shape is private to its package. */
    String hidden() { return "main"; }

    protected int sides() { return super.sides() + corners; }

    public void visit(Shape shape) { System.out.println(shape.describe()); }

    public static void main(String[] args) {
        Main main = new Main();
        main.visit(main);
        main.visit(new Square() { public String hidden() { return "anonymous"; } });
        System.out.println(shapes.Square.NAME + " " + new Square().getClass().getName() + " " + args.length + args[1]);
    }
}
