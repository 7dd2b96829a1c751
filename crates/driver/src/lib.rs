//! The library interface of aliasc: sources and options in, a runnable program out.
//!
//! [`Sources`] are checked and translated once, to a [`Unit`]. Each clone of it can be optimised
//! under other [`Options`], and gives a [`machine::Program`] for [`machine::run`] to count.
//!
//! ```
//! use aliasc_driver::machine::{self, RunOptions, Streams};
//! use aliasc_driver::{Level, Options, Sources, Strictness};
//!
//! let text = "class Sum {
//!     int step = 2, total;
//!     public static void main(String[] args) { System.out.println(new Sum().run(100)); }
//!     int run(int n) { for (int i = 0; i < n; i++) total = i * step; return total; }
//! }";
//! let unit = Sources::in_memory(&[("Sum.java", text)])?.translate(Strictness::Strict)?;
//!
//! let field_loads = |level| {
//!     let program = unit.clone().optimise(&Options { level, ..Options::default() }).generate();
//!     let (input, output, error) = (&mut std::io::empty(), &mut Vec::new(), &mut Vec::new());
//!     let outcome = machine::run(&program, &RunOptions::default(), Streams { input, output, error });
//!     assert_eq!(output, b"198\n");
//!     outcome.stats.loads.field
//! };
//! assert_eq!(field_loads(Level::O0), 101);
//! assert!(field_loads(Level::O1) <= 2);
//! # Ok::<(), aliasc_driver::Error>(())
//! ```
//!
//! [`alias::WholeRun`] shows how to add an analysis.

#![warn(missing_docs)]

mod assembly;
mod behaviour;
mod check;
mod data_files;
mod dot;
pub mod exchange;
mod files;
mod ideal;
mod ir_file;
mod java;
mod modula3;
mod recording;
mod sources;
pub mod suite;
mod unit;
mod workers;

use std::fmt;
use std::sync::Arc;

pub use aliasc_backend::MachineAlias;
pub use aliasc_frontend::java::Launch;
pub use aliasc_frontend::{
    Annotation, Colour, Diagnostic, Language, Probe, ProbeLoad, Severity, Strictness, Tone,
};
pub use aliasc_ir::source::{SourceMap, Span};
pub use aliasc_opt::{Level, OptOptions as Options};
pub use assembly::Assembly;
pub use behaviour::{Behaviour, Comparison};
pub use data_files::DataFiles;
pub use dot::quote as dot_string;
pub use files::{InputError, cause, language_of};
pub use ideal::{Ideal, IdealRun};
pub use recording::Recording;
pub use sources::Sources;
pub use unit::{Optimised, Unit};
pub use workers::on_workers;
pub use {
    aliasc_alias as alias, aliasc_backend as backend, aliasc_ir as ir, aliasc_machine as machine,
    aliasc_opt as opt,
};

/// Why there is no program.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The files could not be read as one program.
    #[error(transparent)]
    Input(#[from] InputError),
    /// At least one of the diagnostics is an error.
    #[error("{0}")]
    Rejected(Diagnostics),
}

/// Errors and warnings, with the files that they point into. `Display` draws them without colour.
#[derive(Clone, Debug)]
pub struct Diagnostics {
    /// The files that the diagnostics point into.
    pub sources: Arc<SourceMap>,
    /// The diagnostics, in the order in which to show them.
    pub list: Vec<Diagnostic>,
}

impl Diagnostics {
    /// Whether any of them is more than a warning.
    pub fn has_errors(&self) -> bool {
        self.list.iter().any(Diagnostic::is_error)
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.list.iter().try_for_each(|item| f.write_str(&item.render(&self.sources, Colour::Off)))
    }
}
