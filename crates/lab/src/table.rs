//! A table of results, which text, Markdown and the report's bar charts all draw from.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub title: String,
    /// How to read it.
    pub note: String,
    /// The first is the heading of the rows' labels.
    pub headings: Vec<String>,
    pub rows: Vec<(String, Vec<Figure>)>,
    /// Which figures of a row make up its bar in a chart.
    pub charted: Range<usize>,
}

/// One cell of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    Count(u64),
    /// A difference between two counts.
    Change(i64),
    /// Shown as a percentage.
    Share(f64),
    Milliseconds(f64),
    /// It does not apply, or its divisor is zero.
    Absent,
}

impl Figure {
    pub fn share(part: u64, whole: u64) -> Self {
        if whole == 0 { Self::Absent } else { Self::Share(part as f64 / whole as f64) }
    }

    /// The share of `before` that is gone in `after`, which is negative for a gain.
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

    /// The headings and then each row, padded so that the columns line up.
    fn aligned(&self) -> Vec<Vec<String>> {
        let row = |(label, figures): &(String, Vec<Figure>)| {
            let label = label.replace(char::is_control, " ");
            std::iter::once(label).chain(figures.iter().map(Figure::to_string)).collect()
        };
        let mut lines: Vec<Vec<String>> = vec![self.headings.clone()];
        lines.extend(self.rows.iter().map(row));
        for column in 0..self.headings.len() {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            for cell in lines.iter_mut().map(|line| &mut line[column]) {
                *cell =
                    if column == 0 { format!("{cell:width$}") } else { format!("{cell:>width$}") };
            }
        }
        lines
    }

    /// The rows and headings alone, as a Markdown table.
    pub fn to_markdown(&self) -> String {
        let mut lines = self.aligned();
        let rule = |(column, heading): (usize, &String)| {
            "-".repeat(heading.chars().count().max(2) - 1) + if column == 0 { "-" } else { ":" }
        };
        lines.insert(1, lines[0].iter().enumerate().map(rule).collect());
        lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = Vec::from_iter(self.aligned().iter().map(|line| line.join("  ")));
        writeln!(f, "{}\n\n{}", self.title, lines[0])?;
        writeln!(f, "{}", "-".repeat(lines[0].chars().count()))?;
        lines[1..].iter().try_for_each(|line| writeln!(f, "{line}"))?;
        if self.note.is_empty() { Ok(()) } else { write!(f, "\n{}", wrap(&self.note, "")) }
    }
}

/// A paragraph in lines of 80 columns. The first starts with `bullet`, and the rest line up with it.
pub(crate) fn wrap(text: &str, bullet: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace().map(|word| word.replace(char::is_control, "?")) {
        match lines.last_mut() {
            Some(line) if bullet.len() + line.len() + word.len() < 80 => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word),
        }
    }
    format!("{bullet}{}\n", lines.join(&format!("\n{}", " ".repeat(bullet.len()))))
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
