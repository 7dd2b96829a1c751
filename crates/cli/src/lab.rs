//! What `measure` and `explain` share: the profiling run, the progress bar and the formats.

use std::io::{self, IsTerminal, Read};

use aliasc_driver::Unit;
use aliasc_lab::{Error, Progress, Study};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::args::ExecutionArgs;
use crate::failure::Failure;
use crate::messages::{Messages, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[value(alias = "text")]
    Table,
    Json,
    Csv,
}

/// Profiles a program on our standard input, and warns if it fails.
pub fn study(unit: Unit, execution: &ExecutionArgs, messages: &Messages) -> Result<Study, Failure> {
    let input = Input { is_announced: !io::stdin().is_terminal() };
    let study = Study::with_files(unit, execution.options(), execution.files()?, input)?;
    messages.missing_files(study.missing_files());
    if let Some(failure) = study.failure() {
        messages.warning(&failure);
    }
    Ok(study)
}

/// Standard input. The program's prompts are not shown, so this says when it waits on a terminal.
struct Input {
    is_announced: bool,
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !std::mem::replace(&mut self.is_announced, true) {
            say("The program is reading its input. Type it, and end it with Ctrl-D.\n");
        }
        io::stdin().read(buffer)
    }
}

/// A bar on standard error, if that is a terminal. It is cleared when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new(label: &str) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%");
        let bar = ProgressBar::new(0).with_style(style.expect("the template is valid"));
        Self(bar.with_message(label.to_owned()).with_finish(ProgressFinish::AndClear))
    }
}

impl Progress for Bar {
    fn expect(&self, steps: usize) {
        self.0.inc_length(steps as u64);
    }

    fn step(&self) {
        self.0.inc(1);
    }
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
