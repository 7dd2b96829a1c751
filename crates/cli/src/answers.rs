//! `--answers NAME=FILE`, which makes an analysis of what another program has worked out.
//!
//! `--alias` may use NAME before or after this option, so the names are registered in a first pass
//! over the command line. The files are read later, when the program has been translated.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::OnceLock;

use aliasc_driver::Unit;
use aliasc_driver::alias::AnalysisSet;
use aliasc_driver::exchange::AnswersFile;
use clap::{Arg, ArgAction, Command, value_parser};

use crate::failure::Failure;
use crate::messages::Messages;
use crate::usage_error;

/// Like the registry that holds their names, they belong to the process.
static FILES: OnceLock<Vec<AnswersFile>> = OnceLock::new();

pub fn files() -> &'static [AnswersFile] {
    FILES.get().map_or(&[], Vec::as_slice)
}

/// Gives the option to a subcommand that has `--alias`.
pub fn add_option(subcommand: Command) -> Command {
    let has = |id: &str| subcommand.get_arguments().any(|argument| argument.get_id() == id);
    if !has("alias") {
        return subcommand;
    }
    let option = Arg::new("answers")
        .long("answers")
        .value_name("NAME=FILE")
        .value_parser(name_and_path)
        .action(ArgAction::Append)
        .help("Make NAME an analysis for --alias, whose answers about `alias --facts` are in FILE")
        .help_heading("Optimisation")
        // Answers are about one program.
        .conflicts_with_all(["each"].into_iter().filter(|id| has(id)));
    subcommand.arg(option)
}

fn name_and_path(text: &str) -> Result<(String, PathBuf), &'static str> {
    match text.split_once('=') {
        Some((name, path)) if !name.is_empty() && !path.is_empty() => {
            Ok((name.into(), path.into()))
        }
        _ => Err("expected a name and a file, as in mine=answers.tsv"),
    }
}

/// The first pass, in which `--alias` takes any text.
pub fn register(words: &[OsString]) -> Result<(), clap::Error> {
    if !words.iter().any(|word| word.as_encoded_bytes().starts_with(b"--answers")) {
        return Ok(());
    }
    let lenient = |option: Arg| match option.get_id() == "alias" {
        true => option.value_parser(value_parser!(String)),
        false => option,
    };
    let command = crate::command().mut_subcommands(|subcommand| subcommand.mut_args(lenient));
    let matches = command.try_get_matches_from(words)?;
    let given = matches.subcommand().and_then(|(_, it)| it.try_get_many("answers").ok().flatten());
    let register = |(name, path): &(String, PathBuf)| {
        AnswersFile::register(name, path)
            .map_err(|error| usage_error(format!("--answers: {error}")))
    };
    let files = given.into_iter().flatten().map(register).collect::<Result<_, _>>()?;
    FILES.get_or_init(|| files);
    Ok(())
}

pub fn read(unit: &Unit) -> Result<(), Failure> {
    let read = files().iter().try_for_each(|file| file.read(unit));
    read.map_err(|error| Failure::Usage(error.to_string()))
}

/// Otherwise `run --check-alias` could pass answers that it never looked at.
pub fn warn_if_unused(chosen: AnalysisSet, messages: &Messages) {
    for name in files().iter().map(AnswersFile::id).filter(|&id| !chosen.includes(id.into())) {
        messages.warning(&format!("the answers of `{name}` are not used; add --alias {name}"));
    }
}

/// `measure --show worlds` and `alias --line` translate the program a second time, with other ids.
pub fn warn_of_other_translation(messages: &Messages) {
    for name in files().iter().filter(|file| file.missed_a_program()).map(AnswersFile::id) {
        messages.warning(&format!(
            "`{name}` knows only what `modref` does in the parts that translate the program again, \
             such as the other world"
        ));
    }
}
