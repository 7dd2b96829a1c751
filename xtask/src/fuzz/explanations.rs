//! The property that every sentence of `aliasc explain` is true of the run that it explains.

use std::io;

use aliasc_driver::Unit;
use aliasc_driver::machine::RunOptions;
use aliasc_lab::{Chain, Study};

use crate::builds::{Build, Knowledge};

/// Returns how many sentences were tested, or else the false ones.
pub fn check(unit: &Unit, build: &Build) -> Result<u64, String> {
    let chain = match build.knowledge {
        Knowledge::Analyses(analyses) => Chain::Static(analyses),
        Knowledge::Observed => Chain::Observed,
    };
    let mut unit = unit.clone();
    unit.machine_alias = build.machine_alias;
    let verdict = Study::new(unit, RunOptions::default(), io::empty())
        .and_then(|study| {
            study.check_explanation(&aliasc_lab::Build { options: build.options.clone(), chain })
        })
        .map_err(|error| error.to_string())?;
    if verdict.failures.is_empty() {
        Ok(verdict.tested.values().sum())
    } else {
        Err(verdict.failures.join("\n"))
    }
}
