// A class is initialised just before its first use, after its superclass, and only once.
public class Initialisation {
    static int say(String text) {
        System.out.println(text);
        return text.length();
    }

    static int first = say("main's class");

    static class Parent {
        static int inherited = say("Parent");
        static int early = Child.late;
    }

    static class Child extends Parent {
        static final int CONSTANT = 4;
        static int late = 9;
        static { say("Child"); }
        static void take(int n) { say("take"); }
    }

    static class Made {
        static { say("Made"); }
        int field = say("field");
        Made(int n) { say("constructor"); }
        { say("block"); }
    }

    static class Stored { static int value = say("Stored"); }

    static class Ping { static int value = Pong.value + 1; }

    static class Pong { static int value = Ping.value + 10; }

    interface Table { int[] SQUARES = {0, 1, say("Table")}; }

    static class User implements Table {}

    static class Quiet {
        static int count = 3;
        static String name = "quiet";
        static int[][] grid = {{count}, new int[2]};
        static Quiet only = new Quiet(count + 1);
        int size;
        Quiet(int size) { this.size = size; }
    }

    static class Broken { static int value = 1 / (first - first); }

    public static void main(String[] args) {
        Child[] none = new Child[Child.CONSTANT];
        say("nothing yet " + (none[0] instanceof Child));
        Child.take(say("argument"));
        say(Parent.early + " " + Child.late + " " + none[0].inherited);
        new Made(say("argument"));
        new Made(0);
        Stored.value = say("value");
        say(Ping.value + " " + Pong.value + " " + Stored.value);
        new User();
        say("" + User.SQUARES[2]);
        say(Quiet.name + Quiet.count++ + Quiet.grid[0][0] + Quiet.only.size + Quiet.count);
        for (int i = 0; i < 2; i++) {
            try {
                say("" + Broken.value);
            } catch (ExceptionInInitializerError e) {
                say("failed: " + e.getCause());
            } catch (NoClassDefFoundError e) {
                say(e.getMessage());
            }
        }
    }
}
