//! The one query that every analysis answers.

use std::fmt;

use aliasc_ir::{AccessId, Address, Cell, Function, Memory};

use crate::Analysis;

/// Whether two references touch a common byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    No(Reason),
    May,
    /// They touch exactly the same bytes.
    Must,
}

impl Answer {
    pub fn is_no(self) -> bool {
        matches!(self, Self::No(_))
    }
}

/// Who said no.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reason {
    /// Only one of the locations can ever change, which takes no analysis to see.
    Immutable,
    Analysis(Analysis),
    /// The profile in [`crate::AliasOptions::observed`].
    Observed,
    /// The analysis that was given to [`crate::Oracle::extended`].
    Extension,
}

impl Reason {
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
    pub address: Address,
    pub cell: Cell,
    pub access: AccessId,
}

impl Reference {
    pub fn of(function: &Function, memory: Memory) -> Self {
        let Memory { address, cell, access } = memory;
        Self { address: Address::of(function, address), cell, access }
    }
}

/// What one analysis concludes, and the rule that decided it, in words for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub may_alias: bool,
    pub rule: &'static str,
}

impl Verdict {
    pub const fn no(rule: &'static str) -> Self {
        Self { may_alias: false, rule }
    }

    pub const fn may(rule: &'static str) -> Self {
        Self { may_alias: true, rule }
    }

    /// For a rule that one condition decides.
    pub const fn may_if(condition: bool, may: &'static str, no: &'static str) -> Self {
        if condition { Self::may(may) } else { Self::no(no) }
    }
}
