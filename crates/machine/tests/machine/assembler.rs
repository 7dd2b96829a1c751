//! The assembly text: what is refused, what it weighs, and that it survives printing.

use aliasc_machine::{End, RunOptions, assemble, li_length};
use proptest::prelude::*;

use crate::{program, result, run_program};

const VARIED: &str = r#"
    .file 1 "a \"b\".java"
    .data
greeting: .string "hi\n"
inside:   .byte 'x', -1
    .balign 8
table:    .dword twice, inside, 0x10
    .section .rodata
half:     .double 0.5
    .section .rodata.aliasc_strings
.Lm: .string "na\303\257ve"
.Lf: .string "a \"b\".java"
    .text
twice:
    .loc 1 3
    add a1, a1, a1
    ret
main:
    .loc 1 9
    lla t0, table
    ld t1, (t0)     #: table a3
    addi t0, t0, 8
    ld t0, 0(t0)
    lbu a1, (t0)    #: element a4
    verify lbu, a1, (t0), 4
    sb a1, (t0)     #: a5
    jalr t1
    call twice
    lla t0, half
    fld fa0, (t0)   #: table
    fcvt.d.w fa1, a1
    fmul.d fa0, fa0, fa1
    fcvt.w.d a1, fa0, rtz
    li a0, 1
    call aliasc_put_int
1:  addi a1, a1, -100
    bgtz a1, 1b
    bnez a1, 1f
    ret
1:  fault .Lm, .Lf, 12
"#;

#[test]
fn printed_text_runs_with_the_same_counts_and_messages() {
    let original = program(VARIED);
    let reread = program(&original.to_string());
    let (outcome, output) = run_program(&original, &RunOptions::default(), b"");
    assert_eq!(output, "240");
    assert_eq!(outcome.end.to_string(), "a \"b\".java:12: naïve");
    assert_eq!(outcome.executions, [0, 0, 0, 1, 1, 1]);
    assert_eq!(run_program(&reread, &RunOptions::default(), b""), (outcome, output));
}

#[test]
fn any_name_prints_as_a_symbol_of_its_own() {
    let mut named = program("f: ret\ng: ret\nh: ret\nmain: mv s0, ra; jal f; jal g; jal h; jr s0");
    for name in ["a0", "", "<init>", "aliasc_exit", "9 lives", "größe", ".L0_0"] {
        named.functions.iter_mut().for_each(|function| function.name = name.into());
        assert_eq!(program(&named.to_string()).functions.len(), 4, "{name}");
    }
}

#[test]
fn errors_name_the_cause_and_point_at_it() {
    for (text, culprit, message) in [
        ("ld a0, 8(a1)", "8", "no offset"),
        ("fsd fa0, -8(sp)", "-", "no offset"),
        ("lw a0, main", "main", "no offset"),
        ("jalr 4(a0)", "4", "no offset"),
        ("addi a0, a0, 2048", "2048", "not between -2048 and 2047"),
        ("add a0, a0, fa0", "fa0", "expected an integer register"),
        ("mv a0 a1", "a1", "expected `,`"),
        ("ret a0", "a0", "end of the line"),
        ("j nowhere", "nowhere", "not defined"),
        ("main: ret", "main", "defined twice"),
        ("bgeuz a1, main", "bgeuz", "not an instruction"),
        ("bltuz a1, main", "bltuz", "not an instruction"),
        ("bgtuz a1, main", "bgtuz", "not an instruction"),
        ("bleuz a1, main", "bleuz", "not an instruction"),
        ("fmin.d fa0, fa0, fa1, rne", ",", "end of the line"),
        ("feq.d a0, fa0, fa1, rne", ",", "end of the line"),
        ("fcvt.d.w fa0, a1, rne", ",", "end of the line"),
        ("9x: nop", "9x", "must be a number"),
        (".bss; .word 7", ".word", "only zeros"),
        (".bss; .dword main", ".dword", "only zeros"),
        ("push a0", "push", "not an instruction"),
        ("li a0, 99999999999999999999", "99999999999999999999", "not a 64-bit number"),
        (".word 1", ".word", "data section"),
        (".data; .string \"open", "\"", "never closed"),
        (".set x, y; .set y, x; j x", "x", "not defined"),
        ("# aliasc assembly, format 2", "#", "format 2"),
    ] {
        let text = format!("main:\n{text}");
        let error = assemble(&text).unwrap_err();
        assert!(error.message.contains(message), "{text}: {error}");
        assert_eq!((error.line, &text[error.span]), (2, culprit));
    }
    assert!(assemble("").unwrap_err().message.contains("no label"));
}

#[test]
fn what_gnu_as_lets_round_takes_a_rounding_mode() {
    let body = "li a1, 9; fcvt.d.l fa0, a1, rne; fsqrt.d fa0, fa0, dyn; fadd.d fa0, fa0, fa0, rne
        fcvt.s.d fa0, fa0, rne; fcvt.w.s a1, fa0, rtz; .bss; .dword 0";
    assert_eq!(result(body), 6);
}

#[test]
fn only_constant_data_refuses_a_store() {
    let end = |section: &str, store: &str| {
        let text = format!(
            ".data; before: .dword 1\n.section {section}\nx: .dword 0\n.data; after: .dword 2
            .text; main: lla t0, before; sd t0, (t0); lla t0, after; sd t0, (t0)
            lla t0, x; ld t1, (t0); {store}; ret"
        );
        crate::outcome(&text).end
    };
    for store in ["sd t0, (t0)", "fsw fa0, (t0)", "addi t0, t0, 7; sb t0, (t0)"] {
        for section in [".rodata", ".rodata.cst8", ".data.rel.ro"] {
            assert!(end(section, store).to_string().ends_with("which is constant data"), "{store}");
        }
        assert_eq!([".data", ".bss"].map(|it| end(it, store)), [End::Exit(0), End::Exit(0)]);
    }
}

/// Version 0.1.0 wrote it for a Java program. The output is java's, and the counts are that version's.
#[test]
fn stored_assembly_of_format_1_still_runs() {
    let stored = program(include_str!("../stored/format-1.s"));
    let (outcome, output) = run_program(&stored, &RunOptions::default(), b"");
    assert_eq!(output, "areas\n901\n708\n");
    assert!(outcome.end.to_string().starts_with("Shapes.java:11: "), "{}", outcome.end);
    assert_eq!((outcome.stats.instructions, outcome.stats.total_loads), (175, 13));
}

#[test]
fn a_branch_may_leave_its_function() {
    assert_eq!(result("li a1, 3; jal f; j 2f; f: beqz a1, g; ret; g: li a1, 9; jal g; 2:"), 3);
}

/// The lengths are those of GNU as 2.40.
#[test]
fn constants_are_as_long_as_gnu_as_makes_them() {
    for (value, length) in [
        (0, 1),
        (-2048, 1),
        (2048, 2),
        (4096, 1),
        (0x7fff_ffff, 2),
        (0x8000_0000, 2),
        (0xffff_ffff, 3),
        (i64::MIN, 2),
        (i64::MAX, 3),
        (0x1234_5678_9abc_def1, 8),
    ] {
        assert_eq!(li_length(value), length, "{value:#x}");
    }
}

#[test]
fn a_far_branch_is_two_instructions_of_which_one_may_be_skipped() {
    let measure = |test: &str, gap: usize| {
        let text = format!("main: {test} zero, 1f\n{}1: ret", "nop\n".repeat(gap));
        let stats = crate::outcome(&text).stats;
        (stats.code_bytes / 4 - gap as u64, stats.instructions)
    };
    assert_eq!(measure("beqz", 1022), (2, 2));
    assert_eq!(measure("beqz", 1023), (3, 3));
    assert_eq!(measure("bnez", 1023), (3, 1025));
}

/// The second branch reaches only if it is short, and the guess about the third is wrong at first.
#[test]
fn a_borderline_branch_is_sized_as_gnu_as_sizes_it() {
    let (filler, tail) = ("nop\n".repeat(1020), "nop\n".repeat(1030));
    let text = format!(
        "main: nop; nop; nop; beqz a0, 3f; beqz a0, 2f\n{filler} beqz a0, 1f; 1: nop; 2: {tail} 3: ret"
    );
    assert_eq!(program(&text).code_bytes(), 4 * (3 + 2 + 1 + 1020 + 2 + 1030 + 1));
}

#[test]
fn calls_grow_in_a_program_too_large_for_jal() {
    let mut large = program("f: ret\nmain: jal f");
    let near = large.code_bytes();
    let nop = aliasc_machine::Inst::copy(aliasc_machine::Reg::ZERO, aliasc_machine::Reg::ZERO);
    large.functions[0].code.extend(std::iter::repeat_n(nop, 1 << 18));
    assert_eq!(large.code_bytes(), near + (1 << 20) + 4);
    assert!(large.function_texts()[1].contains("call f"));
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn damaged_text_is_refused_or_runs_to_an_end(
        edits in prop::collection::vec((0..VARIED.len(), 0..VARIED.len(), 0..12usize), 1..4),
    ) {
        let mut text = VARIED.to_owned();
        for (to, from, length) in edits {
            let piece = &VARIED[from..VARIED.len().min(from + length)];
            text.replace_range(to.min(text.len())..text.len().min(to + from % 8), piece);
        }
        match assemble(&text) {
            Err(error) => prop_assert!(text.get(error.span).is_some()),
            Ok(damaged) => {
                let options = RunOptions { max_steps: Some(1000), ..RunOptions::default() };
                let stats = run_program(&damaged, &options, b"").0.stats;
                prop_assert!(stats.instructions < 2000);
                prop_assert_eq!(program(&damaged.to_string()).code_bytes(), stats.code_bytes);
            }
        }
    }
}
