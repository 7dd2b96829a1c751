//! `cargo xtask ci`: everything that a change must pass, the quickest first.

use std::env;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;

use crate::process::{self, cargo};
use crate::root;

const PYTHON_STEPS: &[&str] = &[
    "ruff format --check --no-cache --line-length 100 examples/points_to.py",
    "ruff check --no-cache --line-length 100 --select E,F,I,B,UP examples/points_to.py",
    "mypy --strict --cache-dir target/mypy examples/points_to.py",
];

const CARGO_STEPS: &[&str] = &[
    "fmt --all --check",
    "clippy --workspace --all-targets --locked -- --deny warnings",
    "check --workspace --all-targets --locked",
    "xtask test",
    "xtask test --suite examples",
    "xtask browser",
    "xtask cross-check",
];

pub fn run() -> Result<()> {
    for line in PYTHON_STEPS {
        let (tool, args) = line.split_once(' ').expect("each tool has arguments");
        step(line, Command::new(tool).args(args.split(' ')).current_dir(root()))?;
    }
    for args in CARGO_STEPS {
        step(&format!("cargo {args}"), &mut cargo(args))?;
    }
    // The tests have built it, beside this program.
    let name = format!("own-analysis{}", env::consts::EXE_SUFFIX);
    let binary = env::current_exe()?.with_file_name(name);
    let check = || {
        let mut command = cargo("xtask check-analysis --suite examples --count 5");
        command.arg(&binary);
        command
    };
    step("the example in Rust", check().arg("regions"))?;
    let script = ["python", "--script", "python3 examples/points_to.py"];
    step("the example in Python", check().args(script))
}

fn step(title: &str, command: &mut Command) -> Result<()> {
    println!("== {title}");
    let start = Instant::now();
    process::run(command)?;
    println!("== passed in {:.0} s", start.elapsed().as_secs_f64());
    Ok(())
}
