//! Which analyses to run, and what they may assume.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::{AnalysisId, AnalysisSet, Modulus, Observed};

/// The default is `all`, in a closed world.
#[derive(Clone, Debug)]
pub struct AliasOptions {
    /// The analyses to chain.
    pub analyses: AnalysisSet,
    /// Whether unseen code may be linked with the program.
    pub world: World,
    /// The modulus of `modk`.
    pub mod_k: Modulus,
    /// Whether `pointsto` and `burke` use Burke's forward and backward kill information.
    pub kill: bool,
    /// The steps after which a points-to analysis gives up. `None` allows more for a larger program.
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

/// The first analyses of the registry. [`AnalysisId`] can name every one.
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
        AnalysisSet::from(self).ids().next().map_or(&[], AnalysisId::other_names)
    }
}

/// A name that is not one of an option's values.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnknownName {
    /// No analysis has this name.
    #[error("no alias analysis is called `{0}`; choose from none, {names}, all", names = analysis_names())]
    Analysis(String),
    /// No world has this name.
    #[error("a world is `closed` or `open`, not `{0}`")]
    World(String),
}

fn analysis_names() -> String {
    Vec::from_iter(AnalysisId::every().map(AnalysisId::name)).join(", ")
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
