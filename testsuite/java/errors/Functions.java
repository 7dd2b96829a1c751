// One case to a line, of lambdas and method references.
// javac rejects just the lines that have an expected error.
import java.util.*;
import java.util.function.*;

class A6 { Object o = () -> {}; }
class A7 { Object o = (Runnable & java.io.Serializable) () -> {}; }
class A8 { Object o = (Runnable & Comparable<A8>) () -> {}; }
class A9 { Runnable r = () -> 1; }
class A10 { Runnable r = () -> { return 1; }; }
class A11 { Runnable r = () -> (new Object()); }
class A12 { Supplier<String> r = () -> { }; }
class A13 { Supplier<String> r = () -> { throw new Error(); }; }
class A14 { Supplier<String> r = () -> { while (true) {} }; }
class A15 { Supplier<String> r = () -> { if (hashCode() > 0) return ""; }; }
class A16 { Function<String, String> r = (Object o) -> ""; }
class A17 { Function<? super String, ?> r = (Object o) -> ""; }
class A18 { Function<? super String, ?> r = (Integer o) -> ""; }
class A19 { void f(int x) { IntConsumer r = x -> {}; } }
class A20 { void f(int x) { x++; Runnable r = () -> System.out.println(x); } }
class A21 { void f(int x) { Runnable r = () -> x++; } }
class A22 { void f() { int x; Runnable r = () -> System.out.println(x); x = 1; } }
class A23 { void f() { while (true) { Runnable r = () -> { break; }; } } }
class A24 { Runnable r = () -> { throw new Exception(); }; }
class A25 { final int x; Runnable r = () -> System.out.println(x); A25() { x = 1; } }
class A26 { Runnable r = () -> r.run(); }
class A27 { Runnable r = () -> this.r.run(); }
class A28 { static Runnable r = () -> System.out.println(this); }
class A29 { A29(Runnable r) {} A29() { this(() -> toString()); } }
class A30 { interface G { <T> T f(T t); } G g = t -> t; }
class A31 { interface G { <T> T f(T t); } static <U> U id(U u) { return u; } G g = A31::id; }
class A32 { Function<Integer, String> f = Integer::toString; }
class A33 { Function<Integer, String> f = Object::toString; Supplier<String> g = A33::toString; }
class A34 { static String s() { return ""; } Supplier<String> g = this::s; }
class A35 { Supplier<List<String>> g = List::new; }
class A36 { IntFunction<List<String>[]> g = List[]::new; }
class A37 { IntFunction<List<String>[]> g = List<String>[]::new; }
class A38 { void m(Function<String, String> f) {} void m(ToIntFunction<String> f) {} void g() { m(s -> 1); } }
class A39 { void m(Function<String, Integer> f) {} void m(ToIntFunction<String> f) {} void g() { m((String s) -> 1); m(String::length); } }
class A40 { void m(Runnable f) {} void m(Supplier<String> f) {} void g() { m(() -> toString()); m(() -> {}); m(() -> { throw new Error(); }); } }
class A41 { void g() { var f = () -> {}; } }
class A42 { void g() { var f = A42::new; } }
class A43 { Comparator<String> c = Comparator.comparing(s -> s.length()).reversed(); }
class A44 { Comparator<String> c = Comparator.<String, Integer>comparing(s -> s.length()).reversed(); }
class A45 { int x = true ? null : 0; Object y = true ? 1 : ""; List<String> z = true ? new ArrayList<>() : List.of(); Runnable r = true ? () -> {} : null; }
class A46 { Object r = (Runnable) (true ? () -> {} : null); }
