// Interfaces that are functional by inheritance, and targets that have wildcards.
class FunctionalInterfaces {
    @FunctionalInterface
    interface Fn<A, B> {
        B apply(A argument);
        boolean equals(Object other);
        default <C> Fn<A, C> then(Fn<? super B, ? extends C> next) { return a -> next.apply(apply(a)); }
        default <Z> Fn<Z, B> after(Fn<? super Z, ? extends A> first) { return z -> apply(first.apply(z)); }
        static <T> Fn<T, T> identity() { return t -> t; }
    }
    interface Endo<T> extends Fn<T, T> {
        default Endo<T> twice() { return t -> again(apply(t)); }
        private T again(T t) { return apply(t); }
    }
    interface Parse extends Fn<String, Integer> { Integer apply(String text); }
    interface Wide { Object get(); }
    interface Narrow { String get(); }
    interface Both extends Wide, Narrow {}
    interface Chooser { <T> T choose(T one, T other); }
    interface Scale<N extends Number> { N scale(N value); }

    static <T> T last(T one, T other) { return other; }
    static <A, B, C> Fn<A, Fn<B, C>> flip(Fn<B, Fn<A, C>> f) { return a -> b -> f.apply(b).apply(a); }
    static <T> T fix(T start, Endo<T> step, Fn<? super T, Boolean> done) {
        while (!done.apply(start)) start = step.apply(start);
        return start;
    }

    public static void main(String[] args) {
        Fn<String, Integer> length = String::length;
        Fn<Object, Boolean> isLong = length.then(n -> n > 3).after(o -> o.toString());
        System.out.println(isLong.apply(12345) + " " + Fn.<String>identity().then(s -> s + s).then(length).apply("ab"));
        Endo<Integer> doubled = n -> n * 2;
        System.out.println(doubled.twice().twice().apply(1) + fix(3, doubled, n -> n > 40) + fix("", s -> s + "x", isLong));
        Parse parse = text -> text.charAt(0) - '0';
        Fn<String, ? extends Number> general = parse;
        System.out.println(general.apply("7").intValue() + parse.apply("2"));
        Both both = () -> "both";
        Wide wide = both;
        System.out.println(wide.get() + " " + both.get().length());
        Chooser chooser = FunctionalInterfaces::last;
        System.out.println(chooser.choose("a", "b") + chooser.choose(1, 2));
        Fn<? super String, ? extends CharSequence> implicit = s -> s.trim();
        Fn<? super String, ?> explicit = (Object o) -> o.equals("x");
        Scale<?> unbounded = n -> n.intValue() + 1;
        Scale<? extends Integer> bounded = n -> n + 1;
        System.out.println(implicit.apply(" x ").length() + " " + explicit.apply("x") + (unbounded != bounded));
        Fn<String, Fn<Integer, Character>> at = s -> i -> s.charAt(i);
        char letter = flip(at).apply(1).apply("flip");
        System.out.println(letter);
    }
}
