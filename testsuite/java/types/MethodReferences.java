// The kinds of method reference, and when their receivers are evaluated.
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

class MethodReferences {
    static class Box<T> {
        T value;
        Box() {}
        Box(T value) { this.value = value; }
        T get() { return value; }
        Box<T> set(T value) { this.value = value; return this; }
        String kind() { return "box"; }
        class Lid { T under() { return value; } }
        Supplier<Lid> lids() { return Lid::new; }
    }
    static class Gift extends Box<String> {
        String kind() { return "gift"; }
        Supplier<String> plain() { return super::kind; }
        Supplier<String> own() { return this::kind; }
    }

    static String show(int n) { return "int " + n; }
    static String show(long n) { return "long " + n; }
    static String show(Object o) { return "object " + o; }
    static String join(String... parts) { return parts.length + " parts"; }
    static <T> T id(T value) { return value; }
    static <A, B> B apply(A argument, Function<? super A, ? extends B> f) { return f.apply(argument); }

    public static void main(String[] args) {
        IntFunction<String> ofInt = MethodReferences::show;
        LongFunction<String> ofLong = MethodReferences::show;
        Function<Integer, String> ofInteger = MethodReferences::show;
        System.out.println(ofInt.apply(1) + ofLong.apply(2) + ofInteger.apply(3));
        BiFunction<String, String, String> two = MethodReferences::join;
        Function<String[], String> whole = MethodReferences::join;
        System.out.println(two.apply("a", "b") + whole.apply(new String[5]));
        Supplier<Box<String>> empty = Box::new;
        Function<String, Box<String>> full = Box<String>::new;
        Function<Box<String>, String> getter = Box::get;
        BiConsumer<Box<String>, String> setter = Box<String>::set;
        Box<String> box = empty.get();
        setter.accept(box, getter.apply(full.apply("moved")));
        Supplier<String> bound = box::get;
        Consumer<String> dropsResult = box::set;
        box = null;
        dropsResult.accept(bound.get() + " twice");
        System.out.println(bound.get());
        try {
            Supplier<String> never = box::get;
            System.out.println("made " + (never != null));
        } catch (NullPointerException e) {
            System.out.println("the receiver is null");
        }
        Gift gift = new Gift();
        Function<Gift, String> virtual = Box::kind;
        System.out.println(gift.plain().get() + gift.own().get() + virtual.apply(gift) + gift.set("toy").lids().get().under());
        IntFunction<int[][]> rows = int[][]::new;
        UnaryOperator<int[]> copy = int[]::clone;
        ToLongFunction<String> length = String::length;
        System.out.println(rows.apply(3).length + copy.apply(new int[2]).length + length.applyAsLong("four"));
        UnaryOperator<String> same = MethodReferences::<String>id;
        Box<Integer> size = apply(apply(same.apply("abc"), String::length), Box::new);
        System.out.println(apply(size, Box::get) + apply("x", "prefix "::concat));
    }
}
