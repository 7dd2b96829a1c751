//! A program that is given as assembly text.

use std::path::Path;
use std::sync::Arc;

use aliasc_frontend::Diagnostic;
use aliasc_ir::source::{SourceMap, Span};
use aliasc_machine::Program;

use crate::files::{MAX_SOURCE_BYTES, Reader};
use crate::{Diagnostics, Error};

/// Assembly is about sixteen times as long as its source.
const MAX_ASSEMBLY_BYTES: u64 = 16 * MAX_SOURCE_BYTES;

/// An assembled file.
#[derive(Clone, Debug)]
pub struct Assembly {
    /// Its code and data.
    pub program: Program,
    /// The one file of text.
    pub sources: Arc<SourceMap>,
}

impl Assembly {
    /// Reads and assembles a file.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let decoded = Reader::new(MAX_ASSEMBLY_BYTES).read(path)?;
        let binary = decoded.binary_error();
        let mut sources = SourceMap::default();
        let file = sources.add(decoded.file);
        let sources = Arc::new(sources);
        let error = match (binary, aliasc_machine::assemble(sources.files[file].text())) {
            (None, Ok(mut program)) => {
                // Text that names no source is its own.
                for name in program.files.iter_mut().filter(|name| name.is_empty()) {
                    name.clone_from(&sources.files[file].name);
                }
                return Ok(Self { program, sources });
            }
            (None, Err(error)) => Diagnostic::error(Span::new(file, error.span), error.message),
            (Some(error), _) => error,
        };
        Err(Error::Rejected(Diagnostics { sources, list: vec![error] }))
    }
}
