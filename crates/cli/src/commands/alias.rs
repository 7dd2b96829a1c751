//! `aliasc alias`: what the analyses know about a program, without running it.

use std::path::PathBuf;

use aliasc_driver::alias::AnalysisSet;
use aliasc_driver::{Options, Unit};
use aliasc_lab::Markup;
use aliasc_lab::alias::{
    AliasReport, AliasRequest, Inquiry, InquiryError, MachineListing, Selector, SourceLine,
};

use crate::args::{self, PassArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::messages::Messages;
use crate::output::Output;

#[derive(Debug, clap::Args)]
#[command(mut_args(only_with_machine))]
#[command(after_help = "\
Examples:
  aliasc alias Queens.java
  aliasc alias Queens.java --line 17
  aliasc alias Main.m3 --query 12:p.next 14:5
  aliasc alias Fft.java --descriptors --machine --mod-k 32
  aliasc alias Main.m3 --points-to --call-graph --format dot -o graph.dot")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    /// Show what each variable in scope on this line may point to, under each analysis
    #[arg(long, value_name = "[FILE:]N")]
    line: Option<SourceLine>,
    /// Show each analysis's answer for two references, and its rule. Each is [FILE:]LINE:COLUMN or
    /// [FILE:]LINE:EXPRESSION
    #[arg(long, num_args = 2, value_names = ["PLACE", "PLACE"], action = clap::ArgAction::Set)]
    query: Option<Vec<Selector>>,
    /// Show the objects that each reference may touch, and what each object may point to
    #[arg(long)]
    points_to: bool,
    /// Show the TypeRefsTable of `smfieldtyperefs`
    #[arg(long)]
    type_refs: bool,
    /// Show the address descriptors of `modk`
    #[arg(long)]
    descriptors: bool,
    /// With --descriptors: show them beside the assembly that `build` would write
    #[arg(long, requires = "descriptors")]
    #[arg(conflicts_with_all = ["line", "query", "points_to", "type_refs", "call_graph"])]
    machine: bool,
    /// Show what each call may run
    #[arg(long)]
    call_graph: bool,
    /// Write the program to this folder as tab-separated relations, for an analysis of your own
    #[arg(long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["query", "points_to", "type_refs", "descriptors", "call_graph"])]
    #[arg(conflicts_with_all = ["line", "format", "output"])]
    facts: Option<PathBuf>,
    /// With nothing else asked for, `dot` draws the points-to sets and the call graph
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The analyses to show, alone and chained, with commas between them [default: all, and for
    /// --line every analysis]
    #[arg(long, value_name = "LIST", value_parser = args::analyses)]
    alias: Option<AnalysisSet>,
    #[command(flatten)]
    passes: PassArgs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    #[value(alias = "table")]
    Text,
    Json,
    Dot,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

/// Everything else that this command shows is about the source as it was written.
fn only_with_machine(option: clap::Arg) -> clap::Arg {
    match option.get_id().as_str() {
        "level" | "disable" | "machine_alias" => {
            option.requires("machine").help_heading("With --machine")
        }
        _ => option,
    }
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        if self.format == Format::Dot && self.query.is_some() {
            return Err(Failure::Usage("a query is no graph; use --format text or json".into()));
        }
        if matches!(self.format, Format::Markdown | Format::Latex) && !self.shows_only_pairs() {
            let problem =
                "only the alias pairs are a table; use --format text or json for the rest";
            return Err(Failure::Usage(problem.into()));
        }
        args::warn_if_unsound(self.analyses(), messages);
        let unit = self.source.translate(self.passes.options().alias.world, messages)?;
        if let Some(folder) = &self.facts {
            return crate::facts::write(&unit, folder).map(|()| 0);
        }
        let output = Output::new(self.output.as_deref(), &unit.sources)?;
        if self.machine {
            output.write(&self.machine_listing(unit)?)?;
            return Ok(0);
        }
        let report =
            AliasReport::answering(&unit, &self.inquiry(&unit)).map_err(|error| match error {
                InquiryError::GaveUp(_) => Failure::Run { message: error.to_string(), status: 3 },
                _ => Failure::Usage(error.to_string()),
            })?;
        output.write(&match self.format {
            Format::Text => report.to_string(),
            Format::Json => report.to_json(),
            Format::Dot => report.to_dot(),
            Format::Markdown => Markup::Markdown.render(report.pairs_table()),
            Format::Latex => Markup::Latex.render(report.pairs_table()),
        })?;
        Ok(0)
    }

    fn machine_listing(&self, unit: Unit) -> Result<String, Failure> {
        if self.format == Format::Dot {
            return Err(Failure::Usage("assembly is no graph; use --format text or json".into()));
        }
        let options = Options { alias: self.request().options, ..self.passes.options() };
        let listing = MachineListing::new(&self.passes.configure(unit), &options)
            .map_err(|error| Failure::Run { message: error.to_string(), status: 3 })?;
        Ok(if self.format == Format::Json { listing.to_json() } else { listing.to_string() })
    }

    fn asks_for_a_list(&self) -> bool {
        self.points_to || self.type_refs || self.descriptors || self.call_graph
    }

    fn shows_only_pairs(&self) -> bool {
        self.request().pairs && !self.asks_for_a_list()
    }

    fn analyses(&self) -> AnalysisSet {
        self.alias.unwrap_or_else(AnalysisSet::all)
    }

    fn inquiry(&self, unit: &Unit) -> Inquiry {
        let mut inquiry = Inquiry::from(self.request());
        inquiry.line = self.line.clone();
        inquiry.line_under_every_analysis = self.alias.is_none();
        inquiry.query = self.query.clone().and_then(|selectors| selectors.try_into().ok());
        // A line is in the one file that was named, and not in what that file imports.
        if let ([named], Some(file)) = (&self.source.files[..], unit.sources.files.values().next())
            && !named.is_dir()
        {
            inquiry.line.iter_mut().for_each(|line| line.default_to(&file.name));
            for selector in inquiry.query.iter_mut().flatten() {
                if let Selector::Expression(line, _) = selector {
                    line.default_to(&file.name);
                }
            }
        }
        inquiry
    }

    fn request(&self) -> AliasRequest {
        let draws_default =
            self.format == Format::Dot && !self.asks_for_a_list() && self.line.is_none();
        AliasRequest {
            options: self.passes.options().alias.with(self.analyses()),
            pairs: self.format != Format::Dot && self.query.is_none() && self.line.is_none(),
            points_to: self.points_to || draws_default,
            type_refs: self.type_refs,
            descriptors: self.descriptors,
            call_graph: self.call_graph || draws_default,
            query: None,
        }
    }
}
