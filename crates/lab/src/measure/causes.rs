//! Why redundant loads are left: the five causes of Diwan, McKinley and Moss's Figure 10.
//!
//! They sorted the loads by reading the code. Here each redundant execution of a load goes to
//! the first that fits of alias failure, encapsulation, conditional and breakup, or else to the rest.

use aliasc_ir::{AccessId, Facts};
use aliasc_machine::Repeat;
use serde::Serialize;

use super::Scope;
use super::paths::Paths;
use crate::trial::Trial;

/// The redundant executions of loads, by cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Causes {
    /// The source does not spell the load out: it reads a length, a dope vector or a type.
    pub encapsulation: u64,
    /// The same access path was loaded before, but is not known on every path to this load.
    pub conditional: u64,
    /// The location was loaded before through another access path.
    pub breakup: u64,
    /// The same optimiser saves these executions when it has the answers of `ideal`.
    pub alias_failure: u64,
    /// A store wrote the same value again, or a changing path came back to the same location.
    pub rest: u64,
}

impl Causes {
    /// The causes, as the tables name them.
    pub const NAMES: [&str; 5] =
        ["encapsulation", "conditional", "breakup", "alias failure", "rest"];

    /// In the order of [`Self::NAMES`].
    pub fn counts(&self) -> [u64; 5] {
        [self.encapsulation, self.conditional, self.breakup, self.alias_failure, self.rest]
    }

    /// The causes in each of [`Scope::ALL`]. `observed` is the same build with that analysis.
    pub(super) fn of(trial: &Trial, observed: &Trial) -> [Self; 2] {
        let module = trial.module.as_ref().expect("the plan keeps the modules");
        let redundancy = trial.outcome().redundancy.as_ref().expect("the plan watches redundancy");
        let (paths, mut all) = (Paths::new(module), [Self::default(); 2]);
        for (scope, causes) in Scope::ALL.into_iter().zip(&mut all) {
            for repeats in redundancy.repeats.chunk_by(|a, b| a.access == b.access) {
                let access = AccessId::from_u32(repeats[0].access);
                if !scope.covers(module.facts.accesses[access].kind) {
                    continue;
                }
                let ideal = observed.ideal_executions(access, observed.executions(access));
                let mut avoidable = trial.executions(access).saturating_sub(ideal);
                for repeat in repeats {
                    let failures = repeat.count.min(avoidable);
                    avoidable -= failures;
                    causes.alias_failure += failures;
                    *causes.other_cause(&module.facts, &paths, repeat) += repeat.count - failures;
                }
            }
        }
        all
    }

    /// The counter for a repeat that `ideal` would leave too.
    fn other_cause(&mut self, facts: &Facts, paths: &Paths, repeat: &Repeat) -> &mut u64 {
        let access = AccessId::from_u32(repeat.access);
        match repeat.previous.map(AccessId::from_u32).filter(|_| !repeat.stored_between) {
            _ if facts.accesses[access].location.is_immutable() => &mut self.encapsulation,
            Some(previous) if paths.is_repeated(previous, access) => &mut self.conditional,
            Some(previous) if !paths.are_same(previous, access) => &mut self.breakup,
            _ => &mut self.rest,
        }
    }
}
