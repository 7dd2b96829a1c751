//! Which analyses to run, and what they may assume.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::{Modulus, Observed};

/// The default is every sound analysis, in a closed world.
#[derive(Clone, Debug)]
pub struct AliasOptions {
    /// The analyses to chain.
    pub analyses: AnalysisSet,
    /// Whether unseen code may be linked with the program.
    pub world: World,
    /// The modulus of `modk`.
    pub mod_k: Modulus,
    /// Whether `pointsto` uses Burke's forward and backward kill information.
    pub kill: bool,
    /// The steps after which `pointsto` gives up. `None` allows more for a larger program.
    pub points_to_budget: Option<usize>,
    /// Also assume that accesses which never met in this profile do not alias.
    pub observed: Option<Arc<Observed>>,
}

impl Default for AliasOptions {
    fn default() -> Self {
        Self {
            analyses: AnalysisSet::all(),
            world: World::Closed,
            mod_k: Modulus::default(),
            kill: true,
            points_to_budget: None,
            observed: None,
        }
    }
}

impl AliasOptions {
    /// The same assumptions, for other analyses.
    pub fn with(&self, analyses: impl Into<AnalysisSet>) -> Self {
        Self { analyses: analyses.into(), ..self.clone() }
    }
}

/// Whether code that the compiler cannot see may be linked with the program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum World {
    /// The compiler sees the whole program.
    #[default]
    Closed,
    /// Unseen code may use whatever the program exports.
    Open,
}

impl World {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Closed => "closed",
            Self::Open => "open",
        }
    }
}

/// In the order in which a chain asks them, so the simplest one that can say no gets the credit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Analysis {
    /// Every store and call may write anything.
    None,
    /// Appel's alias classes.
    Classes,
    /// Diwan's comparison of declared types.
    TypeDecl,
    /// Diwan's Table 2, which adds field names and the addresses taken.
    FieldTypeDecl,
    /// The same table, over the types that the program really merges.
    SmFieldTypeRefs,
    /// Appel's allocation sites, inside one procedure.
    Sites,
    /// Burke's flow-insensitive interprocedural analysis.
    PointsTo,
    /// Addresses as sets of residues.
    ModK,
    /// Addresses as base + index × scale + constant.
    Affine,
    /// Never aliases. It exists to prove that the checker fires.
    Unsound,
}

impl Analysis {
    /// Every analysis, in the order of a chain.
    pub const ALL: [Self; 10] = [
        Self::None,
        Self::Classes,
        Self::TypeDecl,
        Self::FieldTypeDecl,
        Self::SmFieldTypeRefs,
        Self::Sites,
        Self::PointsTo,
        Self::ModK,
        Self::Affine,
        Self::Unsound,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Classes => "classes",
            Self::TypeDecl => "typedecl",
            Self::FieldTypeDecl => "fieldtypedecl",
            Self::SmFieldTypeRefs => "smfieldtyperefs",
            Self::Sites => "sites",
            Self::PointsTo => "pointsto",
            Self::ModK => "modk",
            Self::Affine => "affine",
            Self::Unsound => "unsound",
        }
    }

    /// The names that it has in the literature and in other compilers, which parse as it too.
    pub fn other_names(self) -> &'static [&'static str] {
        match self {
            Self::SmFieldTypeRefs => &["tbaa"],
            Self::Sites => &["allocation-sites"],
            Self::PointsTo => &["points-to", "andersen"],
            Self::ModK => &["mod-k"],
            _ => &[],
        }
    }
}

/// The analyses of one chain. Written as `all` or as names with commas between them.
///
/// [`Analysis::None`] adds nothing to a chain, so `none` is the empty set. Every other set
/// includes [`Self::MOD_REF`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AnalysisSet(u16);

impl AnalysisSet {
    /// `none`: every store and every call may write anything.
    pub const NONE: Self = Self(0);

    /// `modref`: any two accesses may alias, but a call that can reach no store writes nothing. It
    /// has no [`Analysis`], and is the control against which each of them is measured.
    pub const MOD_REF: Self = Self(1 << 15);

    /// Every sound analysis.
    pub fn all() -> Self {
        Analysis::ALL.into_iter().filter(|&analysis| analysis != Analysis::Unsound).collect()
    }

    /// Whether the chain has an analysis.
    pub fn contains(self, analysis: Analysis) -> bool {
        self.0 & (1 << analysis as u16) != 0
    }

    /// Adds an analysis to the chain.
    pub fn insert(&mut self, analysis: Analysis) {
        if analysis != Analysis::None {
            *self = self.union(Self(1 << analysis as u16));
        }
    }

    /// The analyses of both chains.
    pub fn union(self, other: Self) -> Self {
        let analyses = (self.0 | other.0) & !Self::MOD_REF.0;
        Self(if analyses == 0 { self.0 | other.0 } else { analyses })
    }

    /// The same chain, less one analysis.
    pub fn without(self, analysis: Analysis) -> Self {
        Self(self.0 & !(1 << analysis as u16))
    }

    /// Whether this is [`Self::NONE`].
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// The analyses, in the order in which they are asked.
    pub fn iter(self) -> impl Iterator<Item = Analysis> {
        Analysis::ALL.into_iter().filter(move |&analysis| self.contains(analysis))
    }
}

/// A name that is not one of an option's values.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnknownName {
    /// No analysis has this name.
    #[error("no alias analysis is called `{0}`; choose from {names}, modref, all", names = analysis_names())]
    Analysis(String),
    /// No world has this name.
    #[error("a world is `closed` or `open`, not `{0}`")]
    World(String),
}

fn analysis_names() -> String {
    Analysis::ALL.map(Analysis::name).join(", ")
}

impl FromStr for World {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let found = [Self::Closed, Self::Open].into_iter().find(|world| world.name() == name);
        found.ok_or_else(|| UnknownName::World(name.into()))
    }
}

impl FromStr for Analysis {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let is_called = |analysis: &Self| {
            let mut names = analysis.other_names().iter().copied().chain([analysis.name()]);
            names.any(|known| known.eq_ignore_ascii_case(name))
        };
        let found = Self::ALL.into_iter().find(is_called);
        found.ok_or_else(|| UnknownName::Analysis(name.into()))
    }
}

impl FromStr for AnalysisSet {
    type Err = UnknownName;

    fn from_str(list: &str) -> Result<Self, UnknownName> {
        list.split(',').map(str::trim).try_fold(Self::NONE, |set, name| {
            let more = match name {
                "all" => Self::all(),
                "modref" | "mod-ref" => Self::MOD_REF,
                _ => name.parse::<Analysis>()?.into(),
            };
            Ok(set.union(more))
        })
    }
}

impl From<Analysis> for AnalysisSet {
    fn from(analysis: Analysis) -> Self {
        Self::from_iter([analysis])
    }
}

impl FromIterator<Analysis> for AnalysisSet {
    fn from_iter<I: IntoIterator<Item = Analysis>>(analyses: I) -> Self {
        let mut set = Self::NONE;
        analyses.into_iter().for_each(|analysis| set.insert(analysis));
        set
    }
}

impl fmt::Display for World {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl fmt::Display for AnalysisSet {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::NONE => out.pad("none"),
            Self::MOD_REF => out.pad("modref"),
            set if set == Self::all() => out.pad("all"),
            set => out.pad(&set.iter().map(Analysis::name).collect::<Vec<_>>().join(",")),
        }
    }
}
