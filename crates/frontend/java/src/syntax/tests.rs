//! What parses, to what, and what is said when something does not.

use aliasc_ir::source::{Author, SourceFile, SourceMap};

use super::ast::*;
use super::*;
use crate::constant::Constant;

fn parse_with(text: &str, bodies: Bodies) -> (Option<Ast>, Vec<Diagnostic>) {
    let file = SourceMap::default().add(SourceFile::new("A.java", text, Author::User));
    let mut diagnostics = Vec::new();
    (parse(file, text, &mut Names::default(), &mut diagnostics, bodies), diagnostics)
}

fn tree(text: &str) -> Ast {
    let (ast, diagnostics) = parse_with(text, Bodies::Parsed);
    assert!(diagnostics.is_empty(), "{text}: {diagnostics:?}");
    ast.unwrap()
}

fn messages(text: &str) -> Vec<String> {
    parse_with(text, Bodies::Parsed).1.into_iter().map(|diagnostic| diagnostic.message).collect()
}

fn in_method(statements: &str) -> String {
    format!("class A {{ void f() {{ {statements} }} }}")
}

/// Trees as deep as these are dropped recursively, which needs the stack that the driver gives.
fn on_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn every_kind_of_declaration_parses() {
    tree(
        "@Deprecated package p; import static java.util.Map.*;
         sealed interface S<T extends Comparable<? super T> & Cloneable> permits R, p.N {}
         record R<T>(@A int x, T... rest) implements S<T> { R { x++; } R() { <T>this(1); } }
         non-sealed abstract class N extends Outer<int[]>.Inner<List<List<?>>> {
             <T, U> @A T f(N this, final @A(v = {1}) T @A [] a, U @A ... b)[] throws X, Y { }
             int sealed, permits, record, non = non-sealed; sealed.Type var; }
         enum E implements I { @A A, B(1) { void f() {} }, C {},; E() {} } enum None { , }
         @interface A { int[] v() default {1, 2}; B b() default @B(1); }",
    );
}

#[test]
fn every_kind_of_statement_parses() {
    tree(&in_method(
        "record P(int x) {} enum E { A } interface I {} final record Q() {} record = 1;
         for (Map.Entry<?, ? extends T[]> e : m) ; for (List<?> l = null; i < n; i++) ;
         try (var a = f(); final B b = g(); this.c;) {} try (a) {} catch (X | p.Y e) {}
         switch (x) { case A, (B), (int) C + 1, b ? 1 : D -> f(); case 2 -> {} default -> throw e; }
         x = switch (x) { case 1: yield -1; case 2: yield (a) + 1; default: yield ++x; };
         yield = 1; yield++; yield[0] = yield; yield.f(); yield: ; int.class.getName();",
    ));
}

#[test]
fn ambiguous_expressions_are_told_apart() {
    for (expression, expected) in [
        ("a < b >> c", "binary"),
        ("a >>> b > c", "binary"),
        ("(a & b) - c", "binary"),
        ("(a < b) == (c > d)", "binary"),
        ("f(a < b, c > d)", "call"),
        ("a.<List<T>>f()", "call"),
        ("(A & B<T>) () -> {}", "cast"),
        ("(List<List<List<T>>>) x", "cast"),
        ("(T) switch (x) { default -> 1; }", "cast"),
        ("(a) -> b -> a + b", "lambda"),
        ("(final Map<K, V> a, int... b) -> {}", "lambda"),
        ("a ? b -> 1 : c -> 2", "conditional"),
        ("a instanceof final List<?> b ? 1 : 2", "conditional"),
        ("a.b::<T>c", "reference to a value's method"),
        ("a[0]::c", "reference to a value's method"),
        ("super::c", "reference to a value's method"),
        ("a.B<T>[]::new", "reference to a type's method"),
        ("int[]::clone", "reference to a type's method"),
        ("a.B[].class", "class"),
        ("void.class", "class"),
        ("a.new <T>B<>() {}", "new"),
    ] {
        let ast = tree(&format!("class A {{ T x = {expression}; }}"));
        let root = ast.exprs.values().next_back().unwrap();
        let found = match &root.kind {
            ExprKind::Binary(..) => "binary",
            ExprKind::Call { .. } => "call",
            ExprKind::Cast(..) => "cast",
            ExprKind::Lambda(_) => "lambda",
            ExprKind::Conditional { .. } => "conditional",
            ExprKind::MethodReference(reference) => match reference.subject {
                Subject::Expr(_) => "reference to a value's method",
                Subject::Type(_) => "reference to a type's method",
            },
            ExprKind::ClassLiteral(_) => "class",
            ExprKind::New(_) => "new",
            _ => "something else",
        };
        assert_eq!((found, root.span.range().len()), (expected, expression.len()), "{expression}");
    }
}

#[test]
fn a_text_block_loses_its_common_indentation_before_its_escapes_are_read() {
    for (content, expected) in [
        ("\n    a\n      b  \n\n    ", "a\n  b\n\n"),
        (" \n    a\n  ", "  a\n"),
        ("\n  a \\\n  b\\s\n  \\tc\\\"\"\" \"\" ", "a b \n\tc\"\"\" \"\""),
        ("\n", ""),
    ] {
        let ast = tree(&format!("class A {{ T x = \"\"\"{content}\"\"\"; }}"));
        let Some(Literal::Constant(Constant::Text(units))) = ast.literals.values().next() else {
            panic!("{content} is no string");
        };
        assert_eq!(String::from_utf16_lossy(units), expected);
    }
}

#[test]
fn the_lexer_is_as_lenient_as_javac() {
    tree(&in_method("b = 1instanceof T; int \\ud835\\udc65, pri\\u00advate1;"));
    tree("cl\\u200bass A {} \\u001a ignored");
}

#[test]
fn each_mistake_gets_one_message() {
    for (statements, expected) in [
        ("f((a, int b) -> 1);", "either all of a lambda's parameters have types, or none has"),
        ("f(a -> );", "expected an expression or a block, found `)`"),
        ("List<String x;", "expected `;`, found `x`"),
        ("x = new A<T();", "expected `>`, found `(`"),
        ("x = new int[1][][0];", "expected `]`, found `0`"),
        ("x = List<T>.class;", "a class literal has no type arguments"),
        ("x = \"\"\"a\"\"\";", "a text block starts on the next line"),
        ("class record {}", "this word cannot be the name of a type"),
        ("class B { B {} }", "expected `(` after this"),
        ("switch (x) { case 1 -> f(); g(); }", "several statements after `->` need braces"),
        (
            "switch (x) { case 1 -> f(); default: }",
            "the cases of a switch end all in `->` or all in `:`",
        ),
        (
            "switch (x) { case 1 -> f(); case 2 -> return; }",
            "expected an expression, a block or `throw`, found `return`",
        ),
        (
            "switch (x) { case T t -> f(); }",
            "not supported: patterns in `switch`, which came after Java 17",
        ),
    ] {
        assert_eq!(messages(&in_method(statements)), [expected], "{statements}");
    }
    for module in ["module a.b { requires c; }", "import a.B; @B open module a { exports c; }"] {
        assert_eq!(messages(module), ["not supported: modules"]);
    }
}

#[test]
fn a_missing_brace_points_to_its_opener() {
    let lines = [
        "class A {",
        "  void f(int a,",
        "         int b) {",
        "    switch (a) {",
        "    case 1:",
        "      if (a > b) {",
        "        a++;",
        "      }",
        "    }",
        "  }",
        "  void g() { }",
        "}",
    ];
    for (closer, opener) in [(7, 5), (8, 3), (9, 2), (11, 0)] {
        let text = [&lines[..closer], &lines[closer + 1..]].concat().join("\n");
        let (_, diagnostics) = parse_with(&text, Bodies::Parsed);
        let [Diagnostic { labels, .. }] = &diagnostics[..] else { panic!("{diagnostics:?}") };
        assert_eq!(text[..labels[0].0.start as usize].matches('\n').count(), opener);
    }
}

#[test]
fn only_the_bodies_of_methods_are_deferred() {
    let bodies =
        ["{ s = \"}\\\"\" + '{' + '\\''; /* } */ // }\n }", "{ { s = \"\"\"\n\"}\"\"\"; } }"];
    let text = format!(
        "record R(int x) {{ R {{ }} enum E {{ A(1) {{ void g() {{ }} }}; E(int x) {} }}
           static {{ if (x) {{ }} }} T t = new T() {{ void h() {{ }} }}; <T> T f() throws X {} }}",
        bodies[0], bodies[1]
    );
    let ast = parse_with(&text, Bodies::Deferred).0.unwrap();
    let deferred = ast.stmts.values().filter(|stmt| matches!(stmt.kind, StmtKind::Deferred));
    let spans: Vec<_> = deferred.map(|stmt| stmt.span).collect();
    assert_eq!(Vec::from_iter(spans.iter().map(|span| &text[span.range()])), bodies);
    for span in spans {
        let (names, diagnostics) = (&mut Names::default(), &mut Vec::new());
        let (ast, block) = parse_body(span.file, &text, span, names, diagnostics).unwrap();
        assert!(diagnostics.is_empty() && ast.stmts[block].span == span);
    }
}

/// Were any part parsed twice, neither the valid nests nor the broken ones would ever finish.
#[test]
fn deep_nests_are_parsed_once() {
    on_large_stack(|| {
        for (open, close) in [
            ("a.<T>f(", ")"),
            ("(List<T>) (", ")"),
            ("(a, b) -> f(", ")"),
            ("a -> a + (", ")"),
            ("() -> { return ", "; }"),
            ("new A<>() { T x = ", "; }"),
            ("switch (x) { default -> ", "; }"),
            ("switch (x) { default: yield (", "); }"),
            ("() -> { switch (", ") {} }"),
            ("() -> { try (T t = ", ") {} }"),
            ("() -> { for (T t : ", ") {} }"),
            ("() -> { enum E { A(", ") } }"),
        ] {
            let nest = |inside| {
                in_method(&format!("x = {}{inside}{};", open.repeat(100), close.repeat(100)))
            };
            tree(&nest("1"));
            assert!(!messages(&nest("1 +")).is_empty(), "{open}");
        }
    });
}

#[test]
fn lambdas_and_type_arguments_count_towards_the_limit_on_nesting() {
    on_large_stack(|| {
        let lambdas = format!("x = {} 1;", "a -> ".repeat(3000));
        let types = format!("{}T{} x;", "A<".repeat(3000), ">".repeat(3000));
        for statement in [lambdas, types] {
            assert_eq!(messages(&in_method(&statement)), [TOO_DEEP]);
        }
    });
}
