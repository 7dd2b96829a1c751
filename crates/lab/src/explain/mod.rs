//! The fate of each load, in the terms of the source program.
//!
//! The compiler's remarks say what it did and what stopped it. The runs say how much that matters,
//! whether a blocker ever really wrote the location, and what the other analyses achieve.

mod check;
mod claims;
mod explainer;
mod ledger;
mod library;
mod remarks;
mod sentences;
mod source;
mod text;

use std::cmp::Reverse;

use aliasc_driver::Level;
use aliasc_ir::AccessKind;
use aliasc_machine::Observers;
use serde::Serialize;

pub use check::ClaimCheck;
pub(crate) use explainer::Explainer;

use self::ledger::Tally;
use crate::build::members;
use crate::trial::Needs;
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

/// One load of the source and what became of it, or all the loads of the library that one line
/// leads to. Those have the kind `library`.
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

/// How often a load runs.
#[derive(Clone, Copy)]
struct Counts {
    implied: u64,
    executed: u64,
    redundant: u64,
}

impl Counts {
    fn new(implied: u64, Tally { executed, redundant }: Tally) -> Self {
        Self { implied, executed, redundant }
    }

    fn is_mostly_left(self) -> bool {
        self.executed > self.implied / 2
    }

    /// As far as the counts tell it. They cannot show that a load was hoisted.
    fn fate(self) -> Fate {
        match self.executed {
            0 => Fate::Removed,
            _ if self.is_mostly_left() => Fate::Kept,
            _ => Fate::Reduced,
        }
    }
}

impl Load {
    /// An entry that says nothing yet.
    fn new(name: String, kind: AccessKind, place: Place, counts: Counts, fate: Fate) -> Self {
        Self {
            place,
            name,
            kind: kind.to_string(),
            implied: counts.implied,
            executed: counts.executed,
            redundant: counts.redundant,
            fate,
            reason: String::new(),
            notes: Vec::new(),
            supplier: None,
            allowed_by: Vec::new(),
            blocker: None,
            store: None,
            touched_same_address: None,
            cleared_by: Vec::new(),
        }
    }
}

/// The builds that the sentences about `build` cannot do without.
pub(crate) fn comparisons(build: &Build) -> [Build; 5] {
    let at_level = |chain| build.at(build.options.level.max(Level::O1), chain);
    let [none, modref, all, observed] =
        [Chain::NONE, Chain::modref(), Chain::default(), Chain::Observed].map(at_level);
    [none, modref, all, observed, build.at(Level::O2, Chain::default())]
}

impl Study {
    /// Explains `build`, and tries every other analysis at its level to see what they would do.
    pub fn explain(&self, build: &Build, progress: &dyn Progress) -> Result<Explanation, Error> {
        let own = members(build.chain.analyses()).filter(|id| id.claims_soundness());
        let chains = Chain::ladder().chain(own.map(|id| Chain::Static(id.into())));
        let cards =
            self.with_explainer(build, chains, progress, |explainer| explainer.explain(build))?;
        let mut loads = Vec::from_iter(cards.into_iter().map(|card| card.load));
        loads.sort_by_key(|load| Reverse((load.executed, load.redundant, load.implied)));
        let (level, alias) = (build.options.level.to_string(), build.chain.to_string());
        Ok(Explanation { level, alias, loads })
    }

    /// Makes the runs that an explanation of `build` rests on, and lends them to `work`. It is
    /// compared with `chains`, besides its [`comparisons`].
    fn with_explainer<T>(
        &self,
        build: &Build,
        chains: impl IntoIterator<Item = Chain>,
        progress: &dyn Progress,
        work: impl FnOnce(&Explainer) -> T,
    ) -> Result<T, Error> {
        let level = build.options.level.max(Level::O1);
        let observed = build.at(level, Chain::Observed);
        let counted = Needs { remarks: true, copies: true, ..Needs::default() };
        let observers = Observers { redundancy: true, ..Observers::default() };
        let watched = Needs { observers, callers: true, ..counted };
        let own = self.try_builds([build.clone(), build.unoptimised()], watched, progress)?;

        let others =
            chains.into_iter().map(|chain| build.at(level, chain)).chain(comparisons(build));
        let others = others.filter(|other| other != build || *other == observed);
        let others = self.try_builds(others, Needs { ideal: true, ..counted }, progress)?;
        Ok(work(&Explainer::new(self, own.0.iter().chain(&others.0), &others.0)))
    }
}
