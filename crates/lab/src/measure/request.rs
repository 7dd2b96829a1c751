//! What a user asks of one row.

use std::fmt;
use std::str::FromStr;

use aliasc_alias::{Modulus, UnknownName};
use aliasc_driver::Level;
use aliasc_opt::Pass;

use crate::{Build, Chain};

/// What a row knows about aliases, as the `--alias` of `measure` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowChoice {
    /// A build with these analyses.
    Chain(Chain),
    /// The loads that the optimiser would leave if every alias question were answered afresh for
    /// each execution.
    Ideal,
}

/// A row's analyses, and the options in which it departs from those that all rows share. It is shown
/// as `modk --mod-k 8`, without its level.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowRequest {
    /// What it knows about aliases.
    pub choice: RowChoice,
    /// Its level, in place of the plan's.
    pub level: Option<Level>,
    /// The passes that it skips, besides those that every row does.
    pub disable: Vec<Pass>,
    /// Its modulus for `modk`.
    pub mod_k: Option<Modulus>,
    /// Whether it ignores kill information, even if the other rows use it.
    pub no_kill: bool,
}

impl RowRequest {
    /// Whether it has options of its own, other than its level.
    pub(super) fn has_options(&self) -> bool {
        !self.disable.is_empty() || self.mod_k.is_some() || self.no_kill
    }

    /// Its build. For `ideal`, that is the one with `observed`, of which it is the limit.
    pub(super) fn build(&self, shared: &Build, level: Level) -> Build {
        let chain = match self.choice {
            RowChoice::Chain(chain) => chain,
            RowChoice::Ideal => Chain::Observed,
        };
        let mut build = shared.at(self.level.unwrap_or(level), chain);
        let options = &mut build.options;
        self.disable.iter().for_each(|&pass| options.disabled.insert(pass));
        options.alias.mod_k = self.mod_k.unwrap_or(options.alias.mod_k);
        options.alias.kill &= !self.no_kill;
        build
    }
}

impl From<RowChoice> for RowRequest {
    fn from(choice: RowChoice) -> Self {
        Self { choice, level: None, disable: Vec::new(), mod_k: None, no_kill: false }
    }
}

impl From<Chain> for RowRequest {
    fn from(chain: Chain) -> Self {
        RowChoice::Chain(chain).into()
    }
}

impl fmt::Display for RowRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.choice)?;
        if let Some(k) = self.mod_k {
            write!(f, " --mod-k {k}")?;
        }
        if self.no_kill {
            f.write_str(" --no-kill")?;
        }
        match Vec::from_iter(self.disable.iter().map(|pass| pass.name())) {
            names if names.is_empty() => Ok(()),
            names => write!(f, " --disable {}", names.join(",")),
        }
    }
}

impl FromStr for RowChoice {
    type Err = UnknownName;

    fn from_str(list: &str) -> Result<Self, UnknownName> {
        // `ideal` includes `observed`, so other names beside it add nothing.
        let is_ideal = |name: &&str| name.trim() == "ideal";
        let names = list.split(',').map(|name| if is_ideal(&name) { "observed" } else { name });
        let chain = Vec::from_iter(names).join(",").parse()?;
        Ok(if list.split(',').any(|it| is_ideal(&it)) { Self::Ideal } else { Self::Chain(chain) })
    }
}

impl fmt::Display for RowChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chain(chain) => chain.fmt(f),
            Self::Ideal => f.pad("ideal"),
        }
    }
}
