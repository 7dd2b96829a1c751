//! Tests of the machine through its public interface, on programs in assembly text.

mod assembler;
mod execution;
mod files;
mod fusion;
mod heap;
mod observers;
mod probes;
mod stress;

use aliasc_machine::{End, Outcome, Program, RunOptions, Streams, assemble, run};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn program(text: &str) -> Program {
    assemble(text).unwrap_or_else(|error| panic!("line {}: {error}", error.line))
}

/// Runs a program on an input, and returns its outcome and its standard output.
fn run_program(program: &Program, options: &RunOptions, mut input: &[u8]) -> (Outcome, String) {
    let mut output = Vec::new();
    let streams = Streams { input: &mut input, output: &mut output, error: &mut std::io::sink() };
    (run(program, options, streams), String::from_utf8(output).unwrap())
}

fn run_with(text: &str, options: &RunOptions) -> Outcome {
    run_program(&program(text), options, b"").0
}

fn outcome(text: &str) -> Outcome {
    run_with(text, &RunOptions::default())
}

/// What `body` leaves in `a1`.
fn result(body: &str) -> i64 {
    let text =
        format!("main:\n{body}\n.text\nli a0, 1; call aliasc_put_int; li a0, 0; call aliasc_exit");
    let (outcome, output) = run_program(&program(&text), &RunOptions::default(), b"");
    assert_eq!(outcome.end, End::Exit(0));
    output.parse().unwrap()
}
