//! Source files, and places in them.

use std::ops::Range;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::FileId;

/// A range of bytes in one file's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The file that holds it.
    pub file: FileId,
    /// The offset of its first byte.
    pub start: u32,
    /// The offset just past its last byte.
    pub end: u32,
}

impl Span {
    /// A range of bytes in a file.
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    /// Its bytes in the file's text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self { end: last.end, ..self }
    }
}

/// A line and a column in characters, both counted from one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from one.
    pub line: u32,
    /// The column, from one.
    pub column: u32,
}

/// Who wrote a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Author {
    /// The file belongs to the program that is being compiled.
    User,
    /// The run-time library, whose loads are counted apart from the user's.
    Library,
}

/// A decoded file whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// Its name, as messages show it.
    pub name: String,
    /// Whether it is the user's or the library's.
    pub author: Author,
    text: String,
    line_starts: Vec<u32>,
    /// If the text was generated, the file and line that each of its lines came from.
    origins: FxHashMap<u32, (FileId, u32)>,
}

impl SourceFile {
    /// Indexes the lines of a text.
    pub fn new(name: impl Into<String>, text: impl Into<String>, author: Author) -> Self {
        let text = text.into();
        let after_newlines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        Self { name: name.into(), author, text, line_starts, origins: FxHashMap::default() }
    }

    pub(crate) fn with_origins(self, origins: FxHashMap<u32, (FileId, u32)>) -> Self {
        Self { origins, ..self }
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that holds the byte at `offset`, counted from one.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The line and column of a byte.
    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_starts[line as usize - 1] as usize..offset as usize];
        Position { line, column: before.chars().count() as u32 + 1 }
    }
}

/// Every file of one compilation.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    /// Every file that was read.
    pub files: PrimaryMap<FileId, SourceFile>,
}

impl SourceMap {
    /// Gives a file its id.
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file)
    }

    /// The text of a span.
    pub fn snippet(&self, span: Span) -> &str {
        &self.files[span.file].text[span.range()]
    }

    /// The line on which a span starts.
    pub fn line(&self, span: Span) -> u32 {
        self.files[span.file].line(span.start)
    }

    /// The file and line that the code in a span is charged to. They are its own, unless it lies in IR
    /// text that names the source which it was compiled from.
    pub fn origin(&self, span: Span) -> (FileId, u32) {
        let line = self.line(span);
        self.files[span.file].origins.get(&line).copied().unwrap_or((span.file, line))
    }

    /// The line and column at which a span starts.
    pub fn position(&self, span: Span) -> Position {
        self.files[span.file].position(span.start)
    }

    /// Whether a span lies in the run-time library.
    pub fn is_library(&self, span: Span) -> bool {
        self.files[span.file].author == Author::Library
    }
}
