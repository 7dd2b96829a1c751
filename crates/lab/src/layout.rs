//! Columns and paragraphs for a terminal, on which one character may be two columns wide.

use comfy_table::{CellAlignment, ContentLineStyle, Table, TableStyle, presets};
use textwrap::{WordSeparator, WordSplitter};

const PARAGRAPH_WIDTH: usize = 80;

/// Cells in columns. The first `text_columns` are aligned to the left, and the rest to the right.
pub(crate) struct Grid {
    table: Table,
    text_columns: usize,
}

impl Grid {
    pub fn new(rows: impl IntoIterator<Item = Vec<String>>, text_columns: usize) -> Self {
        let printable = |cell: &String| cell.replace(char::is_control, " ");
        let mut table = Table::new();
        table.add_rows(rows.into_iter().map(|row| Vec::from_iter(row.iter().map(printable))));
        for column in table.column_iter_mut().skip(text_columns) {
            column.set_cell_alignment(CellAlignment::Right);
        }
        Self { table, text_columns }
    }

    /// Each row, with two spaces between the columns. All have the same width.
    pub fn plain_lines(mut self) -> Vec<String> {
        for (index, column) in self.table.column_iter_mut().enumerate() {
            column.set_padding((if index == 0 { 0 } else { 2 }, 0));
        }
        self.table.load_style(presets::NOTHING).lines().collect()
    }

    /// Each row as a line of a Markdown table, with the rule that follows the first.
    pub fn markdown_lines(mut self) -> Vec<String> {
        let rule = |(column, width): (usize, u16)| {
            "-".repeat(usize::from(width.max(2) - 1))
                + if column < self.text_columns { "-" } else { ":" }
        };
        let widths = self.table.column_max_content_widths().into_iter().enumerate();
        let rule = format!("| {} |", Vec::from_iter(widths.map(rule)).join(" | "));
        let bars = TableStyle::new().content_lines(ContentLineStyle::new('|', '|', '|'));
        let mut lines = Vec::from_iter(self.table.load_style(bars).lines());
        lines.insert(1, rule);
        lines
    }
}

/// A paragraph whose first line starts with `bullet`, and whose other lines are indented to match.
pub(crate) fn wrap(text: &str, bullet: &str) -> String {
    let words = text.split_whitespace().map(|word| word.replace(char::is_control, "?"));
    let indent = " ".repeat(bullet.len());
    let options = textwrap::Options::new(PARAGRAPH_WIDTH)
        .initial_indent(bullet)
        .subsequent_indent(&indent)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .break_words(false);
    textwrap::fill(&Vec::from_iter(words).join(" "), options) + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_take_two_columns() {
        let grid = || {
            let rows = [["行列", "7"], ["queen", "120"]];
            Grid::new(rows.map(|row| row.map(String::from).into()), 1)
        };
        assert_eq!(grid().plain_lines(), ["行列     7", "queen  120"]);
        assert_eq!(
            grid().markdown_lines(),
            ["| 行列  |   7 |", "| ----- | --: |", "| queen | 120 |"]
        );
        let words = wrap(&"幅幅幅幅 ".repeat(9), "- ");
        assert_eq!(Vec::from_iter(words.lines().map(|line| line.chars().count())), [41, 6]);
    }
}
