//! The whole evaluation as one page, which needs no other file.

mod data;

use aliasc_driver::Level;
use aliasc_ir::source::{Author, SourceFile};
use askama::Template;

use crate::study::Needs;
use crate::table::grouped;
use crate::{Build, Chain, Error, Figure, Measurement, Plan, Progress, Study, Table};

impl Study {
    /// Measures by `plan`, and makes a page of HTML with its tables, the source with each load's
    /// fate in each row, and each row's code.
    pub fn report(
        &self,
        title: &str,
        plan: &Plan,
        progress: &dyn Progress,
    ) -> Result<(Measurement, String), Error> {
        let mut needs = Needs { remarks: true, module: true, ..plan.needs() };
        needs.observers.redundancy = true;
        // An explanation says whether the best analyses would do better, even if they are not rows.
        let best = |build: &Build| [Chain::default(), Chain::Observed].map(|it| build.with(it));
        let builds = plan.all_builds().chain(plan.builds()[1..].iter().flat_map(best));
        let trials = self.try_builds(builds, needs, progress)?;
        let measurement = self.tabulate(plan, &trials);
        let files = self.unit.sources.files.iter().filter(|(_, file)| file.author == Author::User);
        let page = Page {
            title,
            headlines: headlines(&measurement),
            charts: measurement.tables().into_iter().map(Chart::new).collect(),
            files: files.map(|(id, file)| (id.as_u32(), file)).collect(),
            // In a script element only `<` can end the data, and in JSON only a string can hold it.
            data: data::collect(self, plan.builds(), &trials).replace('<', "\\u003c"),
            style: include_str!("../../templates/report.css"),
            script: include_str!("../../templates/report.js"),
        };
        Ok((measurement, page.to_string()))
    }
}

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    title: &'a str,
    /// Each figure with its meaning.
    headlines: Vec<(String, String)>,
    charts: Vec<Chart>,
    files: Vec<(u32, &'a SourceFile)>,
    data: String,
    style: &'static str,
    script: &'static str,
}

fn headlines(measurement: &Measurement) -> Vec<(String, String)> {
    let original = measurement.baseline().stats.heap_loads;
    let mut headlines = vec![(grouped(original), "heap loads at -O0".to_owned())];
    for level in [Level::O1, Level::O2] {
        let rows = measurement.rows.iter().filter(|row| row.level == level.name());
        let real = rows.filter(|row| row.alias != "observed").rev();
        if let Some(best) = real.min_by_key(|row| row.stats.heap_loads) {
            let removed = Figure::saving(original, best.stats.heap_loads);
            headlines.push((removed.to_string(), format!("removed by {}", best.label)));
            if let (Level::O1, gap @ Figure::Share(_)) = (level, measurement.gap(best)) {
                headlines.push((gap.to_string(), "more with a perfect analysis".into()));
            }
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
