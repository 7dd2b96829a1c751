//! Why redundant loads are left: the five causes of Diwan, McKinley and Moss's Figure 10.
//!
//! They sorted the loads by reading the code. Here each redundant execution of a heap load goes to
//! the first that fits of alias failure, encapsulation, conditional and breakup, or else to the rest.

use aliasc_ir::{AccessId, AccessKind, Facts};
use aliasc_machine::Repeat;
use serde::Serialize;

use super::paths::Paths;
use crate::study::{Trial, executions};

/// The redundant executions of heap loads, by cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Causes {
    /// The source does not spell the load out: it reads a length, a dope vector or a type.
    pub encapsulation: u64,
    /// The same access path was loaded before, but is not known on every path to this load.
    pub conditional: u64,
    /// The location was loaded before through another access path.
    pub breakup: u64,
    /// The same optimiser saves these executions when its alias analysis is perfect.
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

    /// `perfect` is the same build with `observed`.
    pub(crate) fn of(trial: &Trial, perfect: &Trial) -> Self {
        let module = trial.module.as_ref().expect("the plan keeps the modules");
        let redundancy = trial.outcome.redundancy.as_ref().expect("the plan watches redundancy");
        let (paths, mut causes) = (Paths::new(module), Self::default());
        for repeats in redundancy.repeats.chunk_by(|a, b| a.access == b.access) {
            let access = AccessId::from_u32(repeats[0].access);
            if !module.facts.accesses[access].kind.is_heap() {
                continue;
            }
            let mut avoidable = executions(&trial.outcome, access)
                .saturating_sub(executions(&perfect.outcome, access));
            for repeat in repeats {
                let failures = repeat.count.min(avoidable);
                avoidable -= failures;
                causes.alias_failure += failures;
                *causes.other_cause(&module.facts, &paths, repeat) += repeat.count - failures;
            }
        }
        causes
    }

    /// The counter for a repeat that a perfect analysis would leave too.
    fn other_cause(&mut self, facts: &Facts, paths: &Paths, repeat: &Repeat) -> &mut u64 {
        let access = AccessId::from_u32(repeat.access);
        let previous = repeat.previous.map(AccessId::from_u32).filter(|_| !repeat.stored_between);
        match (facts.accesses[access].kind, previous) {
            (AccessKind::Length | AccessKind::Header, _) => &mut self.encapsulation,
            (_, Some(previous)) if paths.is_repeated(previous, access) => &mut self.conditional,
            (_, Some(previous)) if !paths.are_same(previous, access) => &mut self.breakup,
            _ => &mut self.rest,
        }
    }
}
