//! `cargo xtask test`: cargo's tests, and then each program of a suite as a test of its own.

mod program;

use std::path::PathBuf;

use aliasc_driver::suite;
use anyhow::{Result, ensure};
use libtest_mimic::{Arguments, Trial};

use crate::process::{self, cargo};
use crate::root;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Run only the tests whose names contain this
    filter: Option<String>,
    /// Write the present results as the expected ones
    #[arg(long)]
    bless: bool,
    /// Run the programs in this folder, and no other tests
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let programs = suite::discover(&args.suite.clone().unwrap_or(root().join("testsuite")))?;
    let cargo_result = if args.suite.is_none() { cargo_tests(args) } else { Ok(()) };

    let bless = args.bless;
    let trial = |program: suite::SuiteProgram| {
        let name = program.name.clone();
        Trial::test(name, move || Ok(program::test(&program, bless).map_err(|e| format!("{e:#}"))?))
    };
    let arguments = Arguments { filter: args.filter.clone(), ..Arguments::default() };
    let conclusion = libtest_mimic::run(&arguments, programs.into_iter().map(trial).collect());
    ensure!(!conclusion.has_failed(), "{} of the programs failed", conclusion.num_failed);
    ensure!(args.suite.is_none() || conclusion.num_passed > 0, "no program's name has the filter");
    cargo_result
}

/// The unit tests, the IR file tests, the tests of the command line and the examples in rustdoc.
fn cargo_tests(args: &Args) -> Result<()> {
    let mut command = cargo("test --workspace --no-fail-fast --");
    if args.bless {
        command.env("BLESS", "1");
    }
    process::run(command.args(&args.filter))
}
