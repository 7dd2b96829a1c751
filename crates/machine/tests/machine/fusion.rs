//! Fused handlers, against the same program run one instruction at a time.

use aliasc_machine::{Observers, RunOptions};
use proptest::prelude::*;

use crate::{program, run_program};

/// What compiled code is made of. Few registers are used, so that results often feed forward.
const SHAPES: &[&str] = &[
    "addi t0, sp, OFFSET; ld D, (t0)",
    "addi t0, sp, OFFSET; lw D, (t0)",
    "addi t0, sp, OFFSET; sd A, (t0)",
    "addi t0, sp, OFFSET; sw t0, (t0)",
    "andi t1, A, 7; addi t0, sp, 16; slli t1, t1, 2; add t0, t0, t1; lw D, (t0)",
    "ld D, (A)",
    "li D, OFFSET",
    "mv D, A",
    "addi D, A, -1",
    "addiw D, A, 1",
    "addw D, A, B",
    "subw D, A, B",
    "mulw D, A, B",
    "slli D, A, 3",
    "beqz A, TARGET",
    "bnez A, TARGET",
    "blt A, B, TARGET",
    "bge A, B, TARGET",
    "bgeu A, B, TARGET",
    "j TARGET",
];
const REGISTERS: &[&str] = &["a2", "a3", "t0", "zero"];
const LINES: usize = 24;

/// Branches go forward, so every program ends. Each instruction is followed by `between`.
fn text(choices: &[[usize; 5]], between: &str) -> String {
    let mut text = String::from("main: addi sp, sp, -64; li a2, 5; mv a3, sp\n");
    for (line, &[shape, d, a, b, number]) in choices.iter().enumerate() {
        let mut code = SHAPES[shape].replace("OFFSET", &(8 * number).to_string());
        code = code.replace("TARGET", &format!("line{}", LINES.min(line + 1 + number)));
        for (name, register) in [('D', d), ('A', a), ('B', b)] {
            code = code.replace(name, REGISTERS[register]);
        }
        text += &format!("line{line}: {}\n", format!("{code};").replace(';', between));
    }
    text += &format!("line{LINES}: li a0, 1\n");
    for register in REGISTERS {
        text += &format!("mv a1, {register}; call aliasc_put_int\n");
    }
    text + "ret"
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn fusion_changes_no_result_and_no_count(
        choices in prop::collection::vec([0..SHAPES.len(), 0..4, 0..4, 0..4, 0..4], LINES),
        redundancy: bool,
    ) {
        let observers = Observers { redundancy, ..Observers::default() };
        let options = RunOptions { observers, ..RunOptions::default() };
        let (fused, output) = run_program(&program(&text(&choices, ";")), &options, b"");
        // No pattern has `sltiu`, so this keeps the instructions apart.
        let apart = program(&text(&choices, "; sltiu zero, zero, 0;"));
        let (single, single_output) = run_program(&apart, &options, b"");
        prop_assert_eq!((fused.end, output), (single.end, single_output));
        prop_assert_eq!(fused.stats.loads, single.stats.loads);
        prop_assert_eq!(fused.stats.stores, single.stats.stores);
        prop_assert_eq!(fused.redundancy, single.redundancy);
    }
}
