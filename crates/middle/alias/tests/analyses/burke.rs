//! Burke, Carini, Choi and Hind, "Flow-Insensitive Interprocedural Alias Analysis in the Presence
//! of Pointers".

use aliasc_alias::{AliasOptions, Analysis, Evaluation, Object, PointsTo, World};
use aliasc_ir::{CallId, FuncId, SiteId};

use crate::{Program, only};

/// `use` reads a field through the global `current`. Its header may end with `exported`.
fn with_functions(functions: &str) -> Program {
    Program::new(&format!(
        r#"type int "int"
        type Cell "Cell" reference hidden
        field count "count" Cell
        variable current "current"
        site old Cell
        site new Cell
        access get read global variable(current) Cell
        access set write global variable(current) Cell
        access read_count read field field(count, Cell) int
        access write_count write field field(count, Cell) int
        global current "current" 8 ()
        {functions}
        function use "use" -> void {{
        start:
            cell: ptr = load ptr current get
            n: i32 = load i32 cell read_count
            return
        }}"#
    ))
}

/// The sites of the objects that `use` may read.
fn seen(program: &Program, options: &AliasOptions) -> Vec<&'static str> {
    let points_to = PointsTo::new(&program.module, options, Evaluation::Deferred).unwrap();
    let name = |object| match object {
        Object::Site(site, _) if site == SiteId::from_u32(0) => "old",
        Object::Site(..) => "new",
        _ => "unknown",
    };
    points_to.objects(program.access("read_count")).into_iter().map(name).collect()
}

fn with_and_without_kill(program: &Program) -> [Vec<&'static str>; 2] {
    [true, false].map(|kill| seen(program, &AliasOptions { kill, ..AliasOptions::default() }))
}

fn function(name: &str, body: &str) -> String {
    format!("function {name} \"{name}\" -> void {{\nstart:\n{body}\nreturn\n}}\n")
}

const SET_OLD: &str = "a: ptr = alloc 8L old\nstore ptr current set, a";
const SET_NEW: &str = "b: ptr = alloc 8L new\nstore ptr current set, b";

/// Sets the variable on one of two paths.
fn maybe(code: &str) -> String {
    format!(
        "c: i32 = call external get_byte()\nbranch eq c, 0, yes, join\nyes:\n{code}\njump join\njoin:"
    )
}

#[test]
fn forward_kill_needs_an_assignment_on_every_path_to_the_call() {
    let program = |redirect: &str| {
        let main = function("main", &format!("{SET_OLD}\ncall redirect()"));
        with_functions(&(main + &function("redirect", redirect)))
    };
    let always = program(&format!("{SET_NEW}\ncall use()"));
    assert_eq!(with_and_without_kill(&always), [vec!["new"], vec!["old", "new"]]);
    for redirect in [format!("{}\ncall use()", maybe(SET_NEW)), format!("call use()\n{SET_NEW}")] {
        assert_eq!(with_and_without_kill(&program(&redirect))[0], ["old", "new"]);
    }
}

#[test]
fn backward_kill_needs_an_assignment_on_every_path_from_the_call() {
    let program = |after: &str| {
        let main = function("main", "call outer()\ncall use()");
        let outer = function("outer", &format!("call inner()\n{after}"));
        with_functions(&(main + &outer + &function("inner", SET_OLD)))
    };
    assert_eq!(with_and_without_kill(&program(SET_NEW)), [vec!["new"], vec!["old", "new"]]);
    assert_eq!(with_and_without_kill(&program(&maybe(SET_NEW)))[0], ["old", "new"]);
    let raising = format!("{}\n{SET_NEW}", maybe("e: ptr = alloc 8L new\nraise e\ndead:"));
    assert_eq!(with_and_without_kill(&program(&raising))[0], ["old", "new"]);
}

#[test]
fn a_variable_whose_address_is_taken_is_never_killed() {
    let main = function("main", "call redirect()");
    let redirect = function("redirect", &format!("{SET_NEW}\ncall through(current)\ncall use()"));
    let through = function("through", &SET_OLD.replace("current", "p"));
    let unused = function("unused", SET_NEW);
    let text = main + &redirect + &through.replace("start:", "start(p: ptr):") + &unused;
    assert_eq!(with_and_without_kill(&with_functions(&text))[0], ["old", "new"]);
}

#[test]
fn the_call_graph_grows_with_the_procedure_variables() {
    let main = function("main", "call apply(first)\ncall ignore(second)\ncall use()");
    let takes_code = |name, body| function(name, body).replace("start:", "start(code: ptr):");
    let program = with_functions(
        &[
            main,
            takes_code("apply", "call indirect code()"),
            takes_code("ignore", ""),
            function("first", SET_OLD),
            function("second", SET_NEW),
        ]
        .concat(),
    );
    let options = AliasOptions::default();
    let points_to = PointsTo::new(&program.module, &options, Evaluation::Deferred).unwrap();
    let first = FuncId::from_u32(program.id("function ", "first"));
    assert_eq!(points_to.callees(CallId::from_u32(3)), Some(vec![first]));
    assert_eq!(seen(&program, &options), ["old"]);
}

#[test]
fn a_factory_makes_different_objects_for_different_callers() {
    let program = |second: &str| {
        let body = format!(
            "a: ptr = call wrap()\nb: ptr = {second}
            store ptr current set, a\nstore i32 b write_count, 1\ncall use()"
        );
        let factories = r#"function wrap "wrap" -> ptr {
            start:
                cell: ptr = call make()
                return cell
            }
            function make "make" -> ptr {
            start:
                cell: ptr = alloc 8L new
                return cell
            }
            function same "same" -> ptr {
            start(cell: ptr):
                return cell
            }"#;
        with_functions(&(function("main", &body) + factories))
    };
    let may_alias = |second| {
        program(second).may_ever_alias(&only(Analysis::PointsTo), "read_count", "write_count")
    };
    assert!(!may_alias("call wrap()"));
    assert!(may_alias("call same(a)"));
}

#[test]
fn an_exception_carries_its_object_to_the_handler() {
    let main =
        function("main", "call throw()\ne: ptr = raised\nstore ptr current set, e\ncall use()");
    let throw = function("throw", "e: ptr = alloc 8L new\nraise e\ndead:");
    assert_eq!(seen(&with_functions(&(main + &throw)), &AliasOptions::default()), ["new"]);
}

#[test]
fn unseen_code_can_alias_only_what_escapes() {
    let program = |giver: &str| {
        let main = function("main", &format!("{SET_OLD}\ncall use()"));
        let library = format!(
            r#"function write "write" -> ptr exported {{
            start(p: ptr):
                store i32 p write_count, 1
                cell: ptr = load ptr current get
                return {giver}
            }}"#
        );
        with_functions(&(main + &library))
    };
    let open = AliasOptions { world: World::Open, ..only(Analysis::PointsTo) };
    assert!(!program("null").may_ever_alias(&open, "read_count", "write_count"));
    assert!(program("cell").may_ever_alias(&open, "read_count", "write_count"));
    let closed = only(Analysis::PointsTo);
    assert!(!program("cell").may_ever_alias(&closed, "read_count", "write_count"));
}
