//! What the testsuite and the fuzzer have in common: the ways in which they compile a program.

use std::fmt;
use std::sync::Arc;

use aliasc_driver::alias::{AliasOptions, AnalysisId, AnalysisSet, Observed};
use aliasc_driver::ir::AccessId;
use aliasc_driver::machine::Outcome;
use aliasc_driver::opt::Pass;
use aliasc_driver::{Level, MachineAlias, Optimised, Options, Unit};

/// What the optimiser may know about aliases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knowledge {
    Analyses(AnalysisSet),
    /// Every analysis, and which accesses met in the run at -O0.
    Observed,
}

impl Knowledge {
    pub fn all() -> Self {
        Self::Analyses(AnalysisSet::all())
    }

    /// `observed`, `all`, each sound analysis on its own, and `none`.
    pub fn every() -> impl Iterator<Item = Self> {
        let alone = AnalysisId::every().filter(|id| id.claims_soundness()).map(AnalysisSet::from);
        let sets = [AnalysisSet::all()].into_iter().chain(alone).chain([AnalysisSet::NONE]);
        [Self::Observed].into_iter().chain(sets.map(Self::Analyses))
    }

    /// Whether this knows all that `other` does.
    pub fn includes(self, other: Self) -> bool {
        match (self, other) {
            (Self::Analyses(ours), Self::Analyses(theirs)) => ours.includes(theirs),
            (Self::Observed, other) => other == self || Self::all().includes(other),
            (Self::Analyses(_), Self::Observed) => false,
        }
    }
}

/// One way to compile a program. `Display` gives its command-line flags.
#[derive(Clone, Debug)]
pub struct Build {
    pub knowledge: Knowledge,
    /// All the options but the choice of analyses.
    pub options: Options,
    /// `None` follows the analyses.
    pub machine_alias: Option<MachineAlias>,
}

impl Build {
    /// A plain build, which has neither the alias checker nor the verifier.
    pub fn new(level: Level, knowledge: Knowledge) -> Self {
        Self { knowledge, options: Options { level, ..Options::default() }, machine_alias: None }
    }

    /// The complete options, for a program whose run at -O0 showed `profile`.
    pub fn options(&self, profile: &Arc<Observed>) -> Options {
        let alias = match self.knowledge {
            Knowledge::Analyses(analyses) => self.options.alias.with(analyses),
            Knowledge::Observed => AliasOptions {
                observed: Some(profile.clone()),
                ..self.options.alias.with(AnalysisSet::all())
            },
        };
        Options { alias, ..self.options.clone() }
    }

    pub fn optimise(&self, unit: &Unit, profile: &Arc<Observed>) -> Optimised {
        let mut unit = unit.clone();
        unit.machine_alias = self.machine_alias;
        unit.optimise(&self.options(profile))
    }
}

/// The pairs of accesses that met in a run which watched for overlaps.
pub fn profile(outcome: &Outcome) -> Arc<Observed> {
    let pairs = outcome.overlaps.iter().flatten();
    Arc::new(pairs.map(|&(a, b)| (AccessId::from_u32(a), AccessId::from_u32(b))).collect())
}

impl fmt::Display for Knowledge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Analyses(analyses) => analyses.fmt(f),
            Self::Observed => f.write_str("observed"),
        }
    }
}

impl fmt::Display for Build {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Options { level, alias, disabled, check_alias, .. } = &self.options;
        let AliasOptions { world, mod_k, kill, .. } = alias;
        write!(f, "-{level} --alias {} --world {world} --mod-k {mod_k}", self.knowledge)?;
        if let Some(tests) = self.machine_alias {
            write!(f, " --machine-alias {tests}")?;
        }
        for pass in Pass::ALL.iter().filter(|&&pass| disabled.contains(pass)) {
            write!(f, " --disable {}", pass.name())?;
        }
        let kill = if *kill { "" } else { " --no-kill" };
        let check = if *check_alias { " --check-alias" } else { "" };
        write!(f, "{kill}{check}")
    }
}
