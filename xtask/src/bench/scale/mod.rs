//! `cargo xtask bench scale`: what ten times the program costs the laboratory and the checker.

mod shapes;

use std::fs;
use std::process::{Command, Stdio};

use aliasc_driver::Language;
use anyhow::{Result, ensure};
use clap::ValueEnum;
use tempfile::TempDir;

use self::shapes::Shape;
use super::cost::Cost;
use super::release_binary;

const COMMANDS: [&str; 4] = ["measure", "explain", "alias", "run --check-alias"];

/// Work that grows with the program has a ratio near 10, and work on its pairs one near 100.
const MOST_GROWTH: f64 = 15.0;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The shapes to try [default: all of them]
    shapes: Vec<Shape>,
    /// The size of the smaller program [default: 2,000 for a table, 200 for statics, or else 300]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    size: Option<u32>,
    /// How many times to run each command. The best run counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    runs: u8,
}

pub fn run(args: &Args) -> Result<()> {
    let (aliasc, scratch) = (release_binary()?, TempDir::new()?);
    let shapes = if args.shapes.is_empty() { Shape::value_variants() } else { &args.shapes };
    println!("What ten times the program costs, and the larger program's figures.\n");
    println!(
        "{:<28}{:<20}{:>9}{:>9}{:>9}{:>9}",
        "program", "command", "time", "memory", "CPU", "MB"
    );
    let mut failures = 0;
    for &shape in shapes {
        let size = args.size.map_or(default_size(shape), |size| size as usize);
        for (name, language) in [("Java", Language::Java), ("Modula-3", Language::Modula3)] {
            for words in COMMANDS {
                let cost = |size| {
                    let (file, text) = shape.program(language, size);
                    let file = scratch.path().join(file);
                    fs::write(&file, text)?;
                    let mut command = Command::new(&aliasc);
                    command.args(words.split(' ')).arg(file).stdin(Stdio::null());
                    Cost::least(args.runs, &mut command)
                };
                let (small, large) = (cost(size)?, cost(10 * size)?);
                let time = large.cpu_seconds / small.cpu_seconds;
                let memory = large.megabytes / small.megabytes;
                println!(
                    "{:<28}{words:<20}{time:>8.1}x{memory:>8.1}x{:>9.2}{:>9.0}",
                    format!("{shape:?} of {}, {name}", 10 * size),
                    large.cpu_seconds,
                    large.megabytes,
                );
                failures += usize::from(time.max(memory) > MOST_GROWTH);
            }
        }
    }
    ensure!(failures == 0, "{failures} of these grew more than {MOST_GROWTH} times");
    Ok(())
}

fn default_size(shape: Shape) -> usize {
    match shape {
        Shape::Statics => 200,
        Shape::Table => 2000,
        Shape::Switch | Shape::Chain => 300,
    }
}
