//! Source files, and places in them.

use std::ops::Range;

use cranelift_entity::PrimaryMap;

use crate::FileId;

/// A range of bytes in one file's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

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
    pub line: u32,
    pub column: u32,
}

/// Who wrote a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Author {
    User,
    /// The run-time library, whose loads are counted apart from the user's.
    Library,
}

/// A decoded file whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub author: Author,
    text: String,
    line_starts: Vec<u32>,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: impl Into<String>, author: Author) -> Self {
        let text = text.into();
        let after_newlines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        Self { name: name.into(), author, text, line_starts }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that holds the byte at `offset`, counted from one.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_starts[line as usize - 1] as usize..offset as usize];
        Position { line, column: before.chars().count() as u32 + 1 }
    }
}

/// Every file of one compilation.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    pub files: PrimaryMap<FileId, SourceFile>,
}

impl SourceMap {
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file)
    }

    pub fn snippet(&self, span: Span) -> &str {
        &self.files[span.file].text[span.range()]
    }

    pub fn line(&self, span: Span) -> u32 {
        self.files[span.file].line(span.start)
    }

    pub fn position(&self, span: Span) -> Position {
        self.files[span.file].position(span.start)
    }

    pub fn is_library(&self, span: Span) -> bool {
        self.files[span.file].author == Author::Library
    }
}
