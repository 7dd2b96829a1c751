//! The ways in which a command fails, and the exit status of each.

use aliasc_driver::machine::End;
use aliasc_driver::{Diagnostics, Error, InputError};

/// What a command gives back: the status to exit with, or something to say first.
pub type Status = Result<i32, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The program has errors.
    Rejected(Diagnostics),
    /// Wrong usage, or a file that cannot be read or written.
    Usage(String),
    /// A run ended badly, or its result cannot be trusted.
    Run { message: String, status: i32 },
    /// An alias analysis was caught giving a wrong answer.
    WrongAnswer(Diagnostics),
    /// Whoever was reading the output has gone, which is no fault.
    ClosedPipe,
}

impl Failure {
    /// A run that did not end by the program's own choice.
    pub fn ended(end: &End) -> Self {
        let advice = match end {
            End::StepLimit { .. } => " (--max-steps sets it)",
            End::HeapLimit { .. } => " (--max-heap sets it, unless the host gives less)",
            _ => "",
        };
        Self::Run { message: format!("{end}{advice}"), status: end.status() }
    }

    pub fn status(&self) -> i32 {
        match self {
            Self::ClosedPipe => 0,
            Self::Rejected(_) => 1,
            Self::Usage(_) => 2,
            Self::Run { status, .. } => *status,
            Self::WrongAnswer(_) => 4,
        }
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(error) => error.into(),
            Error::Rejected(diagnostics) => Self::Rejected(diagnostics),
        }
    }
}
