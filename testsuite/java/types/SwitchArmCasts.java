// javac casts the value of a switch expression's arm to its own erased type, whatever the target.
class SwitchArmCasts {
    static class Box<T> { T value; }
    static class Cell { int n = 1; }
    static class Heavy extends Cell {}

    static <T> T open(Box<? extends T> box) { return box.value; }

    static void attempt(String context, Runnable action) {
        try {
            action.run();
            System.out.println(context + ": no failure");
        } catch (ClassCastException e) {
            System.out.println(context + ": cast fails");
        }
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) {
        Box<Cell> cells = new Box<>();
        Cell cell = cells.value = new Cell();
        Box<Heavy> box = (Box<Heavy>) (Box<?>) cells;
        Box<? extends Heavy> some = box;
        int k = args.length;
        attempt("field", () -> { Cell c = switch (k) { case 0 -> box.value; default -> cell; }; });
        attempt("capture", () -> { Cell c = switch (k) { case 0 -> some.value; default -> cell; }; });
        attempt("inferred", () -> { Cell c = switch (k) { case 0 -> open(box); default -> cell; }; });
        attempt("receiver", () -> (switch (k) { case 0 -> box.value; default -> cell; }).n++);
        attempt("inferred receiver", () -> (switch (k) { case 0 -> open(box); default -> cell; }).n++);
        attempt("conditional", () -> (k == 0 ? box.value : cell).n++);
    }
}
