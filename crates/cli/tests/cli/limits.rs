//! The stated limits: what is within them works, and what is past them is refused, all in 2 GB.

use std::fs::File;

use crate::{ALIASC, Done, Folder, finish, java};

/// Runs a shell script with two gigabytes of address space. `$0` is aliasc.
fn capped(folder: &Folder, script: &str) -> Done {
    let script = format!("ulimit -v {}; {script}", 2 << 20);
    finish(folder.command("sh").args(["-c", &script, ALIASC]))
}

fn run(flags: &str, name: &str, text: &str) -> Done {
    capped(&Folder::with(name, text), &format!("\"$0\" run {flags} {name}"))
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
fn the_stated_depths_are_the_real_ones() {
    // The rest of the program takes a few levels.
    let java = |depth| run_java("", &format!("System.out.print({});", nest("(", "x", ")", depth)));
    assert_eq!(java(24_950).succeeds(), "1");
    java(25_000).fails(1, "25,000 levels");
    let modula3 = |depth| run_modula3("", &format!("IO.PutInt({})", nest("(", "x", ")", depth)));
    assert_eq!(modula3(4_990).succeeds(), "1");
    modula3(5_000).fails(1, "5000 levels");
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
fn the_stated_lengths_of_chains_are_the_real_ones() {
    let sum = |terms: usize| format!("x{}", "+x".repeat(terms - 1));
    let java = |terms| run_java("", &format!("System.out.print({});", sum(terms)));
    assert_eq!(java(24_950).succeeds(), "24950");
    java(25_001).fails(1, "25,000 levels");
    let modula3 = |terms| run_modula3("", &format!("IO.PutInt({})", sum(terms)));
    assert_eq!(modula3(49_990).succeeds(), "49990");
    modula3(50_002).fails(1, "50000 operations");
}

#[test]
fn types_are_limited_in_dimensions_and_size() {
    let java = |dimensions| run_java("", &format!("int{} a;", "[]".repeat(dimensions)));
    java(255).succeeds();
    java(256).fails(1, "at most 255 dimensions");
    let modula3 =
        |words: u32| run_modula3("", &format!("TYPE T = ARRAY [1..{words}] OF INTEGER; BEGIN END"));
    modula3(1 << 27).succeeds();
    modula3((1 << 27) + 1).fails(1, "this type is larger than");
}

#[test]
fn modula3_limits_fields_set_members_and_open_arrays() {
    let declare = |types: &str| run_modula3("", &format!("TYPE {types} BEGIN END"));
    let doubled = |times: u32| {
        let record = |n: u32| format!("T{n} = RECORD a, b: T{} END;", n - 1);
        declare(&format!("T0 = CHAR; {}", String::from_iter((1..=times).map(record))))
    };
    doubled(15).succeeds();
    doubled(16).fails(1, "more than 65536 fields");
    declare("S = SET OF [1..1048576];").succeeds();
    declare("S = SET OF [0..1048576];").fails(1, "at most 1048576 possible members");
    let new =
        |length: u64| run_modula3("", &format!("EVAL NEW(REF ARRAY OF RECORD END, {length})"));
    new(u32::MAX.into()).succeeds();
    new(1 << 32).fails(1, "array length is negative or too large");
}

#[test]
fn source_is_limited_to_16_megabytes() {
    let padded =
        |bytes: usize| run_java("", &format!("System.out.print(x); /*{}*/", " ".repeat(bytes)));
    assert_eq!(padded((16 << 20) - 200).succeeds(), "1");
    padded(16 << 20).fails(2, "A.java takes the input past the limit of 16 MB");
}

#[test]
fn the_limit_on_source_covers_all_the_files_and_endless_ones() {
    let half = " ".repeat(8 << 20);
    let folder = Folder::with("A.java", java("") + &half).and("B.java", half);
    capped(&folder, "\"$0\" run A.java B.java").fails(2, "B.java takes the input past the limit");
    capped(&folder, "ln -s /dev/zero C.java; \"$0\" run C.java").fails(2, "the limit of 16 MB");
}

#[test]
fn assembly_is_limited_to_256_megabytes() {
    let folder = Folder::with("a.s", "");
    let file = File::options().write(true).open(folder.0.path().join("a.s")).unwrap();
    let run_zeros = |bytes| {
        file.set_len(bytes).unwrap();
        capped(&folder, "\"$0\" run a.s")
    };
    // It is read, and only then found not to be text.
    run_zeros(256 << 20).fails(1, "a.s is a binary file");
    run_zeros((256 << 20) + 1).fails(2, "a.s takes the input past the limit of 256 MB");
}

/// Input past the limit is one such failure, which `Recording` has its own test for.
#[test]
fn input_that_cannot_be_replayed_is_status_2() {
    let folder = Folder::with("A.java", java("System.in.read();"));
    for command in ["measure", "explain", "run --check-alias"] {
        let done = capped(&folder, &format!("\"$0\" {command} A.java < ."));
        assert_eq!(done.fails(2, "cannot read the input").stdout, "");
    }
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
    run_java("--max-heap 64K", hoard).fails(3, "the heap limit of 65536 bytes");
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

#[test]
fn pointsto_never_gives_up_in_silence() {
    let folder = Folder::with("A.java", crate::ALIASED);
    let gave_up = "`pointsto` gave up after its budget of 5 steps";
    let run = folder.aliasc("run --points-to-budget 5 A.java");
    assert!(run.stderr.contains(gave_up), "{}", run.stderr);
    assert_eq!(run.stdout, "4950\n");
    for command in ["measure", "explain", "alias"] {
        folder.aliasc(&format!("{command} --points-to-budget 5 A.java")).fails(3, gave_up);
        folder.aliasc(&format!("{command} --points-to-budget 100000 A.java")).succeeds();
    }
    folder.aliasc("measure --alias typedecl --points-to-budget 5 A.java").succeeds();
}
