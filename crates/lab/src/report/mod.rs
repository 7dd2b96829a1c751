//! The whole evaluation as one page, which needs no other file.

mod data;
mod plot;

use aliasc_driver::Level;
use aliasc_ir::source::{Author, SourceFile};
use askama::Template;

use self::plot::Plot;
use crate::explain::{Explainer, comparisons};
use crate::table::grouped;
use crate::trial::Needs;
use crate::{
    Build, Error, Figure, Measurement, Plan, Progress, ResultRow, Results, Scope, Study, Table,
};

impl Study {
    /// Measures by `plan`, and makes a page of HTML with its tables, the source with each load's
    /// fate in each row, and each row's code.
    pub fn page(
        &self,
        title: &str,
        plan: &Plan,
        progress: &dyn Progress,
    ) -> Result<(Results, String), Error> {
        if let Some(translated) = self.in_world(plan.unoptimised().options.alias.world)? {
            return translated.page(title, plan, progress);
        }
        let mut needs =
            Needs { remarks: true, module: true, callers: true, ideal: true, ..plan.needs() };
        needs.observers.redundancy = true;
        let explained = || plan.builds().cloned().chain(plan.builds().flat_map(comparisons));
        let trials = self.try_builds(plan.all_builds().chain(explained()), needs, progress)?;
        let results = self.tabulate(plan, &trials, progress)?;

        // The tables count the plain builds, but explanations at -O2 need a count for each copy.
        let is_at_o2 = |build: &Build| build.options.level == Level::O2;
        let mut needs = Needs { copies: true, module: false, ideal: false, ..needs };
        needs.observers.cycles = None;
        let numbered = self.try_builds(explained().filter(is_at_o2), needs, progress)?;
        let others = trials.0.iter().filter(|trial| !is_at_o2(&trial.build));
        let explainer = Explainer::new(self, others.chain(&numbered.0), &trials.0);

        let files = self.unit.sources.files.iter().filter(|(_, file)| file.author == Author::User);
        let data = data::collect(self, &Vec::from_iter(plan.builds()), &trials, &explainer);
        let page = Page {
            title,
            headlines: headlines(&results),
            charts: results.tables().into_iter().map(Chart::new).collect(),
            plot: Plot::new(&results, telling_scope(&results)),
            files: files.map(|(id, file)| (id.as_u32(), file)).collect(),
            // In a script element only `<` can end the data, and in JSON only a string can hold it.
            data: data.replace('<', "\\u003c"),
            style: include_str!("../../templates/report.css"),
            script: include_str!("../../templates/report.js"),
        };
        Ok((results, page.to_string()))
    }

    /// [`Self::page`], with its results as a [`Measurement`].
    pub fn report(
        &self,
        title: &str,
        plan: &Plan,
        progress: &dyn Progress,
    ) -> Result<(Measurement, String), Error> {
        let (results, page) = self.page(title, plan, progress)?;
        Ok((Measurement::from(&results), page))
    }
}

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    title: &'a str,
    /// Each figure with its meaning.
    headlines: Vec<(String, String)>,
    charts: Vec<Chart>,
    plot: Option<Plot>,
    files: Vec<(u32, &'a SourceFile)>,
    data: String,
    style: &'static str,
    script: &'static str,
}

/// Data loads if most of those are not heap loads, since heap loads alone would then mislead.
fn telling_scope(results: &Results) -> Scope {
    let ResultRow { heap_loads, data_loads, .. } = results.baseline();
    if 2 * heap_loads >= *data_loads { Scope::Heap } else { Scope::Data }
}

/// What the best static analyses remove, and how much more `ideal` would.
fn headlines(results: &Results) -> Vec<(String, String)> {
    let (scope, original) = (telling_scope(results), &results.baseline().loads);
    let mut headlines =
        vec![(grouped(scope.count(original)), format!("{} loads at -O0", scope.name()))];
    for level in [Level::O1, Level::O2] {
        let rows = || results.rows.iter().filter(|row| row.level == level.name());
        let real = rows().filter(|row| row.is_build() && row.alias != "observed").rev();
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

/// A table with a bar on each row.
struct Chart {
    table: Table,
    longest_bar: f64,
}

impl Chart {
    fn new(table: Table) -> Self {
        let bars = table.rows.iter().map(|(_, figures)| segments(&table, figures).sum());
        Self { longest_bar: bars.fold(f64::MIN_POSITIVE, f64::max), table }
    }

    /// Which segment of the bars a heading stands over, if any.
    fn series(&self, heading: &usize) -> Option<usize> {
        self.table.charted.clone().position(|figure| figure + 1 == *heading)
    }

    /// The percentage of the longest bar that each segment of a row's bar takes.
    fn widths(&self, figures: &[Figure]) -> Vec<f64> {
        segments(&self.table, figures).map(|value| 100.0 * value / self.longest_bar).collect()
    }
}

fn segments(table: &Table, figures: &[Figure]) -> impl Iterator<Item = f64> {
    figures[table.charted.clone()].iter().map(|figure| figure.value().unwrap_or(0.0).max(0.0))
}
