//! One way to compile a program.

use std::fmt;
use std::str::FromStr;

use aliasc_alias::{AnalysisId, AnalysisSet, UnknownName};
use aliasc_driver::{Level, Options};

/// Alias analyses, as `--alias` names them where there is a profiling run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chain {
    /// Analyses that need no run.
    Static(AnalysisSet),
    /// Every sound analysis, and what the profiling run saw.
    Observed,
}

impl Chain {
    pub(crate) const NONE: Self = Self::Static(AnalysisSet::NONE);

    /// The control: summaries of what each call stores, and no analysis that tells accesses apart.
    pub(crate) fn modref() -> Self {
        Self::Static(AnalysisSet::MOD_REF)
    }

    /// `none`, `modref`, each analysis that `all` always runs, each that a user has registered,
    /// `all` and `observed`.
    pub fn ladder() -> impl Iterator<Item = Self> {
        Self::ladder_of(usual_analyses(AnalysisSet::all()))
    }

    /// [`Self::ladder`], with every sound analysis of the registry.
    pub fn full_ladder() -> impl Iterator<Item = Self> {
        Self::ladder_of(sound_analyses())
    }

    fn ladder_of(analyses: impl Iterator<Item = AnalysisId>) -> impl Iterator<Item = Self> {
        let sets = [AnalysisSet::NONE, AnalysisSet::MOD_REF]
            .into_iter()
            .chain(analyses.map(AnalysisSet::from))
            .chain([AnalysisSet::all()]);
        sets.map(Self::Static).chain([Self::Observed])
    }

    /// The analyses that need no run.
    pub fn analyses(self) -> AnalysisSet {
        match self {
            Self::Static(analyses) => analyses,
            Self::Observed => AnalysisSet::all(),
        }
    }
}

/// The analyses of a chain that are worth a row each. `all` runs some only on a small program, and
/// alone those could give up where `all` does not.
pub(crate) fn members(chain: AnalysisSet) -> impl Iterator<Item = AnalysisId> {
    let all = AnalysisSet::all();
    let always = AnalysisSet::from_iter(all.iter());
    chain.ids().filter(move |&id| {
        !(chain.includes(all) && all.includes(id.into())) || always.includes(id.into())
    })
}

/// The [`members`] of a chain. The default chain also stands for those that a user has registered.
pub(crate) fn usual_analyses(chain: AnalysisSet) -> impl Iterator<Item = AnalysisId> {
    let is_added = move |id: &AnalysisId| chain == AnalysisSet::all() && !id.is_built_in();
    members(chain).chain(AnalysisId::every().filter(is_added))
}

/// Every analysis of the registry but `modref` and `unsound`.
pub(crate) fn sound_analyses() -> impl Iterator<Item = AnalysisId> {
    AnalysisId::every()
        .filter(|&id| id.claims_soundness() && AnalysisSet::from(id) != AnalysisSet::MOD_REF)
}

impl Default for Chain {
    fn default() -> Self {
        Self::Static(AnalysisSet::all())
    }
}

impl FromStr for Chain {
    type Err = UnknownName;

    fn from_str(list: &str) -> Result<Self, UnknownName> {
        // `observed` holds every sound analysis, so others beside it add nothing.
        let (observed, others): (Vec<_>, Vec<_>) =
            list.split(',').partition(|name| name.trim() == "observed");
        let analyses =
            if others.is_empty() { AnalysisSet::NONE } else { others.join(",").parse()? };
        Ok(if observed.is_empty() { Self::Static(analyses) } else { Self::Observed })
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Static(analyses) => analyses.fmt(f),
            Self::Observed => f.pad("observed"),
        }
    }
}

/// Options, whose own choice of analyses gives way to `chain`. It is shown as `-O1 typedecl`.
#[derive(Clone, Debug, Default)]
pub struct Build {
    /// The level, the disabled passes and what the analyses may assume.
    pub options: Options,
    /// The analyses.
    pub chain: Chain,
}

impl Build {
    /// The same assumptions and disabled passes, at another level with other analyses.
    pub fn at(&self, level: Level, chain: Chain) -> Self {
        Self { options: Options { level, ..self.options.clone() }, chain }
    }

    /// The same assumptions at `-O0`.
    pub fn unoptimised(&self) -> Self {
        self.at(Level::O0, Chain::NONE)
    }

    /// The same build with other analyses.
    pub fn with(&self, chain: Chain) -> Self {
        self.at(self.options.level, chain)
    }
}

impl PartialEq for Build {
    fn eq(&self, other: &Self) -> bool {
        let key = |Self { options, chain }: &Self| {
            let alias = &options.alias;
            (*chain, options.level, options.disabled, alias.world, alias.mod_k, alias.kill)
        };
        key(self) == key(other)
    }
}

impl fmt::Display for Build {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.options.level {
            Level::O0 => f.write_str("-O0"),
            level => write!(f, "-{level} {}", self.chain),
        }
    }
}
