//! What can be wrong with a random program's builds, and how to say it.

use std::fmt;

use super::batch::Panic;
use super::notation::Refusal;
use crate::builds::Build;

pub struct Failure {
    pub problem: Problem,
    pub detail: String,
    /// The builds that show it. There are none if the program went wrong before it was optimised.
    pub builds: Vec<Build>,
    pub is_in_explanation: bool,
}

#[derive(PartialEq, Eq)]
pub enum Problem {
    /// With the first error's message.
    Rejected(String),
    /// With its place in the compiler.
    Panic(String),
    Endless,
    WrongAliasAnswer,
    DiffersFromUnoptimised,
    WorldsDiffer,
    KnowingMoreCostsLoads,
    FalseExplanation,
    DiffersFromJava,
    RefusedByJava,
}

impl Failure {
    pub fn new(problem: Problem, detail: impl ToString) -> Self {
        Self { problem, detail: detail.to_string(), builds: Vec::new(), is_in_explanation: false }
    }

    pub fn shown_by(self, build: &Build) -> Self {
        Self { builds: vec![build.clone()], ..self }
    }

    /// Whether two failures may have one cause.
    pub fn is_like(&self, other: &Self) -> bool {
        self.problem == other.problem && self.builds.len() == other.builds.len()
    }
}

impl From<Panic> for Failure {
    fn from(panic: Panic) -> Self {
        Self::new(Problem::Panic(panic.location), panic.message)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::new(Problem::Rejected(refusal.first_error), refusal.all_errors)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for build in &self.builds {
            writeln!(f, "with {build} --gc-stress")?;
        }
        match &self.problem {
            Problem::Rejected(_) => write!(f, "it is rejected"),
            Problem::Panic(location) => write!(f, "the compiler panics at {location}"),
            Problem::Endless => write!(f, "it does not end at -O0"),
            Problem::WrongAliasAnswer => write!(f, "an alias answer is wrong"),
            Problem::DiffersFromUnoptimised => write!(f, "it differs from -O0"),
            Problem::WorldsDiffer => write!(f, "-O0 differs in the open world"),
            Problem::KnowingMoreCostsLoads => write!(f, "knowing more costs loads"),
            Problem::FalseExplanation => write!(f, "an explanation is false"),
            Problem::DiffersFromJava => write!(f, "-O0 differs from java"),
            Problem::RefusedByJava => write!(f, "java cannot run it"),
        }?;
        write!(f, ": {}", self.detail)
    }
}
