//! The stated limits: what is within them works, and what is past them is refused, all in 2 GB.

use crate::{ALIASC, Done, Folder, finish, java};

/// Runs one file with two gigabytes of address space.
fn run(flags: &str, name: &str, text: &str) -> Done {
    let script = format!("ulimit -v {}; exec \"$0\" run {flags} {name}", 2 << 20);
    finish(Folder::with(name, text).command("sh").args(["-c", &script, ALIASC]))
}

fn run_java(flags: &str, statements: &str) -> Done {
    run(flags, "A.java", &java(&format!("int x = args.length + 1; {statements}")))
}

fn run_modula3(flags: &str, statements: &str) -> Done {
    let text = format!("MODULE Main; IMPORT IO; VAR x := 1; BEGIN {statements} END Main.");
    run(flags, "A.m3", &text)
}

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

/// Programs that print 1 from the bottom of nested expressions and statements.
fn nested(depth: usize) -> [Done; 4] {
    [
        run_java("", &format!("System.out.print({});", nest("(", "x", ")", depth))),
        run_java("", &nest("if (x > 0) {", "System.out.print(x);", "}", depth)),
        run_modula3("", &format!("IO.PutInt({})", nest("(", "x", ")", depth))),
        run_modula3("", &nest("IF x > 0 THEN ", "IO.PutInt(x)", " END", depth)),
    ]
}

#[test]
fn nesting_a_thousand_deep_works() {
    nested(1000).into_iter().for_each(|done| assert_eq!(done.succeeds(), "1"));
}

#[test]
fn absurd_nesting_is_refused() {
    nested(100_000).into_iter().for_each(|done| drop(done.fails(1, "nest")));
}

#[test]
fn chains_of_ten_thousand_terms_work() {
    let sum = format!("x{}", " + x".repeat(9999));
    assert_eq!(run_java("", &format!("System.out.print({sum});")).succeeds(), "10000");
    assert_eq!(run_modula3("", &format!("IO.PutInt({sum})")).succeeds(), "10000");
    let arms = |arm: fn(i32) -> String| (2..=10_000).map(arm).collect::<String>();
    let chain = arms(|n| format!("if (x == {n}) x = {n} * x; else "));
    assert_eq!(run_java("", &format!("{chain} x = 7; System.out.print(x);")).succeeds(), "7");
    let chain = arms(|n| format!("ELSIF x = {n} THEN x := {n} * x "));
    let chain = format!("IF x = 0 THEN {chain} ELSE x := 7 END; IO.PutInt(x)");
    assert_eq!(run_modula3("", &chain).succeeds(), "7");
}

#[test]
fn a_longer_chain_is_refused() {
    let sum = format!("x{}", "+x".repeat(100_000));
    run_java("", &format!("x = {sum};")).fails(1, "25,000 levels");
    run_modula3("", &format!("x := {sum}")).fails(1, "50000 operations");
}

#[test]
fn source_is_limited_to_16_megabytes() {
    let padded =
        |bytes: usize| run_java("", &format!("System.out.print(x); /*{}*/", " ".repeat(bytes)));
    assert_eq!(padded((16 << 20) - 200).succeeds(), "1");
    padded(16 << 20).fails(2, "A.java takes the input past the limit of 16 MB");
}

#[test]
fn the_stack_holds_100_000_frames_and_then_overflows_cleanly() {
    let text = "class A {
        static int depth(int n) { return n == 0 ? 0 : depth(n - 1) % 1000000007 + 1; }
        public static void main(String[] args) { System.out.print(depth(100000)); System.exit(depth(-1)); }
    }";
    for level in ["-O0", "-O2"] {
        let done = run(level, "A.java", text);
        assert_eq!(done.fails(1, "A.java:2").stdout, "100000");
    }
}

#[test]
fn a_full_heap_is_status_3() {
    let hoard = "Object[] all = null; while (x > 0) all = new Object[] { all, new long[1 << 17] };
                 System.out.print(all.length);";
    run_java("--max-heap 8M", hoard).fails(3, "the heap limit of 8 MB");
    run_java("", hoard).fails(3, "out of memory");
    run_java("", "System.out.print(new long[x << 30][x]);").fails(3, "heap limit");
}

#[test]
fn a_heap_that_the_host_cannot_give_is_reported() {
    let done = run_java("--max-heap 64G", "System.out.print(new long[x << 30][x]);");
    done.fails(3, "out of memory");
}

#[test]
fn an_endless_loop_is_status_3() {
    run_modula3("--max-steps 100_000", "LOOP END").fails(3, "the step limit of 100000");
}

#[test]
fn wild_addresses_and_jumps_are_faults() {
    for code in
        ["li a1, 0x7000000000000\nld a0, (a1)", "li a1, -8\nsd a0, (a1)", "li a1, 12345678\njr a1"]
    {
        run("", "wild.s", &format!("main:\n{code}\nret\n")).fails(1, "wild.s:3");
    }
}
