//! The options that say where the results of `measure`, `explain` and `compare` go, and in what form.

use std::path::{Path, PathBuf};

use aliasc_lab::Markup;
use clap::ValueEnum;

#[derive(Debug, clap::Args)]
pub struct ResultArgs {
    /// How to write the results [default: table, or what the extension of -o names]
    #[arg(long)]
    format: Option<FormatName>,
    /// Write the results to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum FormatName {
    #[value(alias = "text")]
    Table,
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// For people.
    Tables(Markup),
    Json,
    Csv,
}

impl ResultArgs {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub fn format(&self) -> Format {
        let named = || FormatName::from_str(self.path()?.extension()?.to_str()?, true).ok();
        match self.format.or_else(named).unwrap_or(FormatName::Table) {
            FormatName::Table => Format::Tables(Markup::Plain),
            FormatName::Markdown => Format::Tables(Markup::Markdown),
            FormatName::Latex => Format::Tables(Markup::Latex),
            FormatName::Json => Format::Json,
            FormatName::Csv => Format::Csv,
        }
    }
}
