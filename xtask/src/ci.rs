//! `cargo xtask ci`: everything that a change must pass, the quickest first.

use std::time::Instant;

use anyhow::Result;

use crate::process::{self, cargo};

const STEPS: &[&str] = &[
    "fmt --all --check",
    "clippy --workspace --all-targets --locked -- --deny warnings",
    "check --workspace --all-targets --locked",
    "xtask test",
    "xtask test --suite examples",
    "xtask browser",
    "xtask cross-check",
];

pub fn run() -> Result<()> {
    for step in STEPS {
        println!("== cargo {step}");
        let start = Instant::now();
        process::run(&mut cargo(step))?;
        println!("== passed in {:.0} s", start.elapsed().as_secs_f64());
    }
    Ok(())
}
