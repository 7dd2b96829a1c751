//! Generics and lambdas: their cost to check, what they become, and the advice on mistakes.

use super::*;

#[test]
fn nested_generic_calls_and_lambdas_are_checked_once() {
    // Each level has two overloads, so checking a level once for each would never end.
    let classes = "interface F<A, B> { B of(A a); } interface G { int of(int a, int b); }
        class P<A, B> {} class U {
            static <T> T id(T t) { return t; } static int id(G g) { return 0; }
            static <T> P<T, T> twice(T t) { return null; } static <T> P<T, T> twice(T... t) { return null; }
            static <A, B> B map(A a, F<A, B> f) { return f.of(a); } static int map(int a, G g) { return 0; }
        }";
    let nest = |open: &str, close: &str| {
        let opened = (0..60).map(|level| open.replace('#', &level.to_string()));
        format!("Object o = {}1{};", String::from_iter(opened), close.repeat(60))
    };
    for main in [
        nest("U.id(", ")"),
        nest("U.twice(", ")"),
        nest("U.map(1, x# -> ", ")"),
        nest("U.map(\"\", (String x#) -> ", ")"),
        nest("U.id(args == null ? U.id(\"\") : ", ")"),
    ] {
        translate(classes, &main);
    }
}

#[test]
fn endless_subtyping_ends_in_an_error() {
    let classes = "interface N<Z> {} class C<X> implements N<N<? super C<C<X>>>> {}";
    let errors = messages(&program(classes, "N<? super C<String>> n = new C<String>();"));
    assert_eq!(errors, ["expected `N<? super C<String>>`, found `C<String>`"]);
}

#[test]
fn capturing_a_type_whose_bound_has_the_same_wildcard_ends() {
    let class = "abstract class A<B extends A<B>> { abstract B self();
        static <B extends A<? extends B>> B twice(B a) { return a.self().self(); } }";
    assert_eq!(messages(class), [""; 0]);
}

#[test]
fn two_captures_of_one_array_type_meet_in_that_type() {
    let class = "class B<T> { T item; <U> U either(U a, U b) { return a; }
        int[] f(B<? extends int[]> b) { return either(b.item, b.item); } }";
    assert_eq!(messages(class), [""; 0]);
}

#[test]
fn the_facts_know_only_erased_types() {
    let main = "Box<String> s = new Box<>(); Box<Integer> i = new Box<>(); s.all[0] = s.item;";
    let module = translate("class Box<T> { T item; T[] all; }", main);
    let boxes = module.facts.types.values().filter(|ty| ty.name.contains("Box"));
    assert_eq!(Vec::from_iter(boxes.map(|ty| &ty.name)), ["Box"]);
    assert!(merges(&module).contains(&"Object[] -> String[]".to_owned()));
}

#[test]
fn a_lambda_goes_by_its_text_and_loads_each_capture_once() {
    let main = "int n = args.length; F f = x -> x +\n n * n; F g = x -> x; f.of(g.of(1));";
    let module = translate("interface F { int of(int x); }", main);
    assert_eq!(count(&module, "x -> x + n * n", |op| matches!(op, Op::Load(_))), 1);
    assert_eq!(count(&module, "Main.main", |op| matches!(op, Op::Alloc { .. })), 1);
    assert!(module.facts.types.values().all(|ty| !ty.name.contains("Lambda")));
}

#[test]
fn a_bridge_is_made_only_where_erasure_needs_one() {
    let classes = "interface I<T> { Object f(T t); }
        class A implements I<String> { public Object f(String s) { return s; } }
        class B implements I<Object> { public String f(Object o) { return null; } }";
    let module = translate(classes, "I i = args == null ? new A() : new B(); i.f(null);");
    let bridges = module.functions.values().filter(|it| it.name.contains("bridge"));
    assert_eq!(Vec::from_iter(bridges.map(|it| &it.name)), ["A.f (bridge)"]);
}

#[test]
fn a_mistake_comes_with_advice() {
    let classes = "class Queue { int length; void push() {} }
        class U { static <T extends Number> T pick(T t) { return t; } }";
    for (main, message, help) in [
        (
            "System.out.printn(1);",
            "`PrintStream` has no method `printn`",
            "did you mean `println`?",
        ),
        ("new Queue().lenght++;", "`Queue` has no field `lenght`", "did you mean `length`?"),
        ("int total = 0; totl++;", "cannot find variable `totl`", "did you mean `total`?"),
        ("mian(args);", "`Main` has no method `mian`", "did you mean `main`?"),
        ("Qeue q;", "cannot find class `Qeue`", "did you mean `Queue`?"),
        ("Strng s;", "cannot find class `Strng`", "did you mean `String`?"),
        ("Scanner s;", "cannot find class `Scanner`", "it needs `import java.util.Scanner;`"),
        (
            "Arrays.sort(args);",
            "cannot find variable or class `Arrays`",
            "it needs `import java.util.Arrays;`",
        ),
        (
            "U.pick(\"\");",
            "`pick(T)` cannot be called as `pick(String)`",
            "`T` would have to be both a subtype of `Number` and a supertype of `String`",
        ),
    ] {
        let diagnostics = run(&program(classes, main), Goal::Check).diagnostics;
        let found = diagnostics.iter().map(|it| (&*it.message, it.help.as_deref()));
        assert_eq!(Vec::from_iter(found), [(message, Some(help))]);
    }
}
