//! The generated code makes no more loads and jumps than it must, and no fewer than the IR says.

use aliasc_backend::BackendOptions;
use aliasc_machine::Stats;

use crate::Run;

fn stats(text: &str, output: &str) -> Stats {
    Run::expecting(text, &BackendOptions::default(), output).outcome.stats
}

#[test]
fn unused_and_repeated_loads_stay() {
    let text = r#"
        function main "main" -> void {
        start:
            p: ptr = alloc 8L new
            a: i64 = load i64 p read
            b: i64 = load i64 p read
            return
        }"#;
    assert_eq!(stats(text, "").loads.element, 2);
}

#[test]
fn values_stay_in_the_registers_that_a_callee_leaves_alone() {
    let text = r#"
        function main "main" -> void {
        start:
            r: i64 = call outer(3L, 4L)
            call print(r)
            return
        }
        function outer "outer" -> i64 {
        start(x: i64, y: i64):
            a: i64 = call square(x)
            p: ptr = alloc 8L new
            b: i64 = call square(y)
            c: i64 = add a, b
            d: i64 = add c, x
            return d
        }
        function square "square" -> i64 {
        start(n: i64):
            r: i64 = mul n, n
            return r
        }"#;
    let stats = stats(text, "28");
    assert_eq!((stats.total_loads, stats.stores), (0, 0));
}

#[test]
fn the_base_case_of_a_recursion_touches_no_stack() {
    let text = |n| {
        format!(
            r#"function main "main" -> void {{
            start:
                r: i64 = call fib({n}L)
                call print(r)
                return
            }}
            function fib "fib" -> i64 {{
            start(n: i64):
                branch lt n, 2L, done(n), recur
            recur:
                n1: i64 = sub n, 1L
                a: i64 = call fib(n1)
                n2: i64 = sub n, 2L
                b: i64 = call fib(n2)
                sum: i64 = add a, b
                jump done(sum)
            done(r: i64):
                return r
            }}"#
        )
    };
    assert_eq!(stats(&text(1), "1").loads.stack, 0);
    // 88 activations recur, and each restores its return address and one register.
    assert_eq!(stats(&text(10), "55").loads.stack, 2 * 88);
}

/// Adds `i × 100000` to a field for each `i` below `trips`, with `more` at the top of the body.
fn counting_loop(trips: i64, more: &str) -> Stats {
    let text = format!(
        r#"function main "main" -> void {{
        start:
            p: ptr = alloc 16L new
            call count(p, {trips}L)
            return
        }}
        function count "count" -> void {{
        start(p: ptr, trips: i64):
            jump test(0L)
        test(i: i64):
            branch lt i, trips, body, done
        body:
            {more}
            at: ptr = offset p, 8
            old: i64 = load i64 at read
            step: i64 = mul i, 100000L
            sum: i64 = add old, step
            store i64 at write, sum
            next: i64 = add i, 1L
            jump test(next)
        done:
            return
        }}"#
    );
    stats(&text, "")
}

#[test]
fn an_iteration_takes_one_branch_and_makes_no_constant_or_address() {
    let extra = counting_loop(200, "").instructions - counting_loop(100, "").instructions;
    assert_eq!(extra, 100 * ["ld", "mul", "add", "sd", "addi", "blt"].len() as u64);
}

#[test]
fn a_loop_around_a_recursive_call_saves_its_registers_once() {
    let call = "branch eq i, 0L, rest, recur\nrecur:\ncall count(p, 0L)\njump rest\nrest:";
    let stack = |trips| counting_loop(trips, call).loads.stack;
    // Only the callees, which find that they have nothing to do, add to it.
    assert!(stack(101) - stack(1) <= 100 * 4, "{} and {}", stack(101), stack(1));
}

#[test]
fn a_cold_call_costs_the_hot_path_no_load() {
    let call = "branch lt i, 0L, rare, rest\nrare cold:\ncall count(p, 0L)\njump rest\nrest:";
    assert_eq!(counting_loop(100, call).loads.stack, 0);
}

/// The collector runs several times, and must find the pointers there too.
#[test]
fn integers_spill_to_idle_float_registers() {
    let each = |line: &str| String::from_iter((1..=36).map(|n| line.replace('#', &n.to_string())));
    let text = format!(
        r#"function main "main" -> void {{
        start:
            {}
            jump churn(0)
        churn(count: i32):
            garbage: ptr = alloc 16L new
            next: i32 = add count, 1
            branch lt next, 3000000, churn(next), done
        done:
            {}
            return
        }}"#,
        each("p#: ptr = alloc 16L new\nstore i64 p# write, #L\n"),
        each("n#: i64 = load i64 p# read\ncall external put_int(1, n#)\n"),
    );
    assert_eq!(stats(&text, &each("#")).loads.stack, 0);
}
