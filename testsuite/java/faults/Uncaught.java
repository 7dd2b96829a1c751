public class Uncaught {
    static class Refusal extends RuntimeException {
        Refusal(String why) { super(why); }
    }

    static void refuse() { throw new Refusal("no"); }

    public static void main(String[] args) {
        try { refuse(); } catch (ArithmeticException e) { System.out.println("wrong clause"); }
    }
}
