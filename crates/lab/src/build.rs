//! One way to compile a program.

use std::fmt;
use std::str::FromStr;

use aliasc_alias::{AnalysisSet, UnknownName};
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

    /// `none`, `modref`, each sound analysis alone, `all` and `observed`.
    pub fn ladder() -> impl Iterator<Item = Self> {
        let alone = AnalysisSet::all().iter().map(AnalysisSet::from);
        let sets = [AnalysisSet::NONE, AnalysisSet::MOD_REF]
            .into_iter()
            .chain(alone)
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
