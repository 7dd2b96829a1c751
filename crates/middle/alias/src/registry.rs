//! The one list of analyses. The built-in ones and a user's are entries of the same kind.
//!
//! The list belongs to the process and only grows, so that an [`AnalysisSet`] can stay a few bits.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use crate::{
    Analysis, AnalysisSet, FunctionInput, InFunction, OverBudget, ProgramInput, Reason,
    UnknownName, WholeRun, built_in,
};

/// What an entry makes of a program: nothing, if it has nothing to add to this chain.
pub(crate) type Solved = Result<Option<Arc<dyn WholeRun>>, OverBudget>;

type Solve = dyn Fn(&ProgramInput) -> Solved + Send + Sync;
type Prepare = dyn Fn(&FunctionInput) -> Box<dyn InFunction> + Send + Sync;

/// An analysis's name, and how to run it. [`Self::register`] makes it one that `--alias` knows.
pub struct AnalysisEntry {
    name: String,
    summary: String,
    pub(crate) other_names: &'static [&'static str],
    pub(crate) solve: Option<Box<Solve>>,
    pub(crate) prepare: Option<Box<Prepare>>,
    pub(crate) is_in_all: bool,
    pub(crate) is_sound: bool,
    pub(crate) tells_names_apart: bool,
}

impl AnalysisEntry {
    /// An analysis whose answers hold for the whole run. `solve` is given the unoptimised program.
    pub fn whole_run<A: WholeRun + 'static>(
        name: &str,
        summary: &str,
        solve: impl Fn(&ProgramInput) -> A + Send + Sync + 'static,
    ) -> Self {
        Self::named(name, summary).solving(move |program| Ok(Some(Arc::new(solve(program)))))
    }

    /// An analysis that reads one function's code. `prepare` is given the function as it is now,
    /// each time that a pass is about to ask questions.
    pub fn in_function<A: InFunction + 'static>(
        name: &str,
        summary: &str,
        prepare: impl Fn(&FunctionInput) -> A + Send + Sync + 'static,
    ) -> Self {
        Self::named(name, summary).preparing(prepare)
    }

    /// Adds the analysis to the list. It does not join `all`.
    pub fn register(self) -> Result<AnalysisId, RegistrationError> {
        let is_in_word = |it: char| it.is_ascii_alphanumeric() || "-_".contains(it);
        let is_word =
            self.name.starts_with(char::is_alphabetic) && self.name.chars().all(is_in_word);
        let mut entries = ENTRIES.write().unwrap_or_else(PoisonError::into_inner);
        if !is_word {
            Err(RegistrationError::Malformed(self.name))
        } else if RESERVED.iter().any(|it| it.eq_ignore_ascii_case(&self.name))
            || entries.iter().any(|entry| entry.is_called(&self.name))
        {
            Err(RegistrationError::Taken(self.name))
        } else if entries.len() == AnalysisSet::CAPACITY {
            Err(RegistrationError::TooMany)
        } else {
            entries.push(Box::leak(Box::new(self)));
            Ok(AnalysisId(entries.len() as u8 - 1))
        }
    }

    pub(crate) fn named(name: &str, summary: &str) -> Self {
        Self {
            name: name.into(),
            summary: summary.into(),
            other_names: &[],
            solve: None,
            prepare: None,
            is_in_all: false,
            is_sound: true,
            tells_names_apart: false,
        }
    }

    pub(crate) fn solving(
        self,
        solve: impl Fn(&ProgramInput) -> Solved + Send + Sync + 'static,
    ) -> Self {
        Self { solve: Some(Box::new(solve)), ..self }
    }

    pub(crate) fn preparing<A: InFunction + 'static>(
        self,
        prepare: impl Fn(&FunctionInput) -> A + Send + Sync + 'static,
    ) -> Self {
        Self { prepare: Some(Box::new(move |function| Box::new(prepare(function)))), ..self }
    }

    fn is_called(&self, name: &str) -> bool {
        let mut names = self.other_names.iter().copied().chain([self.name.as_str()]);
        names.any(|known| known.eq_ignore_ascii_case(name))
    }
}

impl fmt::Debug for AnalysisEntry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("AnalysisEntry").field("name", &self.name).finish_non_exhaustive()
    }
}

/// Why an analysis could not join the list.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RegistrationError {
    /// The name already means something.
    #[error("`{0}` is already the name of an analysis")]
    Taken(String),
    /// The name could not be written in a list of analyses.
    #[error("`{0}` cannot name an analysis: use a letter, and then letters, digits, `-` and `_`")]
    Malformed(String),
    /// The list is full.
    #[error("there can be no more than {} analyses", AnalysisSet::CAPACITY)]
    TooMany,
}

/// The names that `--alias` knows and that are no entry.
const RESERVED: [&str; 4] = ["none", "all", "observed", "ideal"];

static BUILT_IN: LazyLock<Vec<AnalysisEntry>> = LazyLock::new(built_in::entries);

static ENTRIES: LazyLock<RwLock<Vec<&'static AnalysisEntry>>> =
    LazyLock::new(|| RwLock::new(BUILT_IN.iter().collect()));

/// An analysis of the list. A chain asks its analyses in the order of their ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AnalysisId(pub(crate) u8);

impl AnalysisId {
    /// Every analysis of the list, `modref` first.
    pub fn every() -> impl Iterator<Item = Self> {
        (0..ENTRIES.read().unwrap_or_else(PoisonError::into_inner).len() as u8).map(Self)
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        &self.entry().name
    }

    /// What it knows, in one line.
    pub fn summary(self) -> &'static str {
        &self.entry().summary
    }

    /// The names that it has in the literature and in other compilers, which parse as it too.
    pub fn other_names(self) -> &'static [&'static str] {
        self.entry().other_names
    }

    /// False for an analysis that was given to [`AnalysisEntry::register`].
    pub fn is_built_in(self) -> bool {
        usize::from(self.0) < BUILT_IN.len()
    }

    /// False only for `unsound`, which is wrong on purpose.
    pub fn claims_soundness(self) -> bool {
        self.entry().is_sound
    }

    /// How its answers are signed. [`AnalysisSet::name_of`] turns that back into a name.
    pub fn reason(self) -> Reason {
        self.as_analysis().map_or(Reason::Extension, Reason::Analysis)
    }

    /// The first entries stand for the variants of [`Analysis`], with `modref` in place of `None`.
    pub(crate) fn as_analysis(self) -> Option<Analysis> {
        Analysis::ALL.get(usize::from(self.0)).copied().filter(|&it| it != Analysis::None)
    }

    pub(crate) fn entry(self) -> &'static AnalysisEntry {
        ENTRIES.read().unwrap_or_else(PoisonError::into_inner)[usize::from(self.0)]
    }
}

impl FromStr for AnalysisId {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let found = Self::every().find(|id| id.entry().is_called(name));
        found.ok_or_else(|| UnknownName::Analysis(name.into()))
    }
}

impl fmt::Display for AnalysisId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}
