//! Each program of `testsuite/savings` stays within the counts of its `at most:` line at `-O2`. The
//! bounds are worked out by reasoning. `cargo xtask test` checks the programs' output at every level.

use std::path::Path;
use std::{fs, io};

use aliasc_driver::machine::{self, RunOptions, Stats, Streams};
use aliasc_driver::suite::{SuiteProgram, discover};
use aliasc_driver::{Options, Strictness};

fn counts(program: &SuiteProgram) -> Stats {
    let unit = program.sources().unwrap().translate(Strictness::Lenient).unwrap();
    let (code, mut output) = (unit.optimise(&Options::default()).generate(), Vec::new());
    let streams = Streams { input: &mut io::empty(), output: &mut output, error: &mut io::sink() };
    let options = RunOptions { max_steps: Some(100_000_000), ..RunOptions::default() };
    let stats = machine::run(&code, &options, streams).stats;
    assert_eq!(Some(output), program.read("out").unwrap(), "{}", program.name);
    stats
}

#[test]
fn each_program_is_within_its_bounds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testsuite/savings");
    let mut excesses = Vec::new();
    for program in discover(&folder).unwrap() {
        let (text, stats) = (fs::read_to_string(&program.path).unwrap(), counts(&program));
        let line = text.lines().find_map(|line| line.split_once("at most: "));
        let (_, bounds) = line.unwrap_or_else(|| panic!("{} has no bounds", program.name));
        for (key, most) in bounds.split(' ').filter_map(|bound| bound.split_once('=')) {
            let count = match key {
                "total_loads" => stats.total_loads,
                "stores" => stats.stores,
                "instructions" => stats.instructions,
                _ => panic!("{}: `{key}` is no counter", program.name),
            };
            if count > most.parse().unwrap() {
                excesses.push(format!("{}: {key} is {count}, over {most}", program.name));
            }
        }
    }
    assert!(excesses.is_empty(), "{}", excesses.join("\n"));
}
