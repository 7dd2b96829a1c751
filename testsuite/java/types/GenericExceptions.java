// Type variables in throws clauses, inferred from lambdas or left to default.
class GenericExceptions {
    static class Full extends Exception { Full(String message) { super(message); } }
    static class Overfull extends Full { Overfull() { super("overfull"); } }
    static class Empty extends Exception { Empty() { super("empty"); } }

    interface Task<R, X extends Exception> { R run() throws X; }
    interface Factory<X extends Throwable> { X create(); }
    static class Careful implements Task<Integer, Overfull> {
        public Integer run() throws Overfull { throw new Overfull(); }
    }

    static <R, X extends Exception> R perform(Task<R, X> task) throws X { return task.run(); }
    static <T, X extends Throwable> T require(T value, Factory<? extends X> failure) throws X {
        if (value == null) throw failure.create();
        return value;
    }
    @SuppressWarnings("unchecked")
    static <X extends Throwable> void sneak(Throwable thrown) throws X { throw (X) thrown; }
    static String fill(int amount) throws Full {
        if (amount > 9) throw new Full("full at " + amount);
        return "filled";
    }
    static void rethrow(int amount) throws Full, Empty {
        try {
            if (amount == 0) throw new Empty();
            fill(amount);
        } catch (Exception e) {
            System.out.println("passing on " + e.getMessage());
            throw e;
        }
    }

    public static void main(String[] args) {
        System.out.println(perform(() -> "nothing is thrown").length());
        try {
            System.out.println(perform(() -> fill(3)));
            System.out.println(perform(() -> fill(12)));
        } catch (Full e) {
            System.out.println(e.getMessage());
        }
        Task<? extends Number, ? extends Full> task = new Careful();
        try {
            System.out.println(perform(task).intValue());
        } catch (Full e) {
            System.out.println(e.getMessage());
        }
        try {
            int present = require(4, Empty::new);
            String absent = require(null, () -> new Full("absent " + present));
            System.out.println(absent);
        } catch (Empty | Full e) {
            System.out.println(e.getMessage());
        }
        System.out.println(require("here", IllegalStateException::new));
        try {
            sneak(new Empty());
        } catch (Exception e) {
            System.out.println("sneaked " + e.getMessage());
        }
        try {
            GenericExceptions.<Empty, RuntimeException>perform(Empty::new);
            rethrow(0);
        } catch (Full | Empty e) {
            System.out.println(e instanceof Empty);
        }
    }
}
