//! The generated code does what the IR says, in the corners that random programs do not reach.

use std::fmt::Write;

use aliasc_backend::BackendOptions;
use aliasc_machine::End;

use crate::{Run, parse};

fn prints(text: &str, output: &str) {
    for options in [BackendOptions::default(), BackendOptions::optimising()] {
        Run::expecting(text, &options, output);
    }
}

fn fault_of(text: &str) -> (String, String) {
    let run = Run::new(&parse(text), BackendOptions::optimising());
    let End::Fault { message, .. } = run.outcome.end else { panic!("{:?}", run.outcome.end) };
    (run.output, message)
}

#[test]
fn floats_saturate_and_a_nan_becomes_zero() {
    let text = r#"
        function main "main" -> void {
        start:
            nan: f64 = div 0.0D, 0.0D
            call show(nan)
            call show(1e30D)
            call show(-2.9D)
            one: i32 = bits 1.0F
            wide: i64 = convert one
            call print(wide)
            back: f64 = bits 4611686018427387904L
            call show(back)
            return
        }
        function show "show" -> void {
        start(x: f64):
            word: i32 = convert x
            wide: i64 = convert word
            long: i64 = convert x
            call print(wide)
            call print(long)
            return
        }"#;
    prints(text, "0 0 2147483647 9223372036854775807 -2 -2 1065353216 2 2");
}

#[test]
fn static_data_holds_every_kind_of_scalar() {
    let text = r#"
        global table "table" 40 constant (0: i8 -3, 2: u16 65535, 4: f32 1.5F, 8: f64 2.5D, 16: ptr print, 24: ptr other)
        global other "table" 8 (0: i64 77L)
        function main "main" -> void {
        start:
            byte: i64 = load i8 table read
            p2: ptr = offset table, 2
            half: i64 = load u16 p2 read
            p4: ptr = offset table, 4
            single: f32 = load f32 p4 read
            p8: ptr = offset table, 8
            double: f64 = load f64 p8 read
            widened: f64 = convert single
            sum: f64 = add double, widened
            four: i64 = convert sum
            p16: ptr = offset table, 16
            code: ptr = load ptr p16 read
            p24: ptr = offset table, 24
            pointer: ptr = load ptr p24 read
            far: i64 = load i64 pointer read
            call indirect code(byte)
            call indirect code(half)
            call indirect code(four)
            call indirect code(far)
            return
        }"#;
    prints(text, "-3 65535 4 77");
}

#[test]
fn a_virtual_call_may_overwrite_what_any_of_its_methods_does() {
    let text = r#"
        type Small "Small" reference super(Object) methods(method small)
        type Large "Large" reference super(Object) methods(method large)
        function main "main" -> void {
        start:
            call twice(small, 3L)
            call twice(large, 4L)
            return
        }
        function twice "twice" -> void {
        start(code: ptr, n: i64):
            a: i64 = mul n, n
            b: i64 = add a, n
            object: ptr = alloc 16L new
            r: i64 = call virtual method Object code(object, n)
            c: i64 = mul a, b
            d: i64 = add c, r
            call print(d)
            return
        }
        function small "small" -> i64 {
        start(this: ptr, n: i64):
            return n
        }
        function large "large" -> i64 {
        start(this: ptr, n: i64):
            a: i64 = add n, 1L
            b: i64 = add n, 2L
            c: i64 = add n, 3L
            d: i64 = add n, 4L
            ab: i64 = mul a, b
            cd: i64 = mul c, d
            r: i64 = add ab, cd
            return r
        }"#;
    prints(text, "111 406");
}

#[test]
fn a_failed_check_stops_after_the_output_so_far() {
    let text = r#"
        function main "main" -> void {
        start:
            check ult 1, 2 failed
            call print(1L)
            check ult -1, 2 failed
            call print(2L)
            return
        }"#;
    assert_eq!(fault_of(text), ("1".into(), "the check failed".into()));
}

#[test]
fn a_function_that_never_returns_still_overflows_the_stack() {
    let text = r#"
        function main "main" -> void {
        start:
            call forever()
            return
        }
        function forever "forever" -> void {
        start:
            call forever()
            unreachable
        }"#;
    let (_, message) = fault_of(text);
    assert!(message.contains("stack"), "{message}");
}

#[test]
fn a_verification_fires_only_on_a_wrong_value() {
    let text = |expected| {
        format!(
            r#"function main "main" -> void {{
            start:
                p: ptr = alloc 8L new
                store i32 p write, -5
                verify i32 p read, {expected}
                return
            }}"#
        )
    };
    prints(&text(-5), "");
    let run = Run::new(&parse(&text(5)), BackendOptions::default());
    assert!(matches!(run.outcome.end, End::Mismatch { .. }));
}

/// This is more than liveness analysis will follow, and more spills than one addition can reach.
#[test]
fn a_thousand_values_live_through_a_thousand_blocks() {
    const COUNT: i64 = 1000;
    let mut text = String::from("function main \"main\" -> void {\nstart:\njump top(0L, 0L)\n");
    text += "top(round: i64, s0: i64):\n";
    (0..COUNT).for_each(|i| writeln!(text, "x{i}: i64 = add round, {i}L").unwrap());
    text += "jump step0(s0)\n";
    for i in 0..COUNT {
        let next = i + 1;
        writeln!(text, "step{i}(t{i}: i64):\nu{i}: i64 = add t{i}, x{i}").unwrap();
        writeln!(text, "branch lt x{i}, 500L, step{next}(t{i}), step{next}(u{i})").unwrap();
    }
    writeln!(text, "step{COUNT}(sum: i64):\nagain: i64 = add round, 1L").unwrap();
    text += "branch lt again, 3L, top(again, sum), done\ndone:\ncall print(sum)\nreturn\n}";
    let large = (0..3).flat_map(|round| round..round + COUNT).filter(|&x| x >= 500);
    prints(&text, &large.sum::<i64>().to_string());
}
