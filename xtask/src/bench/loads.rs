//! `cargo xtask bench loads`: what our code executes, beside what LLVM's does.
//!
//! The first table counts every load and instruction of real machine code. The second counts only
//! heap loads, in LLVM's IR, and so compares the two optimisers without their back ends.

use aliasc_driver::Level;
use aliasc_driver::machine::{RunOptions, Stats};
use aliasc_driver::suite::SuiteProgram;
use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

use super::llvm::Llvm;
use super::llvm_machine::{Counts, LlvmMachine};
use super::{Folder, geometric_mean};
use crate::subject::Subject;

struct Row {
    name: String,
    /// Our counts at `-O0`, `-O1` and `-O2`.
    ours: [Stats; 3],
    llvm: Counts,
    llvm_heap_loads: u64,
}

/// A column's title, and its figure for one program.
type Column<T> = (&'static str, fn(&Row) -> T);

pub fn run(folder: &Folder) -> Result<()> {
    let (programs, llvm, machine) = (folder.programs()?, Llvm::new()?, LlvmMachine::new()?);
    let measure = |it: &SuiteProgram| measure(it, &llvm, &machine).context(it.name.clone());
    let rows: Vec<Row> = programs.par_iter().map(measure).collect::<Result<_>>()?;

    println!("Every load and instruction executed: our -O2, and LLVM -O3's RV64 code.\n");
    print_table(
        &rows,
        &[
            ("our loads", |row| row.ours[2].total_loads),
            ("LLVM loads", |row| row.llvm.loads),
            ("our instrs", |row| row.ours[2].instructions),
            ("LLVM instrs", |row| row.llvm.instructions),
        ],
        &[
            ("loads", |row| ratio(row.ours[2].total_loads, row.llvm.loads)),
            ("instrs", |row| ratio(row.ours[2].instructions, row.llvm.instructions)),
        ],
    );
    println!("\nHeap loads executed. The last three columns are our -O2 over our -O1.\n");
    print_table(
        &rows,
        &[
            ("-O0", |row| row.ours[0].heap_loads),
            ("LLVM -O2", |row| row.llvm_heap_loads),
            ("our -O2", |row| row.ours[2].heap_loads),
        ],
        &[
            ("ours/LLVM", |row| ratio(row.ours[2].heap_loads, row.llvm_heap_loads)),
            ("all loads", |row| ratio(row.ours[2].total_loads, row.ours[1].total_loads)),
            ("instrs", |row| ratio(row.ours[2].instructions, row.ours[1].instructions)),
            ("code", |row| ratio(row.ours[2].code_bytes, row.ours[1].code_bytes)),
        ],
    );
    Ok(())
}

fn measure(program: &SuiteProgram, llvm: &Llvm, machine: &LlvmMachine) -> Result<Row> {
    let subject = Subject::new(program)?;
    let (llvm_heap_loads, native_output) = llvm.heap_loads(&subject)?;
    let (llvm, emulated_output) = machine.counts(&subject)?;
    let mut ours = [Stats::default(); 3];
    for (level, stats) in Level::ALL.into_iter().zip(&mut ours) {
        let run = subject.interpret(&subject.optimised(level).generate(), RunOptions::default())?;
        ensure!(!run.outcome.end.is_error(), "at -{level}: {}", run.outcome.end);
        run.compare(&native_output, "LLVM's native program")
            .and_then(|()| run.compare(&emulated_output, "LLVM's RV64 program"))
            .with_context(|| format!("at -{level}"))?;
        *stats = run.outcome.stats;
    }
    Ok(Row { name: program.name.clone(), ours, llvm, llvm_heap_loads })
}

/// A count of zero is taken as one, so that it does not decide a geometric mean alone.
fn ratio(count: u64, base: u64) -> f64 {
    count.max(1) as f64 / base.max(1) as f64
}

fn print_table(rows: &[Row], counts: &[Column<u64>], ratios: &[Column<f64>]) {
    let print_line = |name: &str,
                      count: &dyn Fn(&Column<u64>) -> String,
                      ratio: &dyn Fn(&Column<f64>) -> String| {
        let counts = String::from_iter(counts.iter().map(|it| format!("{:>13}", count(it))));
        let ratios = String::from_iter(ratios.iter().map(|it| format!("{:>11}", ratio(it))));
        println!("{name:<24}{counts}{ratios}");
    };
    print_line("program", &|(title, _)| title.to_string(), &|(title, _)| title.to_string());
    for row in rows {
        print_line(&row.name, &|(_, of)| of(row).to_string(), &|(_, of)| format!("{:.3}", of(row)));
    }
    let mean = |(_, of): &Column<f64>| format!("{:.3}", geometric_mean(rows.iter().map(of)));
    print_line("geometric mean", &|_| String::new(), &mean);
}
