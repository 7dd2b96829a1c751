//! A table of text, drawn for a terminal, in Markdown or in LaTeX.

use std::iter::once;

use textwrap::core::display_width;

use crate::layout::{Grid, wrap};

/// A LaTeX table cannot break across pages, so a longer one is written in parts.
const LATEX_ROWS_PER_PAGE: usize = 36;

/// A table whose cells have been put into words. A [`Table`](crate::Table) converts to one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextTable {
    pub(crate) title: String,
    pub(crate) note: String,
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// So many columns hold words and are aligned to the left. The others hold figures.
    pub(crate) text_columns: usize,
}

/// The language that a table is written in. Whatever a cell holds, it is shown as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// Columns for a terminal.
    Plain,
    /// A heading, a table in GitHub's Markdown, and a paragraph.
    Markdown,
    /// A `table` environment, which needs no package.
    Latex,
}

impl Markup {
    /// These tables, one after another.
    pub fn render<T: Into<TextTable>>(self, tables: impl IntoIterator<Item = T>) -> String {
        let (render, gap): (fn(&TextTable) -> String, _) = match self {
            Self::Plain => (TextTable::plain, "\n\n"),
            Self::Markdown => (TextTable::markdown, "\n"),
            Self::Latex => (TextTable::latex, "\n"),
        };
        Vec::from_iter(tables.into_iter().map(|table| render(&table.into()))).join(gap)
    }
}

impl TextTable {
    pub(crate) fn new(title: &str, note: &str, headings: &[&str], text_columns: usize) -> Self {
        let headings = headings.iter().map(|&heading| heading.into()).collect();
        Self { title: title.into(), note: note.into(), headings, rows: Vec::new(), text_columns }
    }

    fn grid(&self, escape: fn(&str) -> String) -> Grid {
        let rows = once(&self.headings).chain(&self.rows);
        Grid::new(rows.map(|row| row.iter().map(|cell| escape(cell)).collect()), self.text_columns)
    }

    pub(crate) fn plain(&self) -> String {
        let mut lines = self.grid(str::to_owned).plain_lines();
        let headings = lines.first().map_or(0, |line| display_width(line));
        lines.insert(lines.len().min(1), "-".repeat(headings));
        let rows = String::from_iter(lines.iter().map(|line| format!("{}\n", line.trim_end())));
        format!("{}\n\n{rows}{}", self.title, paragraph(&self.note))
    }

    fn markdown(&self) -> String {
        let (title, note) = (escape_markdown(&self.title), escape_markdown(&self.note));
        let note = if note.is_empty() { note } else { format!("\n{note}\n") };
        format!("## {title}\n\n{}{note}", self.markdown_rows())
    }

    pub(crate) fn markdown_rows(&self) -> String {
        self.grid(escape_markdown).markdown_lines().join("\n") + "\n"
    }

    fn latex(&self) -> String {
        let mut parts = self.rows.chunks(LATEX_ROWS_PER_PAGE);
        let first = self.latex_part(parts.next().unwrap_or_default(), &self.note);
        // LaTeX can hold back only so many tables while it looks for a place for them.
        let others =
            parts.map(|rows| format!("\\clearpage\n{}", self.latex_part(rows, "Continued.")));
        once(first).chain(others).collect()
    }

    fn latex_part(&self, rows: &[Vec<String>], note: &str) -> String {
        let is_text = |column: usize| column < self.text_columns;
        let line = |cells: Vec<String>| format!("    {} \\\\\n", cells.join(" & "));
        let cell = |(column, text): (usize, &String)| match text.strip_prefix('-') {
            Some("") if !is_text(column) => "--".to_owned(),
            Some(number) if !is_text(column) => format!("$-${}", escape_latex(number)),
            _ => escape_latex(text),
        };
        let body = rows.iter().map(|row| line(row.iter().enumerate().map(cell).collect()));
        let alignments = (0..self.headings.len()).map(|it| if is_text(it) { 'l' } else { 'r' });
        let caption = format!("{}. {note}", self.title);
        [
            "\\begin{table}[htbp]\n  \\centering\\small\n".to_owned(),
            format!("  \\caption{{{}}}\n", escape_latex(caption.trim_end())),
            format!("  \\begin{{tabular}}{{{}}}\n    \\hline\n", String::from_iter(alignments)),
            line(self.headings.iter().map(|heading| escape_latex(heading)).collect()),
            format!("    \\hline\n{}    \\hline\n", String::from_iter(body)),
            "  \\end{tabular}\n\\end{table}\n".to_owned(),
        ]
        .concat()
    }
}

fn paragraph(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("\n{}", wrap(text, "")) }
}

fn escape_markdown(text: &str) -> String {
    let escape = |character: char| match character {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '|' | '&' | '~' | '$' | '#' => {
            format!("\\{character}")
        }
        _ if character.is_control() => " ".into(),
        _ => character.into(),
    };
    text.chars().map(escape).collect()
}

fn escape_latex(text: &str) -> String {
    let following = text.chars().skip(1).map(Some).chain([None]);
    let escape = |(character, next): (char, Option<char>)| match character {
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '`' => "\\textasciigrave{}".into(),
        // Of LaTeX's own fonts, only this one has a straight double quote.
        '"' => "\\texttt{\\char34}".into(),
        // After the `\\` that ends a row, these would be taken for its options.
        '[' | '*' => format!("{{{character}}}"),
        // Two of these would be joined into a dash or a quotation mark.
        '-' | '\'' | ',' if next == Some(character) => format!("{character}{{}}"),
        _ if character.is_control() => " ".into(),
        _ => character.into(),
    };
    text.chars().zip(following).map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(rows: &[[&str; 2]]) -> [TextTable; 1] {
        let mut table = TextTable::new("Loads", "Of -O0.", &["build", "gain"], 1);
        table.rows.extend(rows.iter().map(|row| row.map(String::from).into()));
        [table]
    }

    #[test]
    fn text_stays_text_in_markdown() {
        let expected = "## Loads\n\n\
                        | build            | gain |\n\
                        | ---------------- | ---: |\n\
                        | a\\|\\<b> \\*c\\[\\\\n |  -1% |\n\n\
                        Of -O0.\n";
        assert_eq!(Markup::Markdown.render(table(&[["a|<b>\n*c[\\n", "-1%"]])), expected);
    }

    #[test]
    fn text_stays_text_in_latex() {
        let latex = Markup::Latex.render(table(&[["[a_b] & \\end{x}\n--k", "-1%"], ["-O0", "-"]]));
        let rows = "    {[}a\\_b] \\& \\textbackslash{}end\\{x\\} -{}-k & $-$1\\% \\\\\n    -O0 & -- \\\\\n";
        assert!(latex.contains(rows) && latex.contains("\\caption{Loads. Of -O0.}"), "{latex}");
    }

    #[test]
    fn a_long_latex_table_is_split_between_pages() {
        let latex = Markup::Latex.render(table(&[["row", "1"]; LATEX_ROWS_PER_PAGE + 1]));
        let counts = ["\\begin{table}", "row & 1"].map(|part| latex.matches(part).count());
        assert_eq!(counts, [2, LATEX_ROWS_PER_PAGE + 1]);
    }
}
