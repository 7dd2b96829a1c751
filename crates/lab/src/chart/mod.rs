//! The charts of the results, each as an SVG document.

mod bars;
mod plot;

use self::bars::Bars;
pub(crate) use self::plot::{Plot, Width};
use crate::{Results, Section, Survey, Table};

/// A drawing that needs no other file.
#[derive(Clone, Debug)]
pub struct Chart {
    title: String,
    svg: String,
}

impl Chart {
    /// Its title as the name of a file, such as `loads-executed.svg`.
    pub fn file_name(&self) -> String {
        let words = self.title.split(|c: char| !c.is_ascii_alphanumeric());
        Vec::from_iter(words.filter(|word| !word.is_empty())).join("-").to_lowercase() + ".svg"
    }

    /// The whole document.
    pub fn svg(&self) -> &str {
        &self.svg
    }

    fn new(title: &str, drawing: impl ToString) -> Self {
        // A file's name may hold characters that XML has no way to write.
        let is_illegal =
            |c: char| c.is_control() && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
        Self { title: title.into(), svg: drawing.to_string().replace(is_illegal, " ") + "\n" }
    }

    fn of_tables(tables: Vec<Table>) -> impl Iterator<Item = Self> {
        let tables = tables.into_iter().filter(|it| !it.rows.is_empty() && it.headings.len() > 1);
        tables.map(|table| Self::new(&table.title, Bars::new(&table)))
    }
}

impl Results {
    /// A bar chart for each of [`Self::tables`]. With [`Section::Static`],
    /// there is also a plot of the loads that each analysis removes against its time.
    pub fn charts(&self) -> Vec<Chart> {
        let plot =
            Plot::new(self, Width::Full).filter(|_| self.sections.contains(&Section::Static));
        let plot = plot.map(|plot| Chart::new(Plot::TITLE, plot));
        Chart::of_tables(self.tables()).chain(plot).collect()
    }
}

impl Survey {
    /// A bar chart for each of [`Self::tables`], with a panel for each program.
    pub fn charts(&self) -> Vec<Chart> {
        Chart::of_tables(self.tables()).collect()
    }
}

/// About how wide some text is in a drawing, whose letters are 12 units high.
fn text_width(text: &str) -> f64 {
    6.6 * textwrap::core::display_width(text) as f64
}
