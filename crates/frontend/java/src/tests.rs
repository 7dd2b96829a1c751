//! What the front end promises besides a program's output, which the test suite covers.

mod generics;

use aliasc_ir::source::{Author, SourceFile};
use aliasc_ir::{AccessKind, Callee, Direction, Module, Op, Pointee, Terminator};

use super::*;

/// Runs on a thread with the stack that the driver gives the compiler.
fn run(text: &str, goal: Goal) -> Translation {
    let compile = || {
        let mut sources = SourceMap::default();
        let file = sources.add(SourceFile::new("Main.java", text, Author::User));
        compile(&mut sources, &[file], goal, Strictness::Lenient)
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(256 << 20).spawn_scoped(scope, compile);
        thread.unwrap().join().unwrap()
    })
}

fn program(classes: &str, main: &str) -> String {
    format!("{classes} class Main {{ public static void main(String[] args) {{ {main} }} }}")
}

fn translate(classes: &str, main: &str) -> Module {
    let Translation { module, diagnostics } = run(&program(classes, main), Goal::Translate);
    let module = module.unwrap_or_else(|| panic!("{diagnostics:?}"));
    aliasc_ir::verify(&module).unwrap();
    module
}

fn messages(text: &str) -> Vec<String> {
    run(text, Goal::Check).diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

fn function<'a>(module: &'a Module, name: &str) -> Option<&'a aliasc_ir::Function> {
    module.functions.values().find(|function| function.name == name)
}

fn count(module: &Module, name: &str, is_counted: fn(&Op) -> bool) -> usize {
    let function = function(module, name).unwrap();
    function.insts().filter(|&inst| is_counted(&function[inst])).count()
}

fn reads(module: &Module, kind: AccessKind) -> usize {
    let accesses = module.facts.accesses.values();
    accesses.filter(|access| access.kind == kind && access.direction == Direction::Read).count()
}

fn merges(module: &Module) -> Vec<String> {
    let name = |ty| &module.facts.types[ty].name;
    let merges = module.facts.merges.iter();
    merges.map(|merge| format!("{} -> {}", name(merge.from), name(merge.to))).collect()
}

#[test]
fn the_whole_library_passes_the_strict_checks() {
    let mut sources = SourceMap::default();
    let mut table = ClassTable::new(&mut sources, Strictness::Strict);
    for (path, _) in aliasc_runtime::JAVA {
        let (package, name) = path.trim_end_matches(".java").rsplit_once('/').unwrap();
        table.library_class(&package.replace('/', "."), name);
    }
    let units: Vec<_> = table.units.keys().collect();
    check_units(&mut table, &units);
    let describe = |diagnostic: &aliasc_frontend_common::Diagnostic| {
        let span = diagnostic.span.unwrap();
        let (file, line) = (&table.sources.files[span.file].name, table.sources.line(span));
        format!("{file}:{line}: {}\n", diagnostic.message)
    };
    let report: String = table.diagnostics.iter().map(describe).collect();
    assert!(report.is_empty(), "{report}");
}

#[test]
fn printing_a_number_needs_no_library_code_and_no_loads() {
    let module = translate("", "System.out.println(6 * 7);");
    assert_eq!(module.functions.len(), 2);
    assert!(module.facts.accesses.is_empty());
}

#[test]
fn a_trivial_constructor_is_no_call_and_no_merge() {
    let module = translate("class A { int x; } class B extends A { B() {} }", "new B().x = 1;");
    assert_eq!(count(&module, "Main.main", |op| matches!(op, Op::Call(_) | Op::Check { .. })), 0);
    assert_eq!(merges(&module), [""; 0]);
}

#[test]
fn a_virtual_call_merges_the_object_only_with_the_class_of_the_method_that_runs() {
    let classes = "class A { void f() {} } class B extends A {} class C extends A { void f() {} }";
    let module = translate(classes, "new B().f(); new C().f();");
    assert_eq!(merges(&module), ["B -> A"]);
    let is_virtual =
        |op: &Op| matches!(op, Op::Call(call) if matches!(call.callee, Callee::Virtual { .. }));
    assert_eq!(count(&module, "Main.main", is_virtual), 2);
}

#[test]
fn a_fault_is_a_branch_only_where_a_handler_could_see_it() {
    let classes = "class A { static int inside(int[] a) { return 1 / a[0]; }
                             static int outside(int[] a) { return 1 / a[0]; } }";
    let main = "A.outside(null); try { A.inside(null); } catch (ArithmeticException e) {}";
    let module = translate(classes, main);
    let checks = |name| count(&module, name, |op| matches!(op, Op::Check { .. }));
    assert_eq!((checks("A.inside"), checks("A.outside")), (2, 3));
    let raises = |name| {
        let mut blocks = function(&module, name).unwrap().blocks.values();
        blocks.any(|block| matches!(block.terminator, Terminator::Raise(_)))
    };
    assert_eq!((raises("A.inside"), raises("A.outside")), (true, false));
}

#[test]
fn an_array_store_is_checked_only_if_the_array_may_be_of_a_subtype() {
    let classes = "class A {} class B extends A {}";
    let plain = translate(classes, "A[] a = new A[1]; B[] b = new B[1]; a[0] = new A();");
    let covariant = translate(classes, "A[] a = new B[1]; a[0] = new A();");
    assert_eq!((reads(&plain, AccessKind::Header), reads(&covariant, AccessKind::Header)), (0, 2));
}

#[test]
fn only_an_observable_initialiser_is_tested_for() {
    let flags = |initialiser| {
        let module = translate(&format!("class A {{ static {initialiser}; }}"), "Object x = A.x;");
        (reads(&module, AccessKind::Global) > 1, function(&module, "A.<clinit>").is_some())
    };
    assert_eq!(flags("String x = \"data\""), (false, false));
    assert_eq!(flags("int[] x = {1, 2}"), (false, true));
    assert_eq!(flags("int[] x = new int[-1]"), (true, true));
}

#[test]
fn objects_have_a_hash_word_only_if_the_program_can_ask_for_one() {
    let size = |main| {
        let module = translate("class A { int x; }", main);
        let main = function(&module, "Main.main").unwrap();
        main.insts().find_map(|inst| match main[inst] {
            Op::Alloc { bytes, .. } => main.as_int(bytes),
            _ => None,
        })
    };
    assert_eq!((size("new A();"), size("new A().hashCode();")), (Some(16), Some(24)));
}

#[test]
fn long_chains_and_deep_nests_are_translated() {
    let nest =
        |open: &str, inside: &str, close: &str| open.repeat(1000) + inside + &close.repeat(1000);
    let classes = "class A { A next() { return this; } }";
    for statement in [
        format!("x = x{};", " + x".repeat(20_000)),
        format!("String s = \"\"{};", " + x".repeat(20_000)),
        format!("if (x < 0{}) x++;", " && x > 1".repeat(20_000)),
        format!("new A(){};", ".next()".repeat(12_000)),
        format!("{};", "if (x == 1) x++; else ".repeat(20_000)),
        format!("x = {} 0;", "x == 1 ? 2 : ".repeat(20_000)),
        format!("x = {};", nest("(", "x", ")")),
        nest("while (x < 9) {", "x++;", "}"),
        nest("try { x++; } finally {", "x++;", "}"),
    ] {
        translate(classes, &format!("int x = 0; {statement}"));
    }
}

#[test]
fn nesting_past_the_limit_is_refused_once() {
    for (open, inside) in
        [("(", "1"), ("{", ""), ("!", "true;"), ("1 + ", "1;"), ("if (true) ", ";")]
    {
        let text = program("", &(open.repeat(100_000) + inside));
        assert_eq!(messages(&text), [syntax::TOO_DEEP], "{open}");
    }
}

#[test]
fn thousands_of_broken_blocks_inside_one_another_give_one_error() {
    let unclosed = "class A { void f() {".to_owned() + &"{ int x;".repeat(20_000);
    assert_eq!(messages(&unclosed), ["expected `}`, found the end of the file"]);
    let unfinished = program("", &("try {".repeat(12_000) + &"}".repeat(12_000)));
    assert_eq!(messages(&unfinished), ["expected `catch` or `finally`, found `}`"]);
}

#[test]
fn constructs_outside_the_subset_are_named() {
    for (construct, classes, main) in [
        ("native methods", "class A { native void f(); }", ""),
        ("threads", "", "args.notify();"),
        ("the class `Thread` (threads)", "", "Thread.sleep(1);"),
        ("the class `java.net.URL` (outside the library)", "", "java.net.URL u;"),
        ("the class `java.net.URL` (outside the library)", "import java.net.*;", "URL u;"),
        ("the class `Thread` (threads)", "class A<T extends Thread> {}", ""),
        ("the class `Thread` (threads)", "", "Runnable r = Thread::yield;"),
        ("the method `Class.getMethods` (reflection)", "", "Main.class.getMethods();"),
    ] {
        assert_eq!(messages(&program(classes, main)), [format!("not supported: {construct}")]);
    }
}

#[test]
fn the_extensions_of_course_dialects_are_only_warnings() {
    let text = program("", "int x; x + 1; System.in.read(); return; ;");
    let Translation { module, diagnostics } = run(&text, Goal::Translate);
    assert!(module.is_some());
    assert_eq!(diagnostics.len(), 4, "{diagnostics:?}");
}

#[test]
fn a_program_needs_a_main_and_a_check_does_not() {
    assert_eq!(messages("class A {}"), [""; 0]);
    let diagnostics = run("class A {}", Goal::Translate).diagnostics;
    assert_eq!(diagnostics[0].message, "no class has a `main` method");
}

#[test]
fn reference_parameters_and_results_have_their_static_types() {
    let module = translate(
        "class A { Object f(int n, A[] all) { return g(); } static A g() { return new B(); } }
         class B extends A { String f(int n, A[] all) { return null; } }",
        "new A().f(0, null);",
    );
    let pointees = |name| {
        let function = function(&module, name).unwrap();
        let values = function.params().iter().copied().chain(function.insts());
        let name = |pointee| match pointee {
            Pointee::Object(ty) => module.facts.types[ty].name.as_str(),
            _ => panic!("Java has only references"),
        };
        values.filter_map(|value| function.pointee(value)).map(name).collect::<Vec<_>>()
    };
    assert_eq!(pointees("A.f"), ["A", "A[]", "A"]);
    assert_eq!(pointees("B.f"), ["B", "A[]"]);
    assert_eq!(pointees("Main.main"), ["String[]", "Object"]);
}

#[test]
fn no_offset_points_below_its_object() {
    let module = translate("", "int[] a = new int[1]; a[-100] = a[-5];");
    assert_eq!(count(&module, "Main.main", |op| matches!(op, Op::Offset { bytes: ..0, .. })), 0);
    assert_eq!(count(&module, "Main.main", |op| matches!(op, Op::Index { .. })), 2);
}

#[test]
fn a_class_tests_its_own_state_only_if_it_can_fail_and_the_program_survive() {
    let state_tests = |initialiser, handler| {
        let module = translate(
            &format!(
                "class Other {{ static int n; }} class B extends A {{ }}
                 class A {{ static int x; static {{ {initialiser}; }} int get() {{ return x; }} }}"
            ),
            &format!("try {{ new B().get(); }} {handler} {{ }}"),
        );
        let loads = count(&module, "A.get", |op| matches!(op, Op::Load(_)));
        (loads - 1, function(&module, "B.<clinit>").is_some())
    };
    assert_eq!(state_tests("x = 1 / Other.n", "catch (LinkageError e)"), (1, true));
    assert_eq!(state_tests("x = 1 / Other.n", "finally"), (1, true));
    assert_eq!(state_tests("x = 1 / Other.n", "catch (Exception e)"), (0, false));
    assert_eq!(state_tests("x = Other.n++", "catch (Throwable e)"), (0, false));
}
