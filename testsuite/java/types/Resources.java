// Resources are closed in reverse order however their block ends, and later failures are suppressed.
class Resources {
    static class Jammed extends Exception { Jammed(String message) { super(message); } }
    interface Handle<X extends Exception> extends AutoCloseable { void close() throws X; }
    static class Door<T> implements Handle<Jammed> {
        final T name;
        final boolean jams;
        Door(T name, boolean jams) {
            if (name == null) throw new IllegalArgumentException("no name");
            this.name = name;
            this.jams = jams;
            System.out.println("open " + name);
        }
        public void close() throws Jammed {
            System.out.println("close " + name);
            if (jams) throw new Jammed("jammed " + name);
        }
    }

    static int state;

    static <X extends Exception, H extends Handle<X>> int within(H handle) throws X {
        try (handle) {
            return state;
        }
    }
    static void report(Exception e) {
        String text = e.getMessage();
        for (Throwable suppressed : e.getSuppressed()) text += " + " + suppressed.getMessage();
        System.out.println(text);
    }

    public static void main(String[] args) {
        try (Door<String> outer = new Door<>("a", true); var inner = new Door<>(outer.name.length(), true)) {
            throw new IllegalStateException("body " + (inner.name + 1));
        } catch (Jammed | IllegalStateException e) {
            report(e);
        } finally {
            System.out.println("finally");
        }
        try (Door<Character> first = new Door<>('b', true); Door<?> absent = null; Door<Long> last = new Door<>(2L, true);) {
            System.out.println("body " + first.name + last.name + absent);
        } catch (Jammed e) {
            report(e);
        }
        try (Door<String> first = new Door<>("c", false); Door<String> second = new Door<>(null, false)) {
            System.out.println("never " + second.name);
        } catch (Exception e) {
            report(e);
        }
        Handle<RuntimeException> bump = () -> state += 10;
        for (int i = 0; i < 4; i++) {
            try (Handle<RuntimeException> each = bump) {
                if (i == 0) continue;
                if (i == 2) break;
                state++;
            }
        }
        System.out.println(within(bump) + " " + state);
    }
}
