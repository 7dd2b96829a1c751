//! The page's headlines and tables.

use aliasc_driver::Level;

use crate::chart::{Plot, Width};
use crate::table::grouped;
use crate::{Figure, ResultRow, Results, Scope, Survey, Table};

/// What the page says of one program, or of all those in a survey.
pub(super) struct Summary {
    pub name: String,
    /// Each figure with its meaning.
    pub headlines: Vec<(String, String)>,
    pub tables: Vec<BarTable>,
    /// At full width, and narrow.
    pub plots: Option<(Plot, Plot)>,
}

impl Summary {
    pub fn of_program(name: &str, results: &Results) -> Self {
        Self {
            name: name.into(),
            headlines: headlines(results),
            tables: results.tables().into_iter().map(BarTable::new).collect(),
            plots: Plot::new(results, Width::Full).zip(Plot::new(results, Width::Narrow)),
        }
    }

    pub fn of_survey(survey: &Survey) -> Self {
        Self {
            name: "All programs".into(),
            headlines: mean_headlines(survey),
            tables: survey.tables().into_iter().map(BarTable::new).collect(),
            plots: None,
        }
    }
}

/// Whether a row is one that a compiler could have, without a profile.
fn is_static(row: &ResultRow) -> bool {
    row.is_build() && row.alias != "observed"
}

/// What the best static analyses remove, and how much more `ideal` would.
fn headlines(results: &Results) -> Vec<(String, String)> {
    let (scope, original) = (results.telling_scope(), &results.baseline().loads);
    let mut headlines =
        vec![(grouped(scope.count(original)), format!("{} loads at -O0", scope.name()))];
    for level in [Level::O1, Level::O2] {
        let rows = || results.rows.iter().filter(|row| row.level == level.name());
        let real = rows().filter(|row| is_static(row)).rev();
        let Some(best) = real.min_by_key(|row| scope.count(&row.loads)) else { continue };
        let removed = results.removed(best, scope);
        headlines.push((removed.to_string(), format!("removed by {}", best.label)));
        let ideal = rows().find(|row| !row.is_build()).map(|row| scope.count(&row.loads));
        if let (Level::O1, Some(ideal)) = (level, best.ideal_loads(scope).or(ideal)) {
            let gap = results.difference(Some(scope.count(&best.loads)), Some(ideal), scope);
            headlines.push((gap.to_string(), "more with ideal".into()));
        }
    }
    headlines
}

/// At each level, the static row that removes the most heap loads in the mean.
fn mean_headlines(survey: &Survey) -> Vec<(String, String)> {
    let mut headlines = vec![(survey.results().count().to_string(), "programs".to_owned())];
    let rows = || survey.results().take(1).flat_map(|(_, first)| first.rows.iter().enumerate());
    for level in [Level::O1, Level::O2] {
        let real = rows().filter(|(_, row)| row.level == level.name() && is_static(row));
        let means =
            real.filter_map(|(index, row)| Some((survey.mean_removed(index, Scope::Heap)?, row)));
        if let Some((mean, best)) = means.max_by(|a, b| a.0.total_cmp(&b.0)) {
            let meaning = format!("of heap loads removed by {}, in the mean", best.label);
            headlines.push((Figure::Share(mean).to_string(), meaning));
        }
    }
    headlines
}

/// A table with a bar on each row, or in each cell if it compares programs.
pub(super) struct BarTable {
    pub table: Table,
    longest_bar: f64,
}

impl BarTable {
    fn new(mut table: Table) -> Self {
        let is_bar_for_each_cell = table.compares_programs();
        if is_bar_for_each_cell {
            table.charted = 0..table.headings.len() - 1;
        }
        let bars = table.rows.iter().map(|(_, figures)| match is_bar_for_each_cell {
            true => segments(&table, figures).fold(0.0, f64::max),
            false => segments(&table, figures).sum(),
        });
        Self { longest_bar: bars.fold(f64::MIN_POSITIVE, f64::max), table }
    }

    /// Which segment of a row's bar a figure is, if any.
    pub fn series(&self, figure: &usize) -> Option<usize> {
        let position = self.table.charted.clone().position(|charted| charted == *figure);
        position.filter(|_| !self.table.compares_programs())
    }

    /// The percentage of the longest bar that each charted figure of a row takes.
    pub fn widths(&self, figures: &[Figure]) -> Vec<f64> {
        segments(&self.table, figures).map(|value| 100.0 * value / self.longest_bar).collect()
    }
}

fn segments(table: &Table, figures: &[Figure]) -> impl Iterator<Item = f64> {
    figures[table.charted.clone()].iter().map(|figure| figure.value().unwrap_or(0.0).max(0.0))
}
