//! What instructions compute, how runs end, and that the counts are exact however they do.

use std::io::{self, ErrorKind, Write};

use aliasc_machine::{End, RunOptions, Stats, Streams, run};

use crate::{outcome, program, result, run_program, run_with};

#[test]
fn integer_edge_cases_are_those_of_the_specification() {
    const MIN_WORD: i64 = i32::MIN as i64;
    for (op, left, right, expected) in [
        ("div", 7, 0, -1),
        ("rem", 7, 0, 7),
        ("div", i64::MIN, -1, i64::MIN),
        ("rem", -7, 2, -1),
        ("divw", MIN_WORD, -1, MIN_WORD),
        ("divw", 1, 1i64 << 32, -1),
        ("remw", MIN_WORD, -1, 0),
        ("divuw", -2, 1, -2),
        ("remuw", -2, 0, -2),
        ("divu", -2, 2, i64::MAX),
        ("addw", i32::MAX.into(), 1, MIN_WORD),
        ("mulw", 1 << 16, 1 << 15, MIN_WORD),
        ("mulh", -1, -1, 0),
        ("mulhu", -1, -1, -2),
        ("mulhsu", -1, -1, -1),
        ("sll", 1, 65, 2),
        ("sllw", 1, 63, MIN_WORD),
        ("srlw", -1, 1, i32::MAX.into()),
        ("sraw", 1 << 31, 31, -1),
        ("sltu", 1, -1, 1),
    ] {
        let body = format!("li t0, {left}; li t1, {right}; {op} a1, t0, t1");
        assert_eq!(result(&body), expected, "{body}");
    }
    assert_eq!(result("li zero, 5; addi a1, zero, 1; add a1, a1, zero"), 1);
}

#[test]
fn loads_extend_and_stores_truncate() {
    for (load, expected) in [
        ("lb", -128),
        ("lbu", 128),
        ("lh", -128),
        ("lhu", 0xff80),
        ("lw", -128),
        ("ld", 0xffff_ff80),
    ] {
        assert_eq!(
            result(&format!("addi sp, sp, -16; li t0, -128; sw t0, (sp); {load} a1, (sp)")),
            expected
        );
    }
}

#[test]
fn float_edge_cases_are_those_of_the_specification() {
    let with = |x: f64, y: f64, body: &str| {
        let (x, y) = (x.to_bits(), y.to_bits());
        result(&format!("li t0, {x}; fmv.d.x fa0, t0; li t0, {y}; fmv.d.x fa1, t0; {body}"))
    };
    let bits = |x, y, body| with(x, y, &format!("{body}; fmv.x.d a1, fa0")) as u64;
    assert_eq!(bits(0.0, 0.0, "fdiv.d fa0, fa0, fa1"), 0x7ff8 << 48);
    assert_eq!(bits(0.0, -0.0, "fmin.d fa0, fa0, fa1"), 1 << 63);
    assert_eq!(bits(f64::NAN, 2.0, "fmax.d fa0, fa0, fa1"), 2f64.to_bits());
    assert_eq!(bits(1.5, 0.0, "fcvt.s.d fa0, fa0; fneg.s fa0, fa0"), 0xffff_ffff_bfc0_0000);
    assert_eq!(bits(3.0, 2.0, "fnmsub.d fa0, fa0, fa1, fa1"), (-4f64).to_bits());
    assert_eq!(with(f64::NAN, 0.0, "fcvt.w.d a1, fa0, rtz"), i64::from(i32::MAX));
    assert_eq!(with(-1e30, 0.0, "fcvt.l.d a1, fa0, rtz"), i64::MIN);
    assert_eq!(with(2.5, 0.0, "fcvt.w.d a1, fa0"), 2);
    assert_eq!(with(-2.5, 0.0, "fcvt.w.d a1, fa0, rmm"), -3);
    assert_eq!(with(f64::NAN, 1.0, "fge.d a1, fa0, fa1"), 0);
    assert_eq!(with(-0.0, 0.0, "fclass.d a1, fa0"), 1 << 3);
}

/// Walks down from the top of the stack, with 3 instructions before a loop of 5.
fn walk(rounds: u64, stride: i64) -> String {
    format!(
        "main: li t1, {rounds}; mv t0, sp; nop
         1: addi t0, t0, {stride}
            ld a0, (t0)  #: field a1
            sd a0, (t0)
            addi t1, t1, -1
            bnez t1, 1b
            ret"
    )
}

#[test]
fn counts_are_exact() {
    let Stats { instructions, stores, heap_loads, total_loads, code_bytes, .. } =
        outcome(&walk(2000, -8)).stats;
    assert_eq!(instructions, 3 + 5 * 2000 + 1);
    assert_eq!((stores, heap_loads, total_loads, code_bytes), (2000, 2000, 2000, 36));
}

#[test]
fn counts_are_exact_at_a_fault_inside_a_fused_sequence() {
    // One page of data lies above the stack, so the fourth load is outside memory.
    let outcome = outcome(&(walk(100, 1024) + "\n.data; .byte 0"));
    assert!(outcome.end.to_string().starts_with("line 3: load from 0x"), "{}", outcome.end);
    assert_eq!((outcome.stats.instructions, outcome.stats.stores), (3 + 5 * 3 + 2, 3));
    assert_eq!(outcome.executions, [0, 4]);
}

#[test]
fn a_jump_may_land_inside_a_fused_sequence() {
    let body = "addi sp, sp, -16; li t0, 5; sd t0, (sp); mv t0, sp; j 1f
                addi t0, sp, 8; 1: ld a1, (t0)";
    assert_eq!(result(body), 5);
}

#[test]
fn the_step_limit_lets_a_run_of_exactly_that_length_finish() {
    let limited = |limit| RunOptions { max_steps: Some(limit), ..RunOptions::default() };
    assert_eq!(run_with(&walk(2000, -8), &limited(10_004)).end, End::Exit(0));
    assert_eq!(run_with(&walk(2000, -8), &limited(10_003)).end.status(), 3);
    let endless = run_with("main: j main", &limited(5000));
    assert_eq!(endless.end.to_string(), "line 1: the step limit of 5000 instructions was reached");
    assert_eq!(endless.stats.instructions, 5001);
}

#[test]
fn wild_addresses_and_jumps_are_faults() {
    for (body, message) in [
        ("ld a0, (zero)", "load from 0x0,"),
        ("li t0, -1; sb a0, (t0)", "store to 0xffffffffffffffff,"),
        ("addi t0, sp, 1; sd a0, (t0)", "store to"),
        ("lla t0, main; lw a0, (t0)", "load from"),
        ("jr zero", "jump to 0x0,"),
        ("jr sp", "jump to"),
        ("lla t0, main; addi t0, t0, 4; jalr t0", "jump to"),
        ("lla t0, main; addi t0, t0, 32; jalr t0", "jump to"),
        ("nop", "past the end"),
        ("ebreak", "trap"),
    ] {
        let end = outcome(&format!("main: {body}")).end;
        assert!(end.status() == 1 && end.to_string().contains(message), "{body}: {end}");
    }
}

#[test]
fn the_stack_holds_millions_of_frames_and_its_overflow_has_a_line() {
    let outcome = outcome(
        ".file 1 \"Deep.java\"
         main:
         .loc 1 7
         addi sp, sp, -16; sd ra, (sp); jal main",
    );
    assert_eq!(outcome.end.to_string(), "Deep.java:7: stack overflow");
    assert_eq!(outcome.stats.stores, (4 << 20) + 1);
}

#[test]
fn the_stack_is_low_before_it_overflows() {
    let text = "main: addi sp, sp, -2048; sd ra, (sp); call aliasc_stack_is_low; beqz a0, main
                call aliasc_exit";
    assert_eq!(outcome(text).end, End::Exit(1));
}

#[test]
fn a_program_reads_its_input_and_arguments() {
    let echo = program(
        "main: call aliasc_get_byte; bltz a0, 1f
            mv a1, a0; li a0, 1; call aliasc_put_byte; j main
         1: li a0, 1; li a1, 2; call aliasc_argument_byte
            mv a1, a0; li a0, 1; call aliasc_put_byte
            call aliasc_argument_count; call aliasc_exit",
    );
    let options = RunOptions { args: vec!["x".into(), "abc".into()], ..RunOptions::default() };
    let (outcome, output) = run_program(&echo, &options, b"echo ");
    assert_eq!((outcome.end, output.as_str()), (End::Exit(2), "echo c"));
}

struct Failing(ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_and_a_full_disk_does_not() {
    let chatter = program("main: li a0, 1; call aliasc_put_byte; j main");
    let end = |kind| {
        let (input, output, error) = (&mut io::empty(), &mut Failing(kind), &mut io::sink());
        run(&chatter, &RunOptions::default(), Streams { input, output, error }).end
    };
    assert_eq!(end(ErrorKind::BrokenPipe), End::ClosedPipe);
    assert_eq!(end(ErrorKind::StorageFull).status(), 2);
}

#[test]
fn stats_keep_their_keys_and_read_back() {
    let stats = outcome(&walk(1, -8)).stats;
    let json = serde_json::to_string(&stats).unwrap();
    assert_eq!(
        json,
        r#"{"schema":1,"instructions":9,"code_bytes":36,"stores":1,"heap_loads":1,"total_loads":1,"#
            .to_owned()
            + r#""loads":{"field":1,"element":0,"deref":0,"length":0,"header":0,"global":0,"#
            + r#""stack":0,"table":0,"library":0}}"#
    );
    assert_eq!(serde_json::from_str::<Stats>(&json).unwrap(), stats);
}
