//! The collector frees what is unreachable, and nothing else.

use aliasc_machine::{End, RunOptions};

use crate::run_with;

fn end_within(text: &str, megabytes: u64) -> End {
    run_with(text, &RunOptions { max_heap: megabytes << 20, ..RunOptions::default() }).end
}

/// Allocates and dirties 20 MB or more of garbage, and traps if an object is not zero.
fn churn(bytes: u64) -> String {
    format!(
        "li t1, {}
         8: li a0, {bytes}; call aliasc_alloc
            ld t0, (a0); beqz t0, 9f; ebreak
         9: sd t1, (a0); addi t1, t1, -1; bnez t1, 8b",
        (20 << 20) / bytes
    )
}

#[test]
fn garbage_of_any_size_is_reused_and_zeroed() {
    for bytes in [8, 20, 256, 300, 2048, 2049, 100_000] {
        assert_eq!(end_within(&format!("main: {}; ret", churn(bytes)), 1), End::Exit(0), "{bytes}");
    }
}

#[test]
fn an_interior_pointer_keeps_an_object_from_any_root() {
    let roots = [
        ("mv t5, a0", "mv a0, t5"),
        ("addi sp, sp, -16; sd a0, (sp)", "ld a0, (sp)"),
        ("lla t0, root; sd a0, (t0)", "lla t0, root; ld a0, (t0)"),
        ("mv t0, a0; li a0, 9000; call aliasc_alloc; sd t0, (a0); mv s1, a0", "ld a0, (s1)"),
    ];
    for bytes in [24, 1000, 10_000] {
        for (keep, fetch) in roots {
            let text = format!(
                ".bss; root: .zero 8; .text
                 main: li a0, {bytes}; call aliasc_alloc
                   li t0, {bytes} - 1; add a0, a0, t0; li t0, 42; sb t0, (a0)
                   {keep}; {}; {fetch}; lbu a0, (a0); call aliasc_exit",
                churn(bytes)
            );
            assert_eq!(end_within(&text, 1), End::Exit(42), "{bytes} bytes, {keep}");
        }
    }
}

/// Builds a list of `count` nodes with garbage between them, then exits with its length.
fn list(allocator: &str, count: u32) -> String {
    format!(
        "main: li t1, {count}; li s0, 0
         1: li a0, 16; call aliasc_{allocator}; sd s0, (a0); mv s0, a0
            li a0, 16; call aliasc_{allocator}
            addi t1, t1, -1; bnez t1, 1b
            li a0, 0
         2: addi a0, a0, 1; ld s0, (s0); bnez s0, 2b
            call aliasc_exit"
    )
}

#[test]
fn a_long_list_survives_among_garbage() {
    assert_eq!(end_within(&list("alloc", 500_000), 9), End::Exit(500_000));
}

#[test]
fn live_data_past_the_limit_stops_the_run() {
    let end = end_within(&list("alloc", 500_000), 2);
    assert!(end.to_string().ends_with(": out of memory: the heap limit of 2 MB was reached"));
    assert_eq!(end_within("main: li a0, -1; call aliasc_alloc", 2).status(), 3);
}

#[test]
fn a_pointer_free_object_keeps_nothing() {
    let text = "main: li t1, 1000
                1: li a0, 10000; call aliasc_alloc_pointer_free; sd s0, (a0); mv s0, a0
                   addi t1, t1, -1; bnez t1, 1b; ret";
    assert_eq!(end_within(text, 1), End::Exit(0));
    assert_eq!(end_within(&text.replace("_pointer_free", ""), 1).status(), 3);
}
