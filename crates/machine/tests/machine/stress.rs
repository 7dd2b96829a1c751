//! Stress mode shows a use after free, and leaves a correct program alone.

use std::io;

use aliasc_machine::{Collection, CycleModel, End, Outcome, RunOptions, Runner, Streams};

use crate::program;

fn outcome(text: &str, collection: Collection) -> Outcome {
    let mut options = RunOptions { max_heap: 16 << 20, ..RunOptions::default() };
    options.observers.cycles = Some(CycleModel::default());
    let (input, output, error) = (&mut io::empty(), &mut io::sink(), &mut io::sink());
    let program = program(text);
    Runner::new(&program, &options)
        .collection(collection)
        .run(Streams { input, output, error })
        .outcome
}

/// Stores 42 in a new object, keeps only its address plus `offset` while `between` runs, and leaves
/// in `a0` the byte that it then finds there.
fn held_at(bytes: u64, offset: i64, between: &str) -> String {
    // The heap's first object lies at the top of the empty stack, where `sp` keeps it.
    format!(
        "li a0, 8; call aliasc_alloc; li a0, {bytes}; call aliasc_alloc_pointer_free
         li t0, 42; sb t0, (a0); li s2, {offset}; add s1, a0, s2
         {between}
         sub a0, s1, s2; lbu a0, (a0)"
    )
}

/// Builds a list of `count` nodes in `s0`, with garbage of several sizes between them.
fn list(count: u32) -> String {
    format!(
        "li t1, {count}; li s0, 0
         1: li a0, 16; call aliasc_alloc; sd s0, (a0); mv s0, a0
            andi a0, t1, 255; call aliasc_alloc
            andi t0, t1, 1023; bnez t0, 2f; li a0, 9000; call aliasc_alloc; sd s0, (a0)
         2: addi t1, t1, -1; bnez t1, 1b"
    )
}

#[test]
fn an_object_that_only_an_outside_pointer_holds_is_overwritten_at_the_next_allocation() {
    for bytes in [8, 64, 300, 10_000] {
        let end = |offset, collection| {
            let between = format!("li a0, {bytes}; call aliasc_alloc_pointer_free");
            let text = format!("main: {}; call aliasc_exit", held_at(bytes, offset, &between));
            outcome(&text, collection).end
        };
        assert_eq!(end(-1 << 20, Collection::Normal), End::Exit(42), "{bytes}");
        assert_eq!(end(-1 << 20, Collection::Stress), End::Exit(0xdb), "{bytes}");
        assert_eq!(end(bytes as i64 - 1, Collection::Stress), End::Exit(42), "{bytes}");
    }
}

#[test]
fn a_freed_object_is_still_found_beside_a_large_live_heap() {
    let between = "li t1, 5000; 3: li a0, 32; call aliasc_alloc; addi t1, t1, -1; bnez t1, 3b";
    let text =
        format!("main: {}\n{}; call aliasc_exit", list(50_000), held_at(40, -1 << 30, between));
    assert_eq!(outcome(&text, Collection::Normal).end, End::Exit(42));
    assert_eq!(outcome(&text, Collection::Stress).end, End::Exit(0xdb));
}

#[test]
fn no_count_of_a_correct_program_changes() {
    let length = "li a0, 0; 3: addi a0, a0, 1; ld s0, (s0); bnez s0, 3b; call aliasc_exit";
    let text = format!("main: {}\n{length}", list(150_000));
    let stressed = outcome(&text, Collection::Stress);
    assert_eq!(stressed.end, End::Exit(150_000));
    assert_eq!(stressed, outcome(&text, Collection::Normal));
}

#[test]
fn the_heap_limit_still_holds() {
    let text = "main: li a0, 100000; call aliasc_alloc; sd s0, (a0); mv s0, a0; j main";
    assert_eq!(outcome(text, Collection::Stress), outcome(text, Collection::Normal));
    assert_eq!(outcome("main: li a0, -1; call aliasc_alloc", Collection::Stress).end.status(), 3);
}
