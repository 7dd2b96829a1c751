//! The one query that every analysis answers.

use std::fmt;

use aliasc_ir::{AccessId, Address, Cell, Function, Memory};

use crate::Analysis;

/// Whether two references touch a common byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    /// They never do.
    No(Reason),
    /// They might.
    May,
    /// They touch exactly the same bytes.
    Must,
}

impl Answer {
    /// Whether the references are known to be apart.
    pub fn is_no(self) -> bool {
        matches!(self, Self::No(_))
    }
}

/// Who said no.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reason {
    /// Only one of the locations can ever change, which takes no analysis to see.
    Immutable,
    /// One of the built-in analyses.
    Analysis(Analysis),
    /// The profile in [`crate::AliasOptions::observed`].
    Observed,
    /// An analysis that [`Analysis`] has no variant for. [`crate::AnalysisSet::name_of`] names it.
    Extension,
}

impl Reason {
    /// Its name in messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Immutable => "immutable",
            Self::Analysis(analysis) => analysis.name(),
            Self::Observed => "observed",
            Self::Extension => "extension",
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

/// The memory of one load or store, at an address that no instruction need compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    /// Where the memory is.
    pub address: Address,
    /// How wide it is.
    pub cell: Cell,
    /// The access whose facts it is judged by.
    pub access: AccessId,
}

impl Reference {
    /// The memory of an instruction, judged by the access that the instruction names.
    pub fn of(function: &Function, memory: Memory) -> Self {
        let Memory { address, cell, access } = memory;
        Self { address: Address::of(function, address), cell, access }
    }
}

/// What one analysis concludes, and the rule that decided it, in words for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// False if the analysis rules an alias out.
    pub may_alias: bool,
    /// Why, as a clause about the two accesses.
    pub rule: &'static str,
}

impl Verdict {
    /// They never alias, by this rule.
    pub const fn no(rule: &'static str) -> Self {
        Self { may_alias: false, rule }
    }

    /// They may alias, by this rule.
    pub const fn may(rule: &'static str) -> Self {
        Self { may_alias: true, rule }
    }

    /// For a rule that one condition decides.
    pub const fn may_if(condition: bool, may: &'static str, no: &'static str) -> Self {
        if condition { Self::may(may) } else { Self::no(no) }
    }
}
