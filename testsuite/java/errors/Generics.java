// One case to a line, of generic types and inference.
// javac rejects just the lines that have an expected error.
import java.util.*;
import java.util.function.*;

class A6<T> { T t = new T(); }
class A7<T> { T[] t = new T[1]; }
class A8<T> { static T t; }
class A9<T> { static class B9 { T t; } }
class A10<T> { Object o = T.class; }
class A11<T> { boolean f(Object o) { return o instanceof T; } }
class A12<T> { boolean f(Object o) { return o instanceof List<String>; } }
class A13<T> { boolean f(Collection<String> o) { return o instanceof List<String> l; } }
class A14<T> { boolean f(Object o) { return o instanceof List<?> l; } }
class A15<T> extends Exception {}
class A16<T> { class B16 extends Exception {} }
class A17<T extends T> {}
class A18<T extends U, U extends T> {}
class A19<T extends Number & String> {}
class A20<T, U extends T & Runnable> {}
class A21 { List<int> l; }
class A22 { List<String, String> l; }
class A23 { String<String> l; }
class A24<T extends Number> { A24<String> a; }
class A25<T extends Number> { A25<? extends String> a; }
class A26<T extends Number> { A26<? super String> a; }
class A27<T extends Number> { A27<? super Integer> a; A27<? extends Comparable<?>> b; }
class A28 { Object o = new ArrayList<?>(); }
class A29 extends ArrayList<?> {}
class A30 { Object o = new List<String>[1]; }
class A31 { Object o = new List<?>[1]; }
class A32 { List<String>[] o = { null }; }
class A33 { void f(List<String> a) {} void f(List<Integer> a) {} }
class A34 { void f(List<String> a) {} } class B34 extends A34 { void f(List<Integer> a) {} }
class A35 { void f(List<String> a) {} } class B35 extends A35 { void f(List a) {} }
class A36 { void f(List a) {} } class B36 extends A36 { void f(List<String> a) {} }
class A37<T> { void f(T a) {} } class B37 extends A37<String> { void f(Object a) {} }
class A38<T> { void f(T a) {} void f(String s) {} } class B38 extends A38<String> { }
class A39<T> { void f(T a) {} void f(String s) {} void g(A39<String> a) { a.f(""); } }
class A40 implements Comparable<A40> { public int compareTo(A40 a) { return 0; } } class B40 extends A40 implements Comparable<B40> {}
class A41 { <T> T f() { return null; } } class B41 extends A41 { Object f() { return null; } }
class A42 { <T> T f() { return null; } } class B42 extends A42 { String f() { return null; } }
class A43 { <T> T f(T t) { return null; } } class B43 extends A43 { <U> U f(U t) { return null; } }
class A44 { <T> T f(T t) { return null; } } class B44 extends A44 { <U extends Number> U f(U t) { return null; } }
class A45<T> { T f() { return null; } } class B45<U> extends A45<U> { Object f() { return null; } }
class A46 { <X extends Exception> void f() throws X { throw new Exception(); } }
class A47 { <X extends Exception> void f() { try {} catch (X x) {} } }
class A48 { <X extends Throwable> void f(Throwable t) throws X { throw (X) t; } void g() { f(null); } }
class A49 { void f(List<? extends Number> l) { l.add(1); } }
class A50 { void f(List<? super Integer> l) { l.add(1); Integer i = l.get(0); } }
class A51 { void f(List<?> l) { l.add(l.get(0)); } }
class A52 { <T> void s(List<T> l) {} void f(List<?> l) { s(l); } }
class A53 { <T> void s(List<T> l, List<T> m) {} void f(List<?> l) { s(l, l); } }
class A54 { <T> void s(List<List<T>> l) {} void f(List<List<?>> l) { s(l); } }
class A55 { Object f(List<String> l) { return (List<Integer>) l; } }
class A56 { Object f(List<? extends Number> l) { return (List<String>) l; } }
class A57 { Object f(List<? extends Number> l) { return (ArrayList<Integer>) l; } }
class A58 { <T> Object f(List<T> l) { return (List<String>) l; } }
class A59 { <T> Object f(List<List<T>> l) { return (List<List<String>>) l; } }
class A60 { Object f(String l) { return (Comparable<Integer>) l; } }
class A61 { boolean f(List<String> a, List<Integer> b) { return a == b; } }
class A62 { boolean f(Object a, int b) { return a == b; } }
class A63 { <T> boolean f(T a, int b) { return a == b; } }
class A64 { <T> int f(T a) { return (int) a; } }
class A65 { <T extends Integer> int f(T a) { return a + 1; } }
class A66 { <T extends Integer> void f(T a) { a++; } }
class A67 { void g() { var f = new ArrayList<>(); f.add(1); String s = f.get(0); } }
class A68 { void g(List<? extends Number> l) { var f = l.get(0); f = 1.0; var m = l; m = new ArrayList<Integer>(); } }
class A69 { void g() { var o = new Object() { int x; }; o.x++; } }
class A70 { List<Number> l = Arrays.asList(1, 2.0); List<Number> m = List.of(1, ""); }
class A71 { long x = Optional.of(1).orElse(2); long y = id(1); static <T> T id(T t) { return t; } }
class A72 { byte y = id(1); static <T> T id(T t) { return t; } }
class A73 { Long y = id(1); static <T> T id(T t) { return t; } }
class A74<T> { class B74<U> {} A74<String>.B74<Integer> x = new A74<String>().new B74<>(); A74.B74<Integer> y; }
class A75<T> { class B75 { T t; } String s = new A75<String>().new B75().t; static B75 b; }
class A76<T> { static class B76 {} A76<String>.B76 x; }
class A77<T> { private int p; <U extends A77<T>> int f(U u) { return u.p; } }
class A78 { <T extends Comparable<T> & java.io.Serializable> T m(T a) { return a; } Object o = m(1), p = m(new Object()); }
class A79 { Object o = new ArrayList<>() { }; List<String> l = new ArrayList<>() { { add(""); } }; }
class A80 { Object o = new <String> ArrayList<>(); }
class A81 { Object o = new String<>(); }
class A82 { <T> A82(T t) {} Object o = new <String> A82(1); }
class A83 { Object o = Collections.<String, String>emptyList(); }
class A84 { Object o = this.<String>toString(); }
class A85 { Class<? extends A85> c = getClass(); Class<Integer> i = int.class; Class<Void> v = void.class; Class<int[]> a = int[].class; }
class A86 { Class<A86> c = getClass(); }
class A87 { <T extends Enum<T>> void f(Class<T> c) {} void g(Class<? extends Enum> c) { f(c); } }
class A88 { <T extends List<String>> T f() { return null; } String s = f(); }
class A89 { <T extends Number> T f() { return null; } String s = f(); }
class A90 { <T extends Number> T f() { return null; } Runnable s = f(); int i = f(); }
class A91 { void f(List l) { for (String s : l) {} } }
class A92 { void f(Map<String, ? extends List<? extends Number>> m) { for (var e : m.entrySet()) for (Number n : e.getValue()) n.intValue(); } }
class A93<T extends A93<T>> { T self() { return this; } }
class A94 { @SafeVarargs static <T> List<T> of(T... t) { return null; } List<int[]> l = of(new int[1]); List<String> m = of(); List<String> n = of(new String[0]); }
