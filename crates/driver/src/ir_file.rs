//! A program that is given as IR text.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use aliasc_frontend::Diagnostic;
use aliasc_ir::source::{SourceFile, SourceMap, Span};
use aliasc_ir::text::read_module;

use crate::files::{MAX_SOURCE_BYTES, Reader};
use crate::{Diagnostics, Error, Unit};

/// IR is about sixteen times as long as its source.
const MAX_IR_BYTES: u64 = 16 * MAX_SOURCE_BYTES;

impl Unit {
    /// Reads and verifies what [`Optimised::ir`](crate::Optimised::ir) wrote, or a person did.
    pub fn read_ir(path: &Path) -> Result<Self, Error> {
        let (start, decoded) = (Instant::now(), Reader::new(MAX_IR_BYTES).read(path)?);
        let (binary, file) = (decoded.binary_error(), decoded.file);
        let mut sources = SourceMap::default();
        let error = match binary.map_or_else(|| Ok(read_module(&file.name, file.text())), Err) {
            Ok(Ok((module, sources))) => {
                return Ok(Self { time: start.elapsed(), ..Self::new(module, sources) });
            }
            Ok(Err(error)) => {
                let line = line_range(&file, error.line);
                Diagnostic::error(Span::new(sources.add(file), line), error.message)
            }
            Err(binary) => binary,
        };
        Err(Error::Rejected(Diagnostics { sources: Arc::new(sources), list: vec![error] }))
    }
}

/// The bytes of a line, without the space around it.
fn line_range(file: &SourceFile, number: usize) -> std::ops::Range<usize> {
    let mut lines = file.text().split_inclusive('\n');
    let start: usize = lines.by_ref().take(number - 1).map(str::len).sum();
    let line = lines.next().unwrap_or_default().trim_end();
    start + line.len() - line.trim_start().len()..start + line.len()
}
