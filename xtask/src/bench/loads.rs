//! `cargo xtask bench loads`: the heap loads that we leave, beside those that LLVM leaves.

use aliasc_driver::Level;
use aliasc_driver::machine::{RunOptions, Stats};
use aliasc_driver::suite::SuiteProgram;
use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

use super::llvm::Llvm;
use super::{Folder, geometric_mean};
use crate::subject::Subject;

/// Our counts at `-O0`, `-O1` and `-O2`, and LLVM's heap loads.
struct Row([Stats; 3], u64);

pub fn run(folder: &Folder) -> Result<()> {
    let (programs, llvm) = (folder.programs()?, Llvm::new()?);
    let measure = |program: &SuiteProgram| measure(program, &llvm).context(program.name.clone());
    let rows: Vec<Row> = programs.par_iter().map(measure).collect::<Result<_>>()?;
    println!("Heap loads executed. The last three columns are our -O2 over our -O1.\n");
    let titles = ["-O0", "LLVM -O2", "our -O2"].map(String::from);
    print_line("program", titles, ["ours/LLVM", "all loads", "instrs", "code"].map(String::from));
    for (program, row) in programs.iter().zip(&rows) {
        let Row([plain, _, ours], theirs) = row;
        let counts = [plain.heap_loads, *theirs, ours.heap_loads].map(|count| count.to_string());
        print_line(&program.name, counts, row.ratios().map(|ratio| format!("{ratio:.3}")));
    }
    let mean = |ratio: &dyn Fn(&Row) -> f64| geometric_mean(rows.iter().map(ratio));
    let share = |loads: fn(&Row) -> u64| {
        format!("{:.1}%", 100.0 * mean(&|row| ratio(loads(row), row.0[0].heap_loads)))
    };
    let shares = ["100%".into(), share(|row| row.1), share(|row| row.0[2].heap_loads)];
    let means = std::array::from_fn(|column| format!("{:.3}", mean(&|row| row.ratios()[column])));
    print_line("geometric mean", shares, means);
    Ok(())
}

fn measure(program: &SuiteProgram, llvm: &Llvm) -> Result<Row> {
    let subject = Subject::new(program)?;
    let (theirs, their_output) = llvm.heap_loads(&subject)?;
    let mut stats = [Stats::default(); 3];
    for (level, stats) in [Level::O0, Level::O1, Level::O2].into_iter().zip(&mut stats) {
        let ours =
            subject.interpret(&subject.optimised(level).generate(), RunOptions::default())?;
        ensure!(!ours.outcome.end.is_error(), "at -{level:?}: {}", ours.outcome.end);
        ours.compare(&their_output, "LLVM's program").context(format!("at -{level:?}"))?;
        *stats = ours.outcome.stats;
    }
    Ok(Row(stats, theirs))
}

impl Row {
    fn ratios(&self) -> [f64; 4] {
        let Self([_, before, after], theirs) = self;
        [
            ratio(after.heap_loads, *theirs),
            ratio(after.total_loads, before.total_loads),
            ratio(after.instructions, before.instructions),
            ratio(after.code_bytes, before.code_bytes),
        ]
    }
}

/// A count of zero is taken as one, so that it does not decide a geometric mean alone.
fn ratio(count: u64, base: u64) -> f64 {
    count.max(1) as f64 / base.max(1) as f64
}

fn print_line(name: &str, counts: [String; 3], ratios: [String; 4]) {
    let counts = counts.map(|count| format!("{count:>12}")).concat();
    println!("{name:<20}{counts}{}", ratios.map(|ratio| format!("{ratio:>11}")).concat());
}
