// Objects escape from an initialiser that then fails. Their code runs, but cannot use their class.
public class ErroneousFromInside {
    static Broken escaped;
    static Runnable[] others = new Runnable[4];
    static int zero;

    static int say(String text) { System.out.println("  " + text); return 1; }

    static class Broken {
        static final int CONSTANT = 4;
        static int count = 7;
        int own = 2;

        static {
            escaped = new Broken();
            say("under way: " + escaped.use(0) + " " + escaped.use(3));
            others[0] = escaped.new Inner();
            others[1] = new Nested();
            others[2] = new Runnable() { public void run() { say("anonymous " + count); } };
            others[3] = local();
            if (zero == 0) throw new IllegalStateException("broken");
        }

        static Runnable local() {
            class Local implements Runnable { public void run() { say("local " + twice(2)); } }
            return new Local();
        }

        static int twice(int n) { return 2 * n; }

        class Inner implements Runnable { public void run() { say("inner " + own); count++; } }
        static class Nested implements Runnable { public void run() { say("nested"); new Broken(); } }

        Broken() { }
        Broken(int unused) { }

        int use(int how) {
            switch (how) {
                case 0: return count;
                case 1: return count = say("the value comes first");
                case 2: return count += say("the read comes first");
                case 3: return twice(say("the argument comes first"));
                case 4: return new Broken(say("the class comes first")).own;
                case 5: return CONSTANT + own;
                case 6: return new Broken[3].length + (others[0] instanceof Broken ? 1 : 0);
                default: return new Inner().hashCode() * 0;
            }
        }
    }

    static class Refusal extends Error { }
    static class ByError { static int n; static { if (zero == 0) throw new Refusal(); } }
    static class ByNested { static int n = Throwing.n; }
    static class Throwing { static int n = others[9].hashCode(); }
    static class Bottomless { static int n = down(0); static int down(int n) { return down(n + 1) + 1; } }

    // Nothing catches this one's failure, but a finally clause runs after it.
    static class Last {
        static int n;
        static { last = new Last(); n /= zero; }
        int get() { return n; }
    }
    static Last last;

    static void step(int number) {
        if (number == 0) new Broken();
        else if (number < 9) say("" + escaped.use(number - 1));
        else if (number < 13) others[number - 9].run();
        else if (number < 15) ByError.n++;
        else if (number < 17) ByNested.n++;
        else if (number < 18) Throwing.n++;
        else Bottomless.n++;
    }

    public static void main(String[] args) {
        for (int number = 0; number < 20; number++) {
            try {
                step(number);
                System.out.println(number + ": usable");
            } catch (ExceptionInInitializerError e) {
                System.out.println(number + ": failed by " + e.getCause().getClass().getName());
            } catch (NoClassDefFoundError e) {
                System.out.println(number + ": " + e.getMessage());
            } catch (Error e) {
                System.out.println(number + ": " + e.getClass().getName());
            }
        }
        try {
            new Last();
        } finally {
            say("finally");
            say("" + last.get());
        }
    }
}
