//! What `measure` and `explain` share: the profiling run, and the ways in which an experiment fails.

use aliasc_driver::Unit;
use aliasc_lab::{Error, Study};

use crate::args::ExecutionArgs;
use crate::failure::Failure;
use crate::messages::Messages;
use crate::progress::Counter;

/// Profiles a program on our standard input, and warns if it fails.
pub fn study(unit: Unit, execution: &ExecutionArgs, messages: &Messages) -> Result<Study, Failure> {
    let (options, files, counter) = (execution.options(), execution.files()?, Counter::new());
    let input = counter.stdin();
    let study = counter.follow("profiling at -O0", options.max_steps.is_some(), |monitor| {
        Study::monitored(unit, options, files, input, monitor)
    })?;
    messages.missing_files(study.missing_files());
    if let Some(failure) = study.failure() {
        messages.warning(&failure);
    }
    Ok(study)
}

/// The failure of an experiment, with the name of the analysis that gave up, if one did.
pub fn failure(study: &Study, error: Error) -> Failure {
    match (&error, study.gave_up()) {
        (Error::OverBudget(_), Some(it)) => Failure::Run { message: it.to_string(), status: 3 },
        _ => error.into(),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        match error {
            Error::Unfinished(end) => Self::ended(&end),
            Error::StackOverflow(end) => Self::Run { message, status: end.status() },
            Error::OverBudget(_) => Self::Run { message, status: 3 },
            Error::Disagreement { .. } => Self::Run { message, status: 4 },
        }
    }
}
