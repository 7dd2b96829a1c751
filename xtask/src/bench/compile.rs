//! `cargo xtask bench compile`: the compiler's speed beside javac and LLVM, and how it scales.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use aliasc_driver::Language;
use anyhow::{Context, Result};
use tempfile::TempDir;

use super::cost::Cost;
use super::large::{self, Shape};
use super::llvm::OPT;
use super::release_binary;
use super::run::JAVAC;
use crate::subject::{Tool, succeed};

const LLC: Tool = Tool { name: "llc-19", ..OPT };

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Compile this file in place of the generated programs, and leave out the scaling
    file: Option<PathBuf>,
    /// The size of the largest generated program
    #[arg(long, default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(500..))]
    lines: u32,
    /// How many times to run each command but LLVM's. The best run counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    runs: u8,
    /// Leave out javac and LLVM
    #[arg(long)]
    no_peers: bool,
}

pub fn run(args: &Args) -> Result<()> {
    if !args.no_peers {
        [JAVAC, OPT, LLC].into_iter().try_for_each(Tool::require)?;
    }
    let bench = Bench { args, aliasc: release_binary()?, scratch: TempDir::new()? };
    if let Some(file) = &args.file {
        return bench.against_peers(file);
    }
    let (lines, folder) = (args.lines as usize, bench.scratch.path());
    bench.against_peers(&large::write(Language::Java, Shape::ManyProcedures, lines, folder)?)?;
    println!("\nWhat ten times the input costs at -O2, and the smaller input's figures.\n");
    println!("{:<40}{:>9}{:>9}{:>9}{:>9}", "program", "time", "memory", "seconds", "MB");
    for (name, language, shape, lines) in [
        ("Java", Language::Java, Shape::ManyProcedures, lines),
        ("Java, one method", Language::Java, Shape::OneProcedure, lines / 5),
        ("Modula-3", Language::Modula3, Shape::ManyProcedures, lines),
        ("Modula-3, one procedure", Language::Modula3, Shape::OneProcedure, lines / 5),
    ] {
        let cost = |lines| bench.ours(&large::write(language, shape, lines, folder)?, "-O2");
        let (small, large) = (cost(lines / 10)?, cost(lines)?);
        println!(
            "{:<40}{:>8.1}x{:>8.1}x{:>9.2}{:>9.0}",
            format!("{name}, {} lines", lines / 10),
            large.seconds / small.seconds,
            large.megabytes / small.megabytes,
            small.seconds,
            small.megabytes,
        );
    }
    Ok(())
}

struct Bench<'a> {
    args: &'a Args,
    aliasc: PathBuf,
    scratch: TempDir,
}

impl Bench<'_> {
    fn against_peers(&self, file: &Path) -> Result<()> {
        let text = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        let lines = text.iter().filter(|&&byte| byte == b'\n').count();
        println!("From {lines} lines of source to assembly text, or for javac to classes.\n");
        println!("{:<40}{:>9}{:>9}{:>9}", "compiler", "seconds", "CPU", "MB");
        let row = |name: &str, cost: Cost| {
            let Cost { seconds, cpu_seconds, megabytes } = cost;
            println!("{name:<40}{seconds:>9.2}{cpu_seconds:>9.2}{megabytes:>9.0}");
            seconds
        };
        let unoptimised = row("aliasc build -O0", self.ours(file, "-O0")?);
        row("aliasc build -O1", self.ours(file, "-O1")?);
        let optimised = row("aliasc build -O2", self.ours(file, "-O2")?);
        if self.args.no_peers {
            return Ok(());
        }
        let llvm = row("LLVM: opt -O2, then llc -O2", self.llvm(file)?);
        if file.extension().is_some_and(|extension| extension == "java") {
            let mut javac = JAVAC.command();
            javac.args(["-nowarn", "-d"]).arg(self.scratch.path()).arg(file);
            let javac = row("javac", Cost::least(self.args.runs, &mut javac)?);
            println!("\n-O0 is {:.1} times as fast as javac.", javac / unoptimised);
        }
        println!("-O2 is {:.1} times as fast as LLVM.", llvm / optimised);
        Ok(())
    }

    fn build(&self, file: &Path, output: &Path) -> Command {
        let mut command = Command::new(&self.aliasc);
        command.arg("build").arg(file).arg("-o").arg(output);
        command
    }

    fn ours(&self, file: &Path, level: &str) -> Result<Cost> {
        Cost::least(
            self.args.runs,
            self.build(file, &self.scratch.path().join("ours.s")).arg(level),
        )
    }

    /// LLVM starts from our unoptimised IR, and is not charged for a front end.
    fn llvm(&self, file: &Path) -> Result<Cost> {
        let [plain, optimised, assembly] =
            ["plain.ll", "optimised.bc", "llvm.s"].map(|name| self.scratch.path().join(name));
        succeed(self.build(file, &plain).args(["--emit", "llvm"]))?;
        let stage = |tool: Tool, from: &Path, to: &Path| {
            let mut command = tool.command();
            command.args(["-O2", "-mtriple=riscv64-linux-gnu", "-mattr=+m,+f,+d"]);
            Cost::of(command.arg(from).arg("-o").arg(to))
        };
        Ok(stage(OPT, &plain, &optimised)?.then(stage(LLC, &optimised, &assembly)?))
    }
}
