//! One table of facts, as tab-separated text.

use std::fmt::{self, Display, Write};

use super::NOTHING;

/// A header line of column names, and then one line for each fact.
#[derive(Clone, Debug)]
pub struct Relation {
    name: &'static str,
    columns: usize,
    text: String,
}

impl Relation {
    /// The name of its file, such as `accesses.tsv`.
    pub fn file_name(&self) -> String {
        format!("{}.tsv", self.name)
    }

    /// The contents of its file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// `columns` has spaces between the names.
    pub(super) fn new(name: &'static str, columns: &str) -> Self {
        let text = columns.replace(' ', "\t") + "\n";
        Self { name, columns: columns.split(' ').count(), text }
    }

    pub(super) fn add(&mut self, cells: &[&dyn Display]) {
        debug_assert_eq!(cells.len(), self.columns, "in {}", self.name);
        for (index, cell) in cells.iter().enumerate() {
            let end = if index + 1 == self.columns { '\n' } else { '\t' };
            write!(self.text, "{cell}{end}").expect("a string takes any text");
        }
    }
}

/// A cell that may have no value.
pub(super) struct Optional<T>(pub Option<T>);

impl<T: Display> Display for Optional<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Some(value) => value.fmt(out),
            None => out.write_str(NOTHING),
        }
    }
}

/// A cell of arbitrary text, escaped so that it stays one cell.
pub(super) struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (offset, character) in self.0.char_indices() {
            match character {
                '\\' | '\t' | '\n' | '\r' => character.escape_default().fmt(out)?,
                // A reader of CSV would take it to open a quoted cell.
                '"' if offset == 0 => out.write_str("\\\"")?,
                _ => out.write_char(character)?,
            }
        }
        Ok(())
    }
}
