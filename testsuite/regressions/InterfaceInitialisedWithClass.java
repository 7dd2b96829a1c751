// A class is initialised after its superclass and those of its interfaces that have default methods.
public class InterfaceInitialisedWithClass {
    static int say(String text) {
        System.out.println(text);
        return 0;
    }

    interface Top { int x = say("Top"); default void top() {} }
    interface Plain extends Top { int x = say("Plain"); static void plain() {} }
    interface Second { int x = say("Second"); default void second() {} }
    static class Base { static int x = say("Base"); }
    static class Derived extends Base implements Plain, Second { static int y = say("Derived"); }

    interface Alone { int x = say("Alone"); default void alone() {} }
    static class Bare implements Alone {}
    static class BelowBare extends Bare { static void touch() {} }

    interface Late { int x = say("Late"); default void late() {} }
    static class Kept implements Late {}
    static class Keeper { static Object kept = new Kept(); }

    interface Upper { int x = say("Upper"); default void upper() {} }
    interface Lower extends Upper { int y = say("Lower"); }

    interface Failing { int x = 1 / say("Failing"); default void fail() {} }
    static class Victim implements Failing {}

    public static void main(String[] args) {
        say("main");
        new Derived();
        BelowBare.touch();
        new Bare();
        say("before Keeper");
        System.out.println(Keeper.kept != null);
        System.out.println(Lower.y);
        for (int i = 0; i < 2; i++) {
            try {
                new Victim();
            } catch (LinkageError error) {
                say(error.getClass().getName());
            }
        }
    }
}
