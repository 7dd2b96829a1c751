//! The fate of each load, in the terms of the source program.
//!
//! The optimiser's remarks say what it did and what stopped it. The runs say how much that matters,
//! whether a blocker ever really wrote the location, and what the other analyses achieve.

mod explainer;
mod remarks;
mod sentences;
mod text;

use std::cmp::Reverse;

use aliasc_driver::Level;
use aliasc_ir::{AccessId, Direction};
use aliasc_machine::Observers;
use serde::Serialize;

pub(crate) use explainer::Explainer;

use crate::study::Needs;
use crate::{Build, Chain, Error, Place, Progress, Study};

/// The loads of the user's source under one build, the most often executed first.
#[derive(Clone, Debug, Serialize)]
pub struct Explanation {
    /// As in `O1`.
    pub level: String,
    /// The analyses, as `--alias` names them.
    pub alias: String,
    /// One entry for each load.
    pub loads: Vec<Load>,
}

/// One load of the source, and what became of it.
#[derive(Clone, Debug, Serialize)]
pub struct Load {
    /// Where it is written.
    #[serde(flatten)]
    pub place: Place,
    /// What it reads. Here and in the sentences, source text is between backquotes.
    pub name: String,
    /// The counter that it adds to.
    pub kind: String,
    /// How often it runs at `-O0`.
    pub implied: u64,
    /// How often it runs in this build.
    pub executed: u64,
    /// How many of those executions read what the last load of their address had read.
    pub redundant: u64,
    /// How much of it is left.
    pub fate: Fate,
    /// The main reason for its fate.
    pub reason: String,
    /// Further sentences.
    pub notes: Vec<String>,
    /// The earlier access that gave it its value, or would but for the blocker.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supplier: Option<Place>,
    /// The analyses that ruled out the stores and calls in between.
    pub allowed_by: Vec<String>,
    /// The store or call that keeps it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocker: Option<Place>,
    /// The store that a blocking call may run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub store: Option<Place>,
    /// Whether the blocker, or a store that it can run, ever wrote an address that this load read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub touched_same_address: Option<bool>,
    /// The other analyses that, at this level, save at least half of its executions.
    pub cleared_by: Vec<String>,
}

/// How much of a load is left in a build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    /// More than half of its executions are left.
    Kept,
    /// It runs before a loop, and not in it.
    Hoisted,
    /// It is gone from some paths, or from some of its copies.
    Reduced,
    /// It never runs.
    Removed,
}

impl Fate {
    /// The word for it in text and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Hoisted => "hoisted",
            Self::Reduced => "reduced",
            Self::Removed => "removed",
        }
    }
}

impl Study {
    /// Explains `build`, and tries every other analysis at its level to see what they would do.
    pub fn explain(&self, build: &Build, progress: &dyn Progress) -> Result<Explanation, Error> {
        let remarks = Needs { remarks: true, ..Needs::default() };
        let observers = Observers { redundancy: true, ..Observers::default() };
        let own = self.try_builds([build.clone()], Needs { observers, ..remarks }, progress)?;
        let level = build.options.level.max(Level::O1);
        let others = Chain::ladder().map(|chain| build.at(level, chain));
        let others = others.chain([build.at(Level::O2, Chain::default())]);
        let others = self.try_builds(others, remarks, progress)?;

        let mut loads = Explainer::new(self, &others).explain(own.of(build));
        loads.sort_by_key(|load| Reverse((load.executed, load.redundant, load.implied)));
        let (level, alias) = (build.options.level.to_string(), build.chain.to_string());
        Ok(Explanation { level, alias, loads })
    }

    /// The loads that the user's source implies, in its order.
    pub(crate) fn source_loads(&self) -> Vec<AccessId> {
        let (module, accesses) = (&self.unit.module, &self.facts().accesses);
        let memories = module.functions.values().flat_map(|f| f.insts().map(|i| f[i].memory()));
        let mut loads = Vec::from_iter(memories.flatten().map(|memory| memory.access));
        loads.retain(|&id| {
            accesses[id].direction == Direction::Read
                && !self.unit.sources.is_library(accesses[id].span)
        });
        loads.sort_by_key(|&id| (accesses[id].span, id));
        loads.dedup();
        loads
    }
}
