//! The printer, the parser and the verifier, against each other.

use aliasc_ir::text::{parse_module, print_module};
use aliasc_ir::verify;

const DECLARATIONS: &str = r#"
type int "int"
type Base "Base" reference extensible descriptor(table) methods(get main)
type Array "int[]" reference super(Base) element(int)
field count "count" Base
variable total "a \"quoted\" name"
selector get "Base.get"
fault nil "null pointer"
site new_array Array pointers
access get_count read field field(count, Base) int
access set_item write element element(Array) int in main
merge Array Base
address_taken variable(total) int
reference_formal int
global table "table" 24 constant object(Base) (0: ptr main, 8: i32 -5, 16: f64 0.5D)
function main "main" -> void {
start:
    return
}
"#;

fn with_body(body: &str) -> String {
    format!("{DECLARATIONS}function test \"test\" -> i32 receiver {{\n{body}\n}}")
}

#[test]
fn printed_text_reads_back_as_the_same_module() {
    let text = with_body(
        r#"slot buffer "buffer" 16
        start(p: ptr, x: f32):
            check ne p, null nil
            n: i32 = load u8 p get_count
            a: ptr = alloc 48L new_array
            at: ptr = index a, n, 4
            store i32 at set_item, -7
            y: f32 = mul x, 1e-3F
            call virtual get Base table(buffer)
            thrown: ptr = raised
            branch eq thrown, null, done(n), fail
        fail cold:
            raise thrown
        done(result: i32):
            call external put_int(1, 2L)
            return result"#,
    );
    let module = parse_module(&text).unwrap();
    verify(&module).unwrap();
    let printed = print_module(&module);
    for expected in ["load u8 v0 a0", "mul v1, 0.001F", "b1 cold:", r#""a \"quoted\" name""#] {
        assert!(printed.contains(expected), "no `{expected}` in\n{printed}");
    }
    assert_eq!(print_module(&parse_module(&printed).unwrap()), printed);
}

#[test]
fn the_parser_names_the_line_and_the_cause() {
    let error = parse_module(&with_body("start:\nreturn missing")).unwrap_err();
    assert_eq!(error.message, "`missing` is not defined");
    assert_eq!(error.line, DECLARATIONS.lines().count() + 3);
}

#[test]
fn the_verifier_catches_each_broken_rule() {
    let broken = [
        ("a:\njump a", "leads to the entry"),
        (
            "a(c: i32):\nbranch eq c, 0, b, d\nb:\nx: i32 = add c, 1\njump d\nd:\nreturn x",
            "dominate",
        ),
        ("a:\nx: i32 = add x, 1\nreturn x", "dominate"),
        ("a:\njump b(1L)\nb(x: i32):\nreturn x", "do not fit"),
        ("a:\nx: i32 = add 1, 2L\nreturn x", "types are wrong"),
        ("a:\nreturn", "types are wrong"),
        ("a:\ncall main(1)\nreturn 0", "types are wrong"),
        ("a(p: ptr):\nx: i32 = load i32 p set_item\nreturn x", "other direction"),
        ("a:\nx: i32 = add 1, 2\ne: ptr = raised\nreturn x", "does not follow"),
    ];
    for (body, complaint) in broken {
        let error = verify(&parse_module(&with_body(body)).unwrap()).unwrap_err();
        assert!(error.message.contains(complaint), "{body}: {error}");
    }
}

#[test]
fn the_verifier_catches_a_subscript_added_to_an_outside_pointer() {
    let keeps_object = |bytes: i64| {
        let body = format!(
            "a(p: ptr, i: i64):\nq: ptr = offset p, {bytes}\nr: ptr = index q, i, 8\nreturn 0"
        );
        let module = parse_module(&with_body(&body)).unwrap();
        module.functions.values().all(|it| aliasc_ir::verify_derived_pointers(it).is_ok())
    };
    assert!(keeps_object(8));
    assert!(!keeps_object(-15200));
}
