//! `cargo xtask bench modk`: what the back end's mod-k passes save, and what they cost.

use std::path::Path;
use std::process::Command;

use aliasc_driver::machine::{CycleModel, Observers, RunOptions};
use aliasc_driver::opt::Pass;
use aliasc_driver::{Language, Level, Options};
use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use super::cost::Cost;
use super::large::{self, Shape};
use super::{Folder, geometric_mean, release_binary};
use crate::subject::Subject;

const PASSES: [Pass; 3] = [Pass::ModkLoads, Pass::ModkAddresses, Pass::Schedule];
const COLUMNS: [&str; 5] = ["code bytes", "total loads", "instructions", "cycles", "compile µs"];

/// Without the passes, and with them.
type Pair = [f64; 2];

pub fn run(folder: &Folder) -> Result<()> {
    let aliasc = release_binary()?;
    println!("At -O2 without {}, and the change with them.\n", PASSES.map(Pass::name).join(", "));
    println!("{:<16}{}", "program", COLUMNS.map(|title| format!("{title:>20}")).concat());
    let mut rows: Vec<[Pair; 5]> = Vec::new();
    for program in &folder.programs()? {
        let [code, loads, instructions, cycles] =
            counts(&Subject::new(program)?).context(program.name.clone())?;
        let includes = program.include.iter().flat_map(|path| [Path::new("-I"), path]);
        let time = compile_times(&aliasc, &Vec::from_iter(includes.chain([&*program.path])), 9)?;
        let row = [code, loads, instructions, cycles, time.map(|seconds| seconds * 1e6)];
        let cells = row.map(|[without, with]| format!("{without:>12.0}{}", change(with / without)));
        println!("{:<16}{}", program.name, cells.concat());
        rows.push(row);
    }
    let mean = |column: usize| {
        let ratios = rows.iter().map(|row| row[column][1] / row[column][0]);
        format!("{:>20}", change(geometric_mean(ratios.filter(|ratio| ratio.is_normal()))))
    };
    println!("{:<16}{}", "geometric mean", String::from_iter((0..COLUMNS.len()).map(mean)));

    let scratch = TempDir::new()?;
    let large = large::write(Language::Java, Shape::ManyProcedures, 100_000, scratch.path())?;
    let [without, with] = compile_times(&aliasc, &[&large], 5)?;
    println!(
        "\nCompiling 100,000 generated lines: {without:.2} s of CPU,{}",
        change(with / without)
    );
    Ok(())
}

fn change(ratio: f64) -> String {
    format!("{:>+7.1}%", 100.0 * (ratio - 1.0))
}

fn counts(subject: &Subject<'_>) -> Result<[Pair; 4]> {
    let run = |disabled: &[Pass]| {
        let disabled = disabled.iter().copied().collect();
        let code = subject.with(&Options { level: Level::O2, disabled, ..Options::default() });
        let observers = Observers { cycles: Some(CycleModel::default()), ..Observers::default() };
        subject.interpret(&code.generate(), RunOptions { observers, ..RunOptions::default() })
    };
    let runs = [run(&PASSES)?, run(&[])?];
    let same_end = runs[0].outcome.end == runs[1].outcome.end;
    ensure!(same_end && runs[0].output == runs[1].output, "the passes changed what it does");
    let [without, with] = runs.map(|run| {
        let (stats, cycles) = (run.outcome.stats, run.outcome.cycles.unwrap_or_default());
        [stats.code_bytes, stats.total_loads, stats.instructions, cycles.total]
    });
    Ok(std::array::from_fn(|column| [without[column] as f64, with[column] as f64]))
}

/// The least CPU time of `aliasc build`. The two take turns, so that a busy spell slows both.
fn compile_times(aliasc: &Path, arguments: &[&Path], runs: u8) -> Result<Pair> {
    let mut least = [f64::INFINITY; 2];
    for _ in 0..runs {
        for (least, disabled) in least.iter_mut().zip([&PASSES[..], &[]]) {
            let mut command = Command::new(aliasc);
            command.args(["build", "-O2"]).args(arguments);
            command.args(disabled.iter().flat_map(|pass| ["--disable", pass.name()]));
            *least = least.min(Cost::of(&mut command)?.cpu_seconds);
        }
    }
    Ok(least)
}
