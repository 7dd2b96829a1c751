//! `aliasc explain`: the fate of each load, on the source.

use std::io::{self, IsTerminal};
use std::path::Path;

use aliasc_driver::ir::source::Author;
use aliasc_driver::{Colour, SourceMap};
use aliasc_lab::{Build, Chain, Explanation, Load, Markup, RowChoice};

use crate::args::{self, ExecutionArgs, PassArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::format::{Format, ResultArgs};
use crate::lab;
use crate::messages::Messages;
use crate::output::{self, Output};
use crate::progress::Bar;

/// How many loads a terminal is shown, so that the hottest do not scroll away.
const SCREENFUL: usize = 10;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  aliasc explain Queens.java
  aliasc explain -O1 --alias typedecl --line 17 Queens.java
  aliasc explain --line Body.java:40 --format json src -- -n 1000")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    /// Show only the loads on this line, whether or not they ran
    #[arg(long, value_name = "[FILE:]N", value_parser = line)]
    line: Vec<Line>,
    /// Show only the N hottest loads [default: 10 on a terminal, else all that ran]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    #[command(flatten)]
    results: ResultArgs,
    /// The alias analyses to chain, with commas between them; --help lists them
    #[arg(long, value_name = "LIST", default_value = "all", help_heading = "Optimisation")]
    #[arg(overrides_with = "alias", value_parser = chain)]
    alias: Chain,
    #[command(flatten)]
    passes: PassArgs,
    #[command(flatten)]
    execution: ExecutionArgs,
}

#[derive(Clone, Debug)]
struct Line {
    /// The end of a file's path, which may be empty.
    file: String,
    number: u32,
}

impl Line {
    fn is_in(&self, file: &str) -> bool {
        Path::new(file).ends_with(&self.file)
    }

    /// Fails unless some file of the user's has such a line.
    fn check(&self, sources: &SourceMap) -> Result<(), Failure> {
        let Self { file, number } = self;
        let own =
            sources.files.values().filter(|it| it.author == Author::User && self.is_in(&it.name));
        let lengths = Vec::from_iter(own.map(|it| (it.text().lines().count(), &it.name)));
        let problem = match lengths.iter().max() {
            None => format!("the program has no file called {file}"),
            Some(&(lines, _)) if *number as usize <= lines => return Ok(()),
            Some((lines, name)) => {
                let which = if lengths.len() > 1 { "the longest file, " } else { "" };
                format!(
                    "line {number} is past the end of {which}{name}, whose last line is {lines}"
                )
            }
        };
        Err(Failure::Usage(problem))
    }
}

fn line(text: &str) -> Result<Line, &'static str> {
    let (file, number) = text.rsplit_once(':').unwrap_or(("", text));
    let number = number.parse().map_err(|_| "expected a line number, as in 17 or Main.m3:17")?;
    if number == 0 {
        Err("lines are counted from 1")
    } else {
        Ok(Line { file: file.into(), number })
    }
}

fn chain(list: &str) -> Result<Chain, String> {
    match list.parse().map_err(|unknown| format!("{unknown}"))? {
        RowChoice::Chain(chain) => Ok(chain),
        other => Err(format!("`{other}` is a limit and no build, so only measure offers it")),
    }
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        args::warn_if_unsound(self.alias.analyses(), messages);
        let build = Build { options: self.passes.options(), chain: self.alias };
        self.source.refuse_stray_arguments()?;
        let unit = self.source.translate(build.options.alias.world, messages)?;
        let unit = self.passes.configure(unit);
        let sources = unit.sources.clone();
        self.line.iter().try_for_each(|line| line.check(&sources))?;
        let inputs = output::inputs(&sources, self.execution.paths());
        let (output, format) =
            (Output::apart_from(self.results.path(), inputs)?, self.results.format());
        let study = lab::study(unit, &self.execution, messages)?;
        let explained = study.explain(&build, &Bar::new("explaining"));
        let mut explanation = explained.map_err(|error| lab::failure(&study, error))?;

        explanation.loads.retain(|load| self.is_asked_for(load));
        let found = explanation.loads.len();
        let has_cards = format == Format::Tables(Markup::Plain);
        let is_on_screen =
            has_cards && matches!(output, Output::Stdout) && io::stdout().is_terminal();
        let screenful = (is_on_screen && self.line.is_empty()).then_some(SCREENFUL);
        explanation.loads.truncate(self.top.or(screenful).unwrap_or(found));
        let colour = match output {
            Output::Stdout => messages.colour(&io::stdout()),
            Output::File(_) => Colour::Off,
        };
        output.write(&match format {
            Format::Tables(Markup::Plain) => {
                self.text(&explanation, &build, found, &sources, colour)
            }
            Format::Tables(markup) => markup.render([explanation.table()]),
            Format::Json => explanation.to_json_with(&study.settings(&build)),
            Format::Csv => explanation.to_csv_with(&study.settings(&build)),
        })?;
        Ok(0)
    }

    fn is_asked_for(&self, Load { place, implied, executed, .. }: &Load) -> bool {
        let is_on = |line: &Line| place.line == line.number && line.is_in(&place.file);
        if self.line.is_empty() { implied + executed > 0 } else { self.line.iter().any(is_on) }
    }

    /// `found` is how many loads there were before the coldest were dropped.
    fn text(
        &self,
        Explanation { loads, .. }: &Explanation,
        build: &Build,
        found: usize,
        sources: &SourceMap,
        colour: Colour,
    ) -> String {
        if found == 0 && self.line.is_empty() {
            return "No load of the program's own source ran.\n".into();
        } else if found == 0 {
            return "No load starts on that line, in code that the program can reach.\n".into();
        }
        let mut parts = vec![format!("Loads with {build}, the hottest first\n")];
        parts.extend(loads.iter().map(|load| load.render(sources, colour)));
        if loads.len() < found {
            parts.push(format!("These are {} of {found}. --top {found} shows all.\n", loads.len()));
        }
        parts.join("\n")
    }
}
