// Several bounds, casts to several types, and conditionals whose type has no name.
import java.io.Serializable;
import java.util.function.Supplier;

class Intersections {
    interface Named { String name(); }
    interface Sized { int size(); }
    interface Marker { default String mark() { return "marked"; } }
    static abstract class Thing { int weight = 3; }
    static class Crate extends Thing implements Named, Sized {
        public String name() { return "crate"; }
        public int size() { return 8; }
    }
    static class Sack extends Thing implements Sized, Named {
        public String name() { return "sack"; }
        public int size() { return 2; }
    }
    static class Rumour implements Named {
        public String name() { return "rumour"; }
    }
    static class Store<T extends Thing & Named & Sized> {
        T item;
        String label() { return item.name() + item.size() * item.weight; }
        Sized sized() { return item; }
    }

    static <T extends Named & Sized> String describe(T item) {
        Supplier<Integer> size = item::size;
        return item.name() + size.get();
    }
    static <T> T second(T one, T other) { return other; }
    @SuppressWarnings("unchecked")
    static <T extends Named & Sized> String force(Object item) {
        T forced = (T) item;
        System.out.println("cast " + forced.name());
        return "size " + forced.size();
    }

    public static void main(String[] args) {
        Store<Crate> store = new Store<>();
        store.item = new Crate();
        Store<?> unknown = store;
        System.out.println(store.label() + store.sized().size() + describe(unknown.item));
        var either = args.length > 0 ? new Crate() : new Sack();
        System.out.println(either.name() + either.size() + either.weight + describe(either));
        System.out.println(second(new Crate(), new Sack()).name() + second(new Sack(), new Rumour()).name());
        Object[] things = {new Sack(), new Rumour()};
        for (Object thing : things) {
            try {
                System.out.println(describe((Named & Sized) thing));
            } catch (ClassCastException e) {
                System.out.println("not both");
            }
            try {
                System.out.println(force(thing));
            } catch (ClassCastException e) {
                System.out.println("no size");
            }
        }
        Object lambda = (Named & Marker & Serializable) () -> "lambda";
        System.out.println(((Named) lambda).name() + ((Marker) lambda).mark() + (lambda instanceof Serializable));
        var both = (Supplier<String> & Marker) () -> "supplied";
        System.out.println(both.get().length() + both.mark());
    }
}
