//! The counts that need no run: Diwan, McKinley and Moss's Tables 5 and 6.

use std::time::Instant;

use aliasc_alias::{Oracle, alias_pairs};
use aliasc_driver::on_workers;
use aliasc_ir::{AccessId, Facts};
use aliasc_opt::{Fate, Remark};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Precision;
use crate::Study;
use crate::trial::Trial;

/// What can be counted in the user's source without running it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Static {
    /// The fields, elements and dereferences that the source names.
    pub references: u64,
    /// The pairs of references in one procedure that may alias.
    pub local_pairs: u64,
    /// The pairs of references anywhere that may alias.
    pub global_pairs: u64,
    /// The heap loads whose value was found elsewhere, and of which no copy is left.
    pub loads_removed: u64,
    /// The heap loads of which a copy runs before its loop.
    pub loads_hoisted: u64,
    /// The wall time to build the analyses, in milliseconds.
    pub analysis_ms: f64,
}

impl Static {
    /// Runs when no build does, so that its timing has the machine to itself.
    pub(super) fn of(study: &Study, trial: &Trial) -> (Self, Precision) {
        let (module, options) = (&study.unit.module, study.alias_options(&trial.build));
        let (analysis_time, precision, pairs) = on_workers(|| {
            let start = Instant::now();
            let oracle = Oracle::new(module, &options);
            module.functions.values().for_each(|function| drop(oracle.in_function(function)));
            (
                start.elapsed(),
                Precision::of(&study.unit, options.analyses, &oracle),
                alias_pairs(module, &options),
            )
        });
        let (loads_removed, loads_hoisted) = count_fates(&module.facts, &trial.remarks);
        let counts = Self {
            references: pairs.references,
            local_pairs: pairs.local,
            global_pairs: pairs.global,
            loads_removed,
            loads_hoisted,
            analysis_ms: analysis_time.as_secs_f64() * 1e3,
        };
        (counts, precision)
    }
}

/// How many of the source's heap loads a build removed outright, and how many others it hoisted.
fn count_fates(facts: &Facts, remarks: &[Remark]) -> (u64, u64) {
    use Fate::{Hoisted, Kept, Unused};
    let having = |is_wanted: fn(&Fate) -> bool| {
        let wanted = remarks.iter().filter(|remark| is_wanted(&remark.fate));
        let is_heap = |&access: &AccessId| facts.accesses[access].kind.is_heap();
        FxHashSet::from_iter(wanted.map(|remark| remark.access).filter(is_heap))
    };
    let kept = having(|fate| matches!(fate, Kept(_)));
    let eliminated = having(|fate| !matches!(fate, Kept(_) | Hoisted { .. } | Unused));
    let hoisted = having(|fate| matches!(fate, Hoisted { .. }));
    (eliminated.difference(&kept).count() as u64, hoisted.intersection(&kept).count() as u64)
}
