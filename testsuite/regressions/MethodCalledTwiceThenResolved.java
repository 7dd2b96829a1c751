// The second call's load from the method table is redundant. Both calls are then resolved, and the
// table's entry is emptied, which the alias checker must not take for a changed value.
class MethodCalledTwiceThenResolved {
    static Shape same(Shape shape) {
        return shape;
    }

    public static void main(String[] args) {
        Shape shape = same(new Shape());
        Shape first = shape.grown();
        Shape second = shape.grown();
        System.out.println(first == second);
    }
}

class Shape {
    Shape grown() {
        return MethodCalledTwiceThenResolved.same(new Circle());
    }
}

class Circle extends Shape {
    Shape grown() {
        return this;
    }
}
