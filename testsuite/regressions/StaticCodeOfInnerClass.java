// An inner class's static code can run before anything has initialised its outer class.
public class StaticCodeOfInnerClass {
    static int say(String text) {
        System.out.println(text);
        return text.length();
    }

    static class First {
        static int value = say("First");
        class Inner { static int read() { return value; } }
    }

    static class Second {
        static int value = say("Second");
        class Inner { static int copy = value; }
    }

    static class Third {
        static int value = say("Third");
        class Inner {
            static int read() {
                return new Object() { int get() { return value; } }.get();
            }
        }
    }

    public static void main(String[] args) {
        System.out.println(First.Inner.read());
        System.out.println(Second.Inner.copy);
        System.out.println(Third.Inner.read());
    }
}
