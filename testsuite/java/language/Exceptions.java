public class Exceptions {
    static class Failure extends Exception {
        final int code;
        Failure(int code) { super("code " + code); this.code = code; }
    }

    static class Worse extends Failure { Worse() { super(99); } }

    static int depth(int n) throws Failure {
        if (n == 0) throw new Worse();
        try {
            return depth(n - 1);
        } finally {
            System.out.println("unwinding " + n);
        }
    }

    static int keepsResult() {
        int n = 1;
        try { return n; } finally { n = 2; }
    }

    static int overridesResult() {
        try { throw new IllegalStateException(); } finally { return 3; }
    }

    static int abandonsInnerResult() {
        try {
            return 4;
        } finally {
            do {
                try { return 5; } finally { break; }
            } while (false);
        }
    }

    static void rethrows() throws Failure {
        try { depth(0); } catch (Exception e) { throw e; }
    }

    static int recurse(int n) { return recurse(n + 1) + 1; }

    static void fault(int kind, int[] numbers, Object[] objects) {
        switch (kind) {
            case 0: numbers[2] = 1; break;
            case 1: numbers[-1]++; break;
            case 2: kind /= numbers[0]; break;
            case 3: objects[0] = numbers; break;
            case 4: objects = new int[0][-kind]; break;
            case 5: System.out.println(1L % numbers[0]); break;
        }
    }

    public static void main(String[] args) {
        try {
            depth(2);
        } catch (RuntimeException e) {
            System.out.println("wrong clause");
        } catch (Failure e) {
            System.out.println(e + " " + e.code);
        }
        System.out.println(keepsResult() + " " + overridesResult() + " " + abandonsInnerResult());
        for (int i = 0; i < 4; i++) {
            try {
                try {
                    if (i == 0) continue;
                    if (i == 1) rethrows();
                    if (i == 3) break;
                } catch (Failure | ArithmeticException e) {
                    throw new RuntimeException("wrapped", e);
                } finally {
                    System.out.println("inner " + i);
                }
            } catch (RuntimeException e) {
                System.out.println(e.getMessage() + " " + e.getCause().getMessage());
            } finally {
                System.out.println("outer " + i);
            }
        }
        for (int kind = 0; kind < 6; kind++) {
            try {
                fault(kind, new int[2], new String[1]);
            } catch (RuntimeException e) {
                System.out.println(e);
            }
        }
        Object text = "text";
        try { System.out.println((Integer) text); } catch (ClassCastException e) { System.out.println("bad cast"); }
        try { throw null; } catch (NullPointerException e) { System.out.println("null"); }
        try { int n = (Integer) null; } catch (Exception e) { System.out.println(e.getClass()); }
        try { recurse(0); } catch (StackOverflowError e) { System.out.println("overflow"); }
    }
}
