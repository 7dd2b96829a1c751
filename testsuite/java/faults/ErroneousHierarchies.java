// After a failed initialisation each class has its own state (JLS 12.4.2).
public class ErroneousHierarchies {
    static int zero;

    static int say(String text) { System.out.println("  " + text); return 1; }

    // The superclass fails while a subclass is under way. Both are then erroneous, by their own names.
    static class Root { static int n = say("Root") / zero; }
    static class Middle extends Root { static void touch() { } }
    static class Leaf extends Middle { static int m = say("Leaf"); }
    static class Sibling extends Root { static void touch() { } }

    // Subclasses finish while their superclass is under way, and stay usable after it fails.
    static class Parent {
        static int shared = 5;
        static { Bare.touch(); say("Filled.own " + Filled.own); shared /= zero; }
        int copy;
        int read() { return shared; }
    }
    static class Bare extends Parent {
        static int count;
        static void touch() { count++; }
        static int inherited() { return shared; }
    }
    static class Filled extends Parent { static int own = say("Filled") + 8; }
    static class Late extends Bare { static int late = say("Late"); }
    static class Untouched extends Parent { }

    // A subclass fails alone.
    static class Sound { static int n = say("Sound"); }
    static class Unsound extends Sound { static int m = say("Unsound") / zero; }

    // An interface with a default method is initialised with its classes, and any other is not.
    interface WithDefault { int K = say("WithDefault") / zero; default int k() { return K; } }
    interface Plain { int P = say("Plain") / zero; }
    interface Below extends WithDefault { int B = say("Below"); }
    static class First implements WithDefault { }
    static class Second implements Below { }
    static class Third implements Plain { static int t = say("Third"); }

    // A class finishes while its interface is under way.
    interface Maker {
        Made MADE = new Made();
        int BAD = say("Maker") / zero;
        default boolean isMade() { return MADE != null; }
    }
    static class Made implements Maker { }

    // Of a cycle, only the classes that are under way fail.
    static class Hen { static int n = 3; static { say("Egg.n " + Egg.n); n /= zero; } }
    static class Egg { static int n = Hen.n + 1; static int hen() { return Hen.n; } }
    static class Left { static int n = Right.n + say("Left"); }
    static class Right { static int n = (Left.n + say("Right")) / zero; }

    // An initialiser survives the failure of another.
    static class Doomed { static int n = say("Doomed") / zero; }
    static class Careful {
        static int n;
        static { try { n = Doomed.n; } catch (ExceptionInInitializerError e) { n = -1; } }
    }
    static class Careless { static int n = Doomed.n; }

    static void step(int number) {
        switch (number) {
            case 0: case 1: say("" + Leaf.m); break;
            case 2: Middle.touch(); break;
            case 3: say("" + Leaf.n); break;
            case 4: case 5: Sibling.touch(); break;
            case 6: case 7: say("" + Parent.shared); break;
            case 8: Bare.touch(); say("count " + Bare.count + ", own " + Filled.own); break;
            case 9: say("" + Bare.inherited()); break;
            case 10: say("copy " + new Bare().copy); break;
            case 11: say("" + new Filled().read()); break;
            case 12: say("late " + Late.late); break;
            case 13: case 14: new Untouched(); break;
            case 15: case 16: say("" + Unsound.m); break;
            case 17: say("n " + Unsound.n); break;
            case 18: case 19: new First(); break;
            case 20: case 21: new Second(); break;
            case 22: say("B " + Below.B); break;
            case 23: case 24: say("" + Third.P); break;
            case 25: say("t " + Third.t); break;
            case 26: say("" + Maker.BAD); break;
            case 27: new Made(); break;
            case 28: say("" + new Made().isMade()); break;
            case 29: say("" + Hen.n); break;
            case 30: say("n " + Egg.n); break;
            case 31: say("" + Egg.hen()); break;
            case 32: case 33: say("" + Left.n); break;
            case 34: say("" + Right.n); break;
            case 35: say("n " + Careful.n); break;
            default: say("" + Careless.n);
        }
    }

    public static void main(String[] args) {
        for (int number = 0; number < 38; number++) {
            try {
                step(number);
                System.out.println(number + ": usable");
            } catch (ExceptionInInitializerError e) {
                System.out.println(number + ": failed by " + e.getCause());
            } catch (NoClassDefFoundError e) {
                System.out.println(number + ": " + e.getMessage());
            }
        }
    }
}
