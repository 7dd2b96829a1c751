//! The `aliasc` command: arguments and printing only.
//!
//! [`run_with`] is the whole command, so a crate that calls it is aliasc with analyses of its own.
//! To call the compiler without the command line, use `aliasc-driver`.

#![warn(missing_docs)]

mod answers;
mod args;
mod commands;
mod facts;
mod failure;
mod format;
mod help;
mod interrupt;
mod lab;
mod messages;
mod output;
mod progress;
mod watch;

use std::ffi::OsString;

pub use aliasc_driver::{alias, ir};
use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser};

use crate::alias::AnalysisEntry;
use crate::commands::Command;
use crate::messages::Messages;

/// Runs the `aliasc` command on this process's arguments, and exits with its status.
///
/// Each of `analyses` can be chosen by its name wherever a built-in one can.
///
/// ```no_run
/// use aliasc::alias::{AnalysisEntry, Verdict, WholeRun};
/// use aliasc::ir::AccessId;
///
/// struct Timid;
///
/// impl WholeRun for Timid {
///     fn judge(&self, _: AccessId, _: AccessId) -> Verdict {
///         Verdict::may("anything may alias")
///     }
/// }
///
/// aliasc::run_with([AnalysisEntry::whole_run("timid", "never says no", |_| Timid)])
/// ```
pub fn run_with(analyses: impl IntoIterator<Item = AnalysisEntry>) -> ! {
    let cli = parse(analyses, &Vec::from_iter(std::env::args_os()));
    let Cli { command, messages } = cli.unwrap_or_else(|error| error.exit());
    let status = command.run(&messages).unwrap_or_else(|failure| {
        messages.failure(&failure);
        failure.status()
    });
    answers::warn_of_other_translation(&messages);
    std::process::exit(status)
}

/// Compiles Java and Modula-3, and measures what each alias analysis is worth
#[derive(Debug, Parser)]
#[command(name = "aliasc", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    messages: Messages,
}

/// `--alias` is parsed against the registry, so every analysis is registered first.
fn parse(
    analyses: impl IntoIterator<Item = AnalysisEntry>,
    words: &[OsString],
) -> Result<Cli, clap::Error> {
    for analysis in analyses {
        analysis.register().map_err(usage_error)?;
    }
    answers::register(words)?;
    Cli::from_arg_matches(&command().try_get_matches_from(words)?)
}

fn command() -> clap::Command {
    help::complete(Cli::command().mut_subcommands(answers::add_option))
}

fn usage_error(message: impl std::fmt::Display) -> clap::Error {
    clap::Error::raw(ErrorKind::ValueValidation, format!("{message}\n"))
}
