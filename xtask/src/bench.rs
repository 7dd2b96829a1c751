//! `cargo xtask bench`: measurements, each against a peer in the same run.

mod compile;
mod cost;
mod large;
mod llvm;
mod llvm_machine;
mod loads;
mod modk;
mod paper;
mod run;
mod scale;

use std::env;
use std::path::PathBuf;

use aliasc_driver::suite::{SuiteProgram, discover};
use anyhow::Result;

use crate::process::{self, cargo};
use crate::root;

#[derive(Debug, clap::Subcommand)]
pub enum Bench {
    /// Count the loads and instructions that our code executes, and LLVM's
    Loads(Folder),
    /// Time the compiler against javac and LLVM, and on ten times the input
    Compile(compile::Args),
    /// Measure code, loads and compile time with and without the back end's mod-k passes
    Modk(Folder),
    /// Repeat the paper's evaluation, and write docs/results.md
    Paper(Folder),
    /// Time the interpreter against `java -Xint` and QEMU
    Run(run::Args),
    /// Measure what ten times the program costs `measure`, `explain`, `alias` and the checker
    Scale(scale::Args),
}

pub fn run(bench: &Bench) -> Result<()> {
    match bench {
        Bench::Loads(folder) => loads::run(folder),
        Bench::Compile(args) => compile::run(args),
        Bench::Modk(folder) => modk::run(folder),
        Bench::Paper(folder) => paper::run(folder),
        Bench::Run(args) => run::run(args),
        Bench::Scale(args) => scale::run(args),
    }
}

#[derive(Debug, clap::Args)]
pub struct Folder {
    /// The programs, each with any NAME.args and NAME.in beside it [default: testsuite/benchmarks]
    dir: Option<PathBuf>,
}

impl Folder {
    fn is_ours(&self) -> bool {
        self.dir.is_none()
    }

    fn programs(&self) -> Result<Vec<SuiteProgram>> {
        let folder = self.dir.clone().unwrap_or_else(|| root().join("testsuite/benchmarks"));
        Ok(discover(&folder)?.into_iter().filter(|program| !program.is_rejected()).collect())
    }
}

/// The `aliasc` to time: the one that `$ALIASC` names, or else a release build.
fn release_binary() -> Result<PathBuf> {
    if let Some(path) = env::var_os("ALIASC") {
        return Ok(path.into());
    }
    process::run(&mut cargo("build --release --package aliasc"))?;
    let target = root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()));
    Ok(target.join("release/aliasc").with_extension(env::consts::EXE_EXTENSION))
}

fn geometric_mean(figures: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms = Vec::from_iter(figures.into_iter().map(f64::ln));
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}
