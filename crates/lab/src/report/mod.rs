//! The whole evaluation as one page, which needs no other file.

mod data;
mod pack;
mod results;

use aliasc_driver::Level;
use askama::Template;

use self::data::Data;
use self::results::Summary;
use crate::chart::Plot;
use crate::explain::{Explainer, comparisons};
use crate::trial::Needs;
use crate::{Build, Error, Measurement, Plan, Progress, Results, Study, Survey};

/// All that a page shows of one program.
pub struct PagePart {
    summary: Summary,
    data: Data,
}

impl Study {
    /// Measures by `plan`, and makes a page of HTML with its tables, the source with each load's
    /// fate in each row, and each row's code.
    pub fn page(
        &self,
        title: &str,
        plan: &Plan,
        progress: &dyn Progress,
    ) -> Result<(Results, String), Error> {
        let (results, part) = self.page_part(title, plan, progress)?;
        Ok((results, Page::new(title, None, &[part]).to_string()))
    }

    /// [`Self::page`], for a page that [`Survey::page`] will make of several programs.
    pub fn page_part(
        &self,
        name: &str,
        plan: &Plan,
        progress: &dyn Progress,
    ) -> Result<(Results, PagePart), Error> {
        if let Some(translated) = self.in_world(plan.unoptimised().options.alias.world)? {
            return translated.page_part(name, plan, progress);
        }
        let mut needs =
            Needs { remarks: true, module: true, callers: true, ideal: true, ..plan.needs() };
        needs.observers.redundancy = true;
        let builds = || plan.builds().map(|row| &row.build);
        let explained = || builds().cloned().chain(builds().flat_map(comparisons));
        let trials = self.try_builds(plan.all_builds().chain(explained()), needs, progress)?;
        let results = self.tabulate(plan, &trials, progress)?;

        // The tables count the plain builds, but explanations at -O2 need a count for each copy.
        let is_at_o2 = |build: &Build| build.options.level == Level::O2;
        let mut needs = Needs { copies: true, module: false, ideal: false, ..needs };
        needs.observers.cycles = None;
        let numbered = self.try_builds(explained().filter(is_at_o2), needs, progress)?;
        let others = trials.0.iter().filter(|trial| !is_at_o2(&trial.build));
        let explainer = Explainer::new(self, others.chain(&numbered.0), &trials.0);

        let data = Data::new(self, &Vec::from_iter(plan.builds()), &trials, &explainer);
        let summary = Summary::of_program(name, &results);
        Ok((results, PagePart { summary, data }))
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

impl Survey {
    /// A page of HTML with this survey's tables, on which each of `programs` can be chosen too.
    pub fn page(&self, title: &str, programs: &[PagePart]) -> String {
        Page::new(title, Some(&Summary::of_survey(self)), programs).to_string()
    }
}

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    title: &'a str,
    summaries: Vec<&'a Summary>,
    /// A JSON list with the [`Data`] behind each summary, which is null for a survey's.
    data: String,
}

impl<'a> Page<'a> {
    const STYLE: &'static str = include_str!("../../templates/report.css");
    const SCRIPT: &'static str = concat!(
        include_str!("../../templates/dom.js"),
        include_str!("../../templates/unpack.js"),
        include_str!("../../templates/source.js"),
        include_str!("../../templates/compare.js"),
        include_str!("../../templates/report.js"),
    );

    fn new(title: &'a str, survey: Option<&'a Summary>, programs: &'a [PagePart]) -> Self {
        let programs = programs.iter().map(|part| (&part.summary, Some(&part.data)));
        let (summaries, data): (_, Vec<_>) =
            survey.map(|summary| (summary, None)).into_iter().chain(programs).unzip();
        Self {
            title,
            summaries,
            data: serde_json::to_string(&data).expect("every key is a string"),
        }
    }
}
