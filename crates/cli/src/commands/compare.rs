//! `aliasc compare`: what changed between two saved measurements.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use aliasc_driver::cause;
use aliasc_lab::SavedResults;

use crate::failure::{Failure, Status};
use crate::format::{Format, ResultArgs};
use crate::output::Output;

const MAX_BYTES: u64 = 256 << 20;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  aliasc measure Queens.java -o closed.json
  aliasc measure Queens.java -o open.json --world open
  aliasc compare closed.json open.json")]
pub struct Args {
    /// JSON from `measure`, `measure --each` or `run --stats`
    #[arg(value_name = "OLD.json")]
    old: PathBuf,
    /// JSON from the same command
    #[arg(value_name = "NEW.json")]
    new: PathBuf,
    /// List every count that changed, and not only the main ones
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    results: ResultArgs,
}

impl Args {
    pub fn run(self) -> Status {
        let output = Output::apart_from(self.results.path(), [&self.old, &self.new])?;
        let changes = read(&self.old)?.changes_to(&read(&self.new)?).map_err(|why| {
            let (old, new) = (self.old.display(), self.new.display());
            Failure::Usage(format!("cannot compare {old} with {new}: {why}"))
        })?;
        output.write(&match self.results.format() {
            Format::Tables(markup) if self.all => markup.render(changes.full_tables()),
            Format::Tables(markup) => markup.render(changes.tables()),
            Format::Json => changes.to_json(),
            Format::Csv => changes.to_csv(),
        })?;
        Ok(0)
    }
}

fn read(path: &Path) -> Result<SavedResults, Failure> {
    let refuse = |why: String| Failure::Usage(format!("cannot read {}: {why}", path.display()));
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| refuse(cause(&error)))? as u64 > MAX_BYTES {
        return Err(refuse(format!("it is larger than {} MB", MAX_BYTES >> 20)));
    }
    SavedResults::parse(&bytes).map_err(|why| refuse(why.to_string()))
}
