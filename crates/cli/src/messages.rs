//! Everything that aliasc itself says on standard error, for people or as JSON for editors.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use aliasc_driver::machine::MissingFile;
use aliasc_driver::{Colour, Diagnostic, Diagnostics, SourceMap, Span};
use clap::{ColorChoice, ValueEnum};
use serde_json::{Value, json};

use crate::failure::Failure;

/// How many diagnostics a person is shown. An editor gets them all.
const MOST_SHOWN: usize = 100;

const MAX_FILE_HINTS: usize = 3;

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(next_help_heading = "Messages")]
pub struct Messages {
    /// How errors and warnings are written to standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: Format,
    /// When to use colour; auto means on a terminal, unless NO_COLOR is set
    #[arg(long = "color", alias = "colour", global = true, value_name = "WHEN")]
    #[arg(default_value = "auto")]
    colour: ColorChoice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Human,
    Json,
}

impl Messages {
    pub fn colour(&self, stream: &impl IsTerminal) -> Colour {
        let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        match self.colour {
            ColorChoice::Always => Colour::On,
            ColorChoice::Auto if stream.is_terminal() && !is_refused => Colour::On,
            _ => Colour::Off,
        }
    }

    pub fn diagnostics(&self, sources: &SourceMap, list: &[Diagnostic]) {
        if self.message_format == Format::Json {
            return list.iter().for_each(|item| say(&format!("{}\n", to_json(sources, item))));
        }
        // Warnings give way to errors when there is not room for all.
        let errors = list.iter().filter(|item| item.is_error()).count();
        let mut room_for_warnings = 0..MOST_SHOWN.saturating_sub(errors);
        let shown =
            list.iter().filter(|item| item.is_error() || room_for_warnings.next().is_some());
        for item in shown.take(MOST_SHOWN) {
            say(&item.render(sources, self.colour(&io::stderr())));
        }
        if list.len() > MOST_SHOWN {
            let more = list.len() - MOST_SHOWN;
            say(&format!("and {more} more, which --message-format json lists\n"));
        }
    }

    pub fn warning(&self, message: &str) {
        let severity = aliasc_driver::Severity::Warning;
        let warning = Diagnostic { severity, ..Diagnostic::error(None, message) };
        self.diagnostics(&SourceMap::default(), &[warning]);
    }

    /// Points to `--file` for each path that a program failed to open, and for each that it only
    /// asked about if the host has it, since the answer was then not the one the user expects.
    pub fn missing_files(&self, files: &[MissingFile]) {
        let needs_hint = |file: &&MissingFile| file.was_opened || Path::new(&file.path).exists();
        for MissingFile { path, .. } in files.iter().filter(needs_hint).take(MAX_FILE_HINTS) {
            self.warning(&format!(
                "the program did not find {path:?}: it sees only the files that --file PATH gives it"
            ));
        }
    }

    pub fn failure(&self, failure: &Failure) {
        match failure {
            Failure::Rejected(Diagnostics { sources, list })
            | Failure::WrongAnswer(Diagnostics { sources, list }) => {
                self.diagnostics(sources, list);
            }
            Failure::Usage(message) | Failure::Run { message, .. } => {
                self.diagnostics(&SourceMap::default(), &[Diagnostic::error(None, message)]);
            }
            Failure::ClosedPipe => {}
        }
    }

    pub fn timings(&self, timings: &[(&str, Duration)]) {
        let total: Duration = timings.iter().map(|&(_, time)| time).sum();
        let width = timings.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        for (name, time) in timings.iter().chain(&[("total", total)]) {
            let share = 100.0 * time.div_duration_f64(total);
            say(&format!("{name:width$} {:10.2} ms {share:5.1}%\n", time.as_secs_f64() * 1e3));
        }
    }
}

/// If standard error is gone, there is nobody left to tell.
pub fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn to_json(sources: &SourceMap, diagnostic: &Diagnostic) -> Value {
    let label = |(span, message): &(Span, String)| json!({ "message": message, "span": span_to_json(sources, *span) });
    json!({
        "schema": 1,
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": diagnostic.message,
        "span": diagnostic.span.map(|span| span_to_json(sources, span)),
        "labels": Vec::from_iter(diagnostic.labels.iter().map(label)),
        "help": diagnostic.help,
    })
}

fn span_to_json(sources: &SourceMap, span: Span) -> Value {
    let file = &sources.files[span.file];
    let position =
        |offset: u32| file.position(file.text().floor_char_boundary(offset as usize) as u32);
    let (start, end) = (position(span.start), position(span.end));
    json!({
        "file": file.name,
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
    })
}
