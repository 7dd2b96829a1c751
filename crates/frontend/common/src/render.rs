//! Draws a message on the source that it is about.
//!
//! Each label gets an excerpt of its own line. That keeps the drawing short however long the line or
//! the span, and keeps the line numbers ours: ariadne would also end a line at a form feed.

use std::fmt::{Debug, Display};
use std::ops::Range;

use aliasc_ir::source::{SourceMap, Span};
use ariadne::{Cache, Color, Config, Label, Report, ReportKind, Source};

use crate::{Diagnostic, Severity};

/// A message, and the places that it concerns.
#[derive(Clone, Debug)]
pub struct Annotation<'a> {
    /// Decides the colour.
    pub tone: Tone,
    /// Comes before the message, as `error` does.
    pub heading: &'a str,
    /// What is said, in one line.
    pub message: &'a str,
    /// The place that the message is about comes first.
    pub labels: Vec<(Span, &'a str)>,
    /// Advice, which is drawn last.
    pub help: Option<&'a str>,
}

/// What kind of news an annotation brings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// As of an error.
    Bad,
    /// As of a warning.
    Doubtful,
    /// As of a success.
    Good,
}

/// Whether to write terminal colour codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// Write them.
    On,
    /// Write plain text.
    Off,
}

impl Diagnostic {
    /// Draws the diagnostic on excerpts of the source.
    pub fn render(&self, sources: &SourceMap, colour: Colour) -> String {
        let (tone, heading) = match self.severity {
            Severity::Error => (Tone::Bad, "error"),
            Severity::Warning => (Tone::Doubtful, "warning"),
        };
        let is_labelled = |span: &Span| self.labels.first().is_some_and(|first| first.0 == *span);
        let own = self.span.filter(|span| !is_labelled(span)).map(|span| (span, "here"));
        let others = self.labels.iter().map(|(span, message)| (*span, message.as_str()));
        let labels = own.into_iter().chain(others).collect();
        let (message, help) = (&self.message, self.help.as_deref());
        Annotation { tone, heading, message, labels, help }.render(sources, colour)
    }
}

impl Annotation<'_> {
    /// Draws the message on excerpts of the source.
    pub fn render(&self, sources: &SourceMap, colour: Colour) -> String {
        let tint = match self.tone {
            Tone::Bad => Color::Red,
            Tone::Doubtful => Color::Yellow,
            Tone::Good => Color::Green,
        };
        let mut excerpts = Excerpts(Vec::new());
        let places: Vec<_> = self.labels.iter().map(|l| excerpts.place(sources, l.0)).collect();
        let first = places.first().cloned().unwrap_or_default();
        let mut report = Report::build(ReportKind::Custom(self.heading, tint), first)
            .with_config(Config::new().with_color(colour == Colour::On))
            .with_message(printable(self.message));
        for (index, (place, (_, message))) in places.into_iter().zip(&self.labels).enumerate() {
            let order = place.0 as i32;
            let label = Label::new(place).with_message(printable(message)).with_order(order);
            report.add_label(label.with_color(if index == 0 { tint } else { Color::Cyan }));
        }

        report.with_helps(self.help.map(printable));
        let mut bytes = Vec::new();
        report.finish().write(&mut excerpts, &mut bytes).expect("a vector takes any bytes");
        self.amend(&String::from_utf8_lossy(&bytes), &excerpts, colour)
    }

    /// ariadne colours a custom heading regardless, counts lines and columns from the start of an
    /// excerpt, and drops the help of a message that has no place.
    fn amend(&self, drawing: &str, excerpts: &Excerpts, colour: Colour) -> String {
        let width = excerpts.0.iter().map(|it| it.line.to_string().len()).max().unwrap_or(1);
        let (mut following, mut number) = (excerpts.0.iter(), 1);
        let mut text = String::new();
        for (index, line) in drawing.lines().enumerate() {
            let line = match line.split_once(REFERENCE) {
                _ if index == 0 && colour == Colour::Off => {
                    format!("{}: {}", self.heading, printable(self.message))
                }
                Some((before, after)) => {
                    let excerpt = following.next();
                    let reference = excerpt.map_or("", |excerpt| &excerpt.reference);
                    number = excerpt.map_or(number, |excerpt| excerpt.line);
                    let after = after.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
                    format!("{before}{reference}{after}")
                }
                None => line.to_owned(),
            };
            let line = if index == 0 { line } else { renumbered(&line, number, width) };
            text += line.trim_end();
            text.push('\n');
        }
        if let Some(help) = self.help.filter(|_| self.labels.is_empty()) {
            text += &format!("  Help: {}\n", printable(help));
        }
        text
    }
}

/// A line of a drawing, with its margin widened from one digit to `width`, and `number` in place of
/// a line number. Padding each excerpt with empty lines would cost as much as the file is long.
fn renumbered(line: &str, number: u32, width: usize) -> String {
    let (margin, rest) = line.split_at(line.find(['│', '╭', '├', '─']).unwrap_or(0));
    match margin.strip_suffix("1 ") {
        Some(before) => format!("{before}{number:>width$} {rest}"),
        None if rest.starts_with('─') => format!("{margin}{}{rest}", "─".repeat(width - 1)),
        None => format!("{}{line}", " ".repeat(width - 1)),
    }
}

/// Stands for an excerpt's name, line and column. [`printable`] keeps it out of all other text.
const REFERENCE: char = '\u{1}';
/// How many bytes of a long line are shown before a label's start, and after it.
const BEFORE: usize = 100;
const AFTER: usize = 140;

struct Excerpts(Vec<Excerpt>);

struct Excerpt {
    shown: Span,
    /// The number of characters that stand before `shown` in `source`.
    indent: usize,
    source: Source,
    line: u32,
    reference: String,
}

impl Excerpts {
    /// The excerpt that shows the start of `span`, and the span's characters in it.
    fn place(&mut self, sources: &SourceMap, span: Span) -> (usize, Range<usize>) {
        let text = sources.files[span.file].text();
        // The end of the file is shown just after its last character.
        let last = if span.start as usize >= text.len() { text.trim_end() } else { text }.len();
        let start = text.floor_char_boundary(span.range().start.min(last));
        let shows = |excerpt: &Excerpt| {
            let shown = excerpt.shown.range();
            excerpt.shown.file == span.file && (shown.start..=shown.end).contains(&start)
        };
        let index = self.0.iter().position(shows).unwrap_or_else(|| {
            self.0.push(Excerpt::around(sources, Span::new(span.file, start..start)));
            self.0.len() - 1
        });
        let Excerpt { shown, indent, .. } = self.0[index];
        let end = text.floor_char_boundary(span.range().end.clamp(start, shown.range().end));
        let column = |offset| indent + text[shown.range().start..offset].chars().count();
        (index, column(start)..column(end))
    }
}

impl Excerpt {
    fn around(sources: &SourceMap, at: Span) -> Self {
        let file = &sources.files[at.file];
        let (text, offset) = (file.text(), at.range().start);
        let line_start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[offset..].find('\n').map_or(text.len(), |length| offset + length);
        let start = text.ceil_char_boundary(offset.saturating_sub(BEFORE).max(line_start));
        let end = text.floor_char_boundary((offset + AFTER).min(line_end));
        let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
        let (before, after) = (ellipsis(start > line_start), ellipsis(end < line_end));
        let position = file.position(at.start);
        Self {
            shown: Span::new(at.file, start..end),
            indent: before.chars().count(),
            source: Source::from(format!("{before}{}{after} ", printable(&text[start..end]))),
            line: position.line,
            reference: format!("{}:{}:{}", printable(&file.name), position.line, position.column),
        }
    }
}

impl Cache<usize> for Excerpts {
    type Storage = String;

    fn fetch(&mut self, index: &usize) -> Result<&Source, impl Debug> {
        self.0.get(*index).map(|excerpt| &excerpt.source).ok_or("no such excerpt")
    }

    fn display<'a>(&self, _: &'a usize) -> Option<impl Display + 'a> {
        Some(REFERENCE)
    }
}

/// The same number of characters, none of which breaks the line or controls the terminal.
fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' => '\t',
        _ if character.is_whitespace() => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(replace).collect()
}

#[cfg(test)]
mod tests {
    use aliasc_ir::source::{Author, SourceFile};

    use super::*;

    /// An error at the last `culprit` in `text`.
    fn render(text: &str, culprit: &str, colour: Colour) -> String {
        let mut sources = SourceMap::default();
        let file = sources.add(SourceFile::new("A.java", text, Author::User));
        let start = text.rfind(culprit).unwrap();
        Diagnostic::error(Span::new(file, start..start + culprit.len()), "wrong")
            .render(&sources, colour)
    }

    /// The character of the source line that stands above the start of the underline.
    fn underlined(drawing: &str) -> char {
        let lines: Vec<&str> = drawing.lines().collect();
        let column = lines[4].chars().position(|c| matches!(c, '─' | '┬')).unwrap();
        lines[3].chars().nth(column).unwrap()
    }

    #[test]
    fn the_underline_is_right_after_tabs_and_accents() {
        let drawing = render("// é\x0c\n\tint é = Xy;\n", "Xy", Colour::Off);
        assert!(drawing.starts_with("error: wrong\n"), "{drawing}");
        assert!(drawing.contains("[ A.java:2:10 ]") && drawing.contains(" 2 │"), "{drawing}");
        assert_eq!(underlined(&drawing), 'X', "{drawing}");
    }

    #[test]
    fn the_margin_is_as_wide_as_the_line_number() {
        let drawing = render(&format!("{}X", "\n".repeat(1233)), "X", Colour::Off);
        let margins = drawing.lines().skip(1).map(|it| String::from_iter(it.chars().take(7)));
        let expected = ["      ╭", "      │", " 1234 │", "      │", "      │", "──────╯"];
        assert_eq!(Vec::from_iter(margins), expected, "{drawing}");
    }

    #[test]
    fn a_long_line_is_cut_and_keeps_its_column() {
        let drawing = render(&format!("{0}X{0}", "é+".repeat(50_000)), "X", Colour::Off);
        assert!(drawing.contains("[ A.java:1:100001 ]") && drawing.len() < 1500, "{drawing}");
        assert_eq!(underlined(&drawing), 'X', "{drawing}");
    }

    #[test]
    fn the_end_of_the_file_is_on_its_last_line() {
        assert!(render("class A {\n\n", "", Colour::Off).contains("[ A.java:1:10 ]"));
        assert!(render("", "", Colour::Off).contains("[ A.java:1:1 ]"));
    }

    #[test]
    fn escape_codes_come_only_from_colour() {
        assert!(!render("\x1b[2J X", "X", Colour::Off).contains('\x1b'));
        assert!(render("X", "X", Colour::On).contains('\x1b'));
    }
}
