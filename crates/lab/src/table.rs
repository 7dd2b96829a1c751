//! A table of results, which text, Markdown and the report's bar charts all draw from.

use std::fmt;
use std::iter::once;
use std::ops::Range;

use crate::TextTable;

/// Labelled rows of figures. `Display` draws it for a terminal.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// What it shows.
    pub title: String,
    /// How to read it.
    pub note: String,
    /// The first is the heading of the rows' labels.
    pub headings: Vec<String>,
    /// Each row's label and figures.
    pub rows: Vec<(String, Vec<Figure>)>,
    /// Which figures of a row make up its bar in a chart.
    pub charted: Range<usize>,
}

/// One cell of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    /// Shown with commas between its thousands.
    Count(u64),
    /// A difference between two counts.
    Change(i64),
    /// Shown as a percentage, or as a plain ratio under a heading that starts with "mean ".
    Share(f64),
    /// A time.
    Milliseconds(f64),
    /// It does not apply, or its divisor is zero.
    Absent,
}

impl Figure {
    /// `part` as a share of `whole`.
    pub fn share(part: u64, whole: u64) -> Self {
        if whole == 0 { Self::Absent } else { Self::Share(part as f64 / whole as f64) }
    }

    /// The share of `before` that is gone in `after`, which is negative if `after` is larger.
    pub fn saving(before: u64, after: u64) -> Self {
        Self::share(after, before).value().map_or(Self::Absent, |left| Self::Share(1.0 - left))
    }

    /// The arithmetic mean of those that are shares.
    pub fn mean(figures: impl IntoIterator<Item = Self>) -> Self {
        let shares = figures.into_iter().filter(|figure| matches!(figure, Self::Share(_)));
        let values = Vec::from_iter(shares.filter_map(Self::value));
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        if values.is_empty() { Self::Absent } else { Self::Share(mean) }
    }

    /// The number, if there is one. A share is a fraction, not a percentage.
    pub fn value(self) -> Option<f64> {
        match self {
            Self::Count(count) => Some(count as f64),
            Self::Change(change) => Some(change as f64),
            Self::Share(value) | Self::Milliseconds(value) => Some(value),
            Self::Absent => None,
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Count(count) => grouped(count),
            Self::Change(change @ 0..) => grouped(change.unsigned_abs()),
            Self::Change(change) => format!("-{}", grouped(change.unsigned_abs())),
            // Adding zero turns a negative zero into a plain one.
            Self::Share(share) => format!("{:.1}%", (share * 1000.0).round() / 10.0 + 0.0),
            Self::Milliseconds(time) => format!("{time:.2} ms"),
            Self::Absent => "-".into(),
        })
    }
}

/// A number with commas between its thousands.
pub(crate) fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

impl Table {
    /// A table with no rows yet, whose first column of figures is charted.
    pub fn new(title: &str, note: &str, headings: &[&str]) -> Self {
        let headings = headings.iter().map(|&heading| heading.into()).collect();
        Self { title: title.into(), note: note.into(), headings, rows: Vec::new(), charted: 0..1 }
    }

    /// Adds a row with the mean of each column of shares, if there is one.
    pub fn with_means(mut self) -> Self {
        let mean = |column: usize| Figure::mean(self.rows.iter().map(|row| row.1[column]));
        let means = Vec::from_iter((0..self.headings.len() - 1).map(mean));
        if means.iter().any(|&mean| mean != Figure::Absent) {
            self.rows.push(("mean".into(), means));
        }
        self
    }

    /// The text of a row's figures.
    pub(crate) fn cells(&self, figures: &[Figure]) -> Vec<String> {
        let is_mean =
            |column: usize| self.headings.get(column).is_some_and(|it| it.starts_with("mean "));
        let cell = |(figure, column): (&Figure, usize)| match figure {
            Figure::Share(ratio) if is_mean(column) => format!("{ratio:.2}"),
            _ => figure.to_string(),
        };
        figures.iter().zip(1..).map(cell).collect()
    }

    /// Whether each row is a program and each column a build, as in most tables of a survey.
    pub(crate) fn compares_programs(&self) -> bool {
        self.headings.first().is_some_and(|heading| heading == "program")
    }

    /// The rows and headings alone, as a Markdown table.
    pub fn to_markdown(&self) -> String {
        TextTable::from(self.clone()).markdown_rows()
    }
}

impl From<Table> for TextTable {
    fn from(table: Table) -> Self {
        let row = |(label, figures): &(String, Vec<Figure>)| {
            once(label.clone()).chain(table.cells(figures)).collect()
        };
        let rows = table.rows.iter().map(row).collect();
        Self {
            title: table.title,
            note: table.note,
            headings: table.headings,
            rows,
            text_columns: 1,
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&TextTable::from(self.clone()).plain())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up() {
        let mut table = Table::new("Loads", "A note.", &["build", "loads", "removed"]);
        table.rows.push(("-O0".into(), vec![Figure::Count(1_002_003), Figure::saving(0, 0)]));
        table.rows.push(("-O2 all".into(), vec![Figure::Count(7), Figure::saving(8, 7)]));
        let text = "Loads\n\n\
                    build        loads  removed\n\
                    ---------------------------\n\
                    -O0      1,002,003        -\n\
                    -O2 all          7    12.5%\n\n\
                    A note.\n";
        assert_eq!(table.to_string(), text);
    }
}
