//! `cargo xtask bench run`: the interpreter's speed, beside `java -Xint` and QEMU.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use aliasc_driver::machine::{CycleModel, Observers, RunOptions};
use aliasc_driver::{Language, Level};
use anyhow::{Context, Result};
use tempfile::TempDir;

use super::{Folder, geometric_mean, release_binary};
use crate::qemu::Qemu;
use crate::subject::{Subject, Tool, succeed};

pub const JAVAC: Tool = Tool { name: "javac", packages: "default-jdk-headless" };
const JAVA: Tool = Tool { name: "java", packages: "default-jdk-headless" };

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    folder: Folder,
    /// How many times to run each command. The fastest run counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    runs: u8,
}

const COLUMNS: [&str; 8] =
    ["M instrs", "ours, s", "M instrs/s", "java, s", "ours/java", "ours/QEMU", "cache", "limit"];

pub fn run(args: &Args) -> Result<()> {
    [JAVAC, JAVA].into_iter().try_for_each(Tool::require)?;
    let programs = args.folder.programs()?;
    let bench = Bench { args, qemu: Qemu::new()?, aliasc: release_binary()? };
    println!("`aliasc run -O2 --stats`, compilation included, against `java -Xint` and QEMU.");
    println!("The last two columns are the cache model and the limit study over the plain run.\n");
    println!("{:<20}{}", "program", COLUMNS.map(|title| format!("{title:>11}")).concat());
    let mut rows = Vec::new();
    for program in &programs {
        let row = bench.measure(Subject::new(program)?).context(program.name.clone())?;
        print_line(&program.name, row);
        rows.push(row);
    }
    let mean = |column: usize| {
        let figures = Vec::from_iter(rows.iter().filter_map(|row| row[column]));
        (!figures.is_empty()).then(|| geometric_mean(figures))
    };
    print_line("geometric mean", std::array::from_fn(mean));
    Ok(())
}

type Row = [Option<f64>; COLUMNS.len()];

fn print_line(name: &str, row: Row) {
    let cell = |figure: Option<f64>| match figure {
        Some(figure) => format!("{figure:>11.*}", if figure < 100.0 { 2 } else { 0 }),
        None => format!("{:>11}", "-"),
    };
    println!("{name:<20}{}", row.map(cell).concat());
}

struct Bench<'a> {
    args: &'a Args,
    qemu: Qemu,
    aliasc: PathBuf,
}

impl Bench<'_> {
    fn measure(&self, mut subject: Subject<'_>) -> Result<Row> {
        let scratch = TempDir::new()?;
        let is_java = subject.program.sources()?.language() == Language::Java;
        let java = is_java.then(|| self.time_java(&mut subject, scratch.path())).transpose()?;
        let code = subject.optimised(Level::O2).generate();
        let reference = subject.interpret(&code, RunOptions::default())?;
        let ours = self.fastest(|| {
            let mut command = Command::new(&self.aliasc);
            command.args(["run", "-O2", "--stats"]).arg(scratch.path().join("stats.json"));
            command.args(subject.program.include.iter().flat_map(|it| [Path::new("-I"), it]));
            reference
                .compare(&subject.execute(command.arg(&subject.program.path).arg("--"))?, "aliasc")
        })?;
        let executable = self.qemu.build(&code.to_string())?;
        let qemu = self.fastest(|| subject.execute(&mut executable.command()))?;
        let watched = |observers| {
            self.fastest(|| {
                subject.interpret(&code, RunOptions { observers, ..Default::default() })
            })
        };
        let none = Observers::default();
        let plain = watched(none)?;
        let cache = watched(Observers { cycles: Some(CycleModel::default()), ..none })?;
        let limit = watched(Observers { redundancy: true, ..none })?;
        let millions = reference.outcome.stats.instructions as f64 / 1e6;
        let [size, ours_alone, rate, over_qemu, cache, limit] =
            [millions, ours, millions / ours, ours / qemu, cache / plain, limit / plain].map(Some);
        Ok([size, ours_alone, rate, java, java.map(|java| ours / java), over_qemu, cache, limit])
    }

    /// Our own benchmarks take a scale as their argument, which is doubled until java takes a second.
    fn time_java(&self, subject: &mut Subject<'_>, classes: &Path) -> Result<f64> {
        let sources = files_below(&subject.program.path, "java")?;
        succeed(JAVAC.command().args(["-nowarn", "-d"]).arg(classes).args(sources))?;
        let main = main_class(classes)?;
        let run = |subject: &Subject<'_>| {
            let mut java = JAVA.command();
            let output =
                subject.execute(java.args(["-Xint", "-Xss64m", "-cp"]).arg(classes).arg(&main))?;
            anyhow::ensure!(output.status.success(), "java ended with {}", output.status);
            Ok(())
        };
        for scale in (0..16).map(|doublings| 1 << doublings).filter(|_| self.args.folder.is_ours())
        {
            subject.args = vec![scale.to_string()];
            if seconds(|| run(subject))? >= 1.0 {
                break;
            }
        }
        self.fastest(|| run(subject))
    }

    fn fastest<T>(&self, work: impl Fn() -> Result<T>) -> Result<f64> {
        (0..self.args.runs).try_fold(f64::INFINITY, |best, _| Ok(best.min(seconds(&work)?)))
    }
}

fn seconds<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

/// The class whose constants include the name `main`.
fn main_class(classes: &Path) -> Result<PathBuf> {
    const MAIN: &[u8] = b"\x01\x00\x04main";
    for class in files_below(classes, "class")? {
        if fs::read(&class)?.windows(MAIN.len()).any(|constant| constant == MAIN) {
            return Ok(class.strip_prefix(classes)?.with_extension(""));
        }
    }
    anyhow::bail!("no class has a main method")
}

fn files_below(path: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        let is_wanted = path.extension().is_some_and(|own| own == extension);
        return Ok(Vec::from_iter(is_wanted.then(|| path.to_owned())));
    }
    let mut files = Vec::new();
    for entry in path.read_dir()? {
        files.extend(files_below(&entry?.path(), extension)?);
    }
    files.sort();
    Ok(files)
}
