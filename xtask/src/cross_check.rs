//! `cargo xtask cross-check`: our interpreter and code sizes against QEMU and GNU as.

use std::path::PathBuf;

use aliasc_driver::Level;
use aliasc_driver::machine::{End, RunOptions, assemble};
use aliasc_driver::suite::{SuiteProgram, discover};
use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

use crate::qemu::Qemu;
use crate::root;
use crate::subject::Subject;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Check only the programs whose names contain this
    filter: Option<String>,
    /// Check the programs in this folder, in place of testsuite/
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let qemu = Qemu::new()?;
    let mut programs = discover(&args.suite.clone().unwrap_or_else(|| root().join("testsuite")))?;
    let filter = args.filter.as_deref().unwrap_or_default();
    programs.retain(|program| !program.is_rejected() && program.name.contains(filter));
    ensure!(!programs.is_empty(), "no program's name contains `{filter}`");
    let fails = |program: &&SuiteProgram| {
        check(&qemu, program).inspect_err(|error| println!("{}: {error:#}", program.name)).is_err()
    };
    let (failures, total) = (programs.par_iter().filter(fails).count(), programs.len());
    ensure!(failures == 0, "{failures} of {total} programs disagree");
    println!("{total} programs agree with QEMU and GNU as, at -O0 and -O2");
    Ok(())
}

fn check(qemu: &Qemu, program: &SuiteProgram) -> Result<()> {
    let subject = Subject::new(program)?;
    for level in [Level::O0, Level::O2] {
        check_level(qemu, &subject, level).with_context(|| format!("at -{level:?}"))?;
    }
    Ok(())
}

fn check_level(qemu: &Qemu, subject: &Subject<'_>, level: Level) -> Result<()> {
    let code = subject.optimised(level).generate();
    let (text, ours) = (code.to_string(), subject.interpret(&code, RunOptions::default())?);
    let reread = subject.interpret(&assemble(&text)?, RunOptions::default())?;
    ensure!(
        (&reread.outcome, &reread.output) == (&ours.outcome, &ours.output),
        "the text does not run as the program that it was printed from"
    );
    let executable = qemu.build(&text)?;
    let (own, theirs) = (ours.outcome.stats.code_bytes, executable.code_bytes);
    ensure!(own == theirs, "we count {own} bytes of code, and GNU as makes {theirs}");
    // The shim has no heap limit, so there such a program would take all the host's memory.
    if let End::HeapLimit { .. } = ours.outcome.end {
        return Ok(());
    }
    ours.compare(&subject.execute(&mut executable.command())?, "QEMU")
}
