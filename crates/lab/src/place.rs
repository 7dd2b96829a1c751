//! A piece of the source, as results quote it.

use std::fmt;

use aliasc_driver::{SourceMap, Span};
use serde::Serialize;

/// In characters.
const LONGEST_TEXT: usize = 60;

/// A piece of the source, and where it starts. It is shown as `p.x at File.java:12:9`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Place {
    /// The file's path, as it was given.
    pub file: String,
    /// Counted from one.
    pub line: u32,
    /// In characters, counted from one.
    pub column: u32,
    /// On one line, and cut short if it is long.
    pub text: String,
    #[serde(skip)]
    pub(crate) span: Span,
}

impl Place {
    pub(crate) fn new(sources: &SourceMap, span: Span) -> Self {
        let words = sources.snippet(span).split_whitespace();
        let mut spaced = words.flat_map(|word| [' '].into_iter().chain(word.chars())).skip(1);
        let mut text: String = spaced.by_ref().take(LONGEST_TEXT).collect();
        text.extend(spaced.next().map(|_| '…'));
        let (file, at) = (sources.files[span.file].name.clone(), sources.position(span));
        Self { file, line: at.line, column: at.column, text, span }
    }

    /// The part of a span that is on the line where it starts.
    pub(crate) fn first_line(sources: &SourceMap, span: Span) -> Self {
        let length = sources.snippet(span).lines().next().map_or(0, str::len);
        Self::new(sources, Span { end: span.start + length as u32, ..span })
    }

    /// `File.java:12:9`, without the folder.
    pub(crate) fn start(&self) -> String {
        let name = self.file.rsplit(std::path::is_separator).next().unwrap_or(&self.file);
        format!("{name}:{}:{}", self.line, self.column)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", self.text, self.start())
    }
}
