//! A choice of analyses.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use crate::set::ones;
use crate::{Analysis, AnalysisId, Reason, UnknownName};

/// The analyses of one chain. Written as `none`, as `all`, or as names with commas between them.
///
/// [`Analysis::None`] adds nothing to a chain, so `none` is the empty set. Every other set includes
/// [`Self::MOD_REF`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AnalysisSet(u64);

impl AnalysisSet {
    /// `none`: every store and every call may write anything.
    pub const NONE: Self = Self(0);

    /// `modref`: any two accesses may alias, but a call that can reach no store writes nothing. It
    /// has no [`Analysis`], and is the control against which each of them is measured.
    pub const MOD_REF: Self = Self(1);

    pub(crate) const CAPACITY: usize = u64::BITS as usize;

    /// `all`, the default chain.
    pub fn all() -> Self {
        static ALL: LazyLock<AnalysisSet> = LazyLock::new(|| {
            AnalysisSet::of(AnalysisId::every().filter(|id| id.entry().is_in_all))
        });
        *ALL
    }

    /// The chain of these analyses.
    pub fn of(analyses: impl IntoIterator<Item = AnalysisId>) -> Self {
        analyses.into_iter().fold(Self::NONE, |set, id| set.union(id.into()))
    }

    /// Whether the chain has an analysis.
    pub fn contains(self, analysis: Analysis) -> bool {
        self.0 & Self::from(analysis).0 != 0
    }

    /// Whether the chain knows all that another does.
    pub fn includes(self, other: Self) -> bool {
        self.union(other) == self
    }

    /// Adds an analysis to the chain.
    pub fn insert(&mut self, analysis: Analysis) {
        *self = self.union(analysis.into());
    }

    /// The analyses of both chains.
    pub fn union(self, other: Self) -> Self {
        let analyses = (self.0 | other.0) & !Self::MOD_REF.0;
        Self(if analyses == 0 { self.0 | other.0 } else { analyses })
    }

    /// The same chain, less one analysis.
    pub fn without(self, analysis: Analysis) -> Self {
        Self(self.0 & !Self::from(analysis).0)
    }

    /// Whether this is [`Self::NONE`].
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// The analyses, in the order in which they are asked. `modref` is listed only when it is alone.
    pub fn ids(self) -> impl Iterator<Item = AnalysisId> {
        ones(self.0).map(|bit| AnalysisId(bit as u8))
    }

    /// Those of [`Self::ids`] that [`Analysis`] has a variant for.
    pub fn iter(self) -> impl Iterator<Item = Analysis> {
        self.ids().filter_map(AnalysisId::as_analysis)
    }

    /// Who gave an answer of this chain. Every analysis that [`Analysis`] lacks signs as
    /// [`Reason::Extension`], so if the chain has several they are all named, with commas.
    pub fn name_of(self, reason: Reason) -> String {
        let signs = |id: &AnalysisId| id.reason() == reason && Self::from(*id) != Self::MOD_REF;
        match Self::of(self.ids().filter(signs)) {
            Self::NONE => reason.name().into(),
            signers => signers.to_string(),
        }
    }
}

impl FromStr for AnalysisSet {
    type Err = UnknownName;

    fn from_str(list: &str) -> Result<Self, UnknownName> {
        list.split(',').map(str::trim).try_fold(Self::NONE, |set, name| {
            Ok(match name {
                "all" => set.union(Self::all()),
                _ if name.eq_ignore_ascii_case("none") => set,
                _ => set.union(name.parse::<AnalysisId>()?.into()),
            })
        })
    }
}

impl From<AnalysisId> for AnalysisSet {
    fn from(id: AnalysisId) -> Self {
        Self(1 << id.0)
    }
}

impl From<Analysis> for AnalysisSet {
    fn from(analysis: Analysis) -> Self {
        if analysis == Analysis::None { Self::NONE } else { AnalysisId(analysis as u8).into() }
    }
}

impl FromIterator<Analysis> for AnalysisSet {
    fn from_iter<I: IntoIterator<Item = Analysis>>(analyses: I) -> Self {
        analyses.into_iter().fold(Self::NONE, |set, analysis| set.union(analysis.into()))
    }
}

impl fmt::Display for AnalysisSet {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::NONE => out.pad("none"),
            set if set == Self::all() => out.pad("all"),
            set => out.pad(&set.ids().map(AnalysisId::name).collect::<Vec<_>>().join(",")),
        }
    }
}
