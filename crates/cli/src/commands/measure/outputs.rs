//! The files that `measure` writes.

use std::fs;
use std::path::{Path, PathBuf};

use aliasc_driver::cause;
use aliasc_lab::Chart;

use crate::failure::Failure;
use crate::format::ResultArgs;
use crate::output::{self, Output, cannot_write};

#[derive(Debug, clap::Args)]
pub struct OutputArgs {
    #[command(flatten)]
    pub results: ResultArgs,
    /// Also write every part, the explained source and the code as one page
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    /// Also draw each table as a chart, in a file of its own in this folder
    #[arg(long, value_name = "DIR")]
    svg: Option<PathBuf>,
}

/// Checked when made, so that a long run does not end in a refusal.
pub struct Outputs {
    /// None if the page takes standard output.
    results: Option<Output>,
    pub page: Option<Output>,
    charts: Option<PathBuf>,
}

impl OutputArgs {
    /// None of the outputs may replace one of `inputs`.
    pub fn check(&self, inputs: &[PathBuf]) -> Result<Outputs, Failure> {
        let output = |path: Option<&Path>| Output::apart_from(path, inputs);
        let page = self.html.as_deref().map(|path| output(Some(path))).transpose()?;
        let results = match (output(self.results.path())?, &page) {
            (Output::Stdout, Some(Output::Stdout)) => None,
            (Output::File(path), Some(Output::File(other))) if is_same_file(&path, other) => {
                return Err(cannot_write(&path, "both -o and --html name it"));
            }
            (results, _) => Some(results),
        };
        if let Some(folder) = &self.svg {
            let nearest = folder.ancestors().find(|path| path.exists());
            if let Some(file) = nearest.filter(|path| !path.is_dir()) {
                return Err(cannot_write(folder, &format!("{} is not a folder", file.display())));
            }
        }
        Ok(Outputs { results, page, charts: self.svg.clone() })
    }
}

/// Neither need exist yet.
fn is_same_file(first: &Path, second: &Path) -> bool {
    let folder = |path| output::folder(path).canonicalize().ok();
    first.file_name() == second.file_name() && folder(first) == folder(second)
}

impl Outputs {
    pub fn write(&self, results: &str, charts: impl FnOnce() -> Vec<Chart>) -> Result<(), Failure> {
        if let Some(folder) = &self.charts {
            fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &cause(&error)))?;
            for chart in charts() {
                Output::File(folder.join(chart.file_name())).write(chart.svg())?;
            }
        }
        self.results.iter().try_for_each(|output| output.write(results))
    }
}
