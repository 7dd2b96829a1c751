//! What the user asks of the optimiser.

use std::fmt;

use aliasc_alias::AliasOptions;

use crate::{Pass, PassSet};

/// How to optimise. The default is `-O2` with every sound analysis.
#[derive(Clone, Debug, Default)]
pub struct OptOptions {
    /// Which passes run.
    pub level: Level,
    /// Which analyses answer, and what they may assume.
    pub alias: AliasOptions,
    /// The passes to skip.
    pub disabled: PassSet,
    /// Leave an [`aliasc_ir::Op::Verify`] wherever a load was taken away.
    pub check_alias: bool,
    /// Fill in [`crate::Report::remarks`].
    pub remarks: bool,
    /// Run the IR verifier after every pass.
    pub verify: bool,
}

impl OptOptions {
    /// Whether a pass belongs to this level and has not been switched off.
    pub fn runs(&self, pass: Pass) -> bool {
        pass.level() <= self.level && !self.disabled.contains(pass)
    }
}

/// An optimisation level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// Every load that the source implies is executed.
    O0,
    /// The papers' client: redundant and loop-invariant loads, one procedure at a time.
    O1,
    /// Everything.
    #[default]
    O2,
}

impl Level {
    /// Every level, from the lowest.
    pub const ALL: [Self; 3] = [Self::O0, Self::O1, Self::O2];

    /// Its name, without the dash.
    pub fn name(self) -> &'static str {
        match self {
            Self::O0 => "O0",
            Self::O1 => "O1",
            Self::O2 => "O2",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no pass has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no pass is called `{0}`; choose from {names}", names = pass_names())]
pub struct UnknownPass(pub(crate) String);

fn pass_names() -> String {
    Pass::ALL.iter().map(|pass| pass.name()).collect::<Vec<_>>().join(", ")
}
