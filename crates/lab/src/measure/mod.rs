//! The paper's evaluation of one program: what is recorded of each build.

mod causes;
mod paths;
mod plan;
mod records;
mod statics;
mod survey;
mod tables;

use aliasc_driver::Level;
use aliasc_machine::{CycleModel, Cycles, Loads, Stats};
use serde::Serialize;

pub use causes::Causes;
pub use plan::{Plan, Section};
pub use statics::Static;
pub use survey::Survey;

use crate::study::{Trial, Trials};
use crate::{Build, Error, Progress, Study};

/// What each build of one program executed.
#[derive(Clone, Debug, Serialize)]
pub struct Measurement {
    /// The exit status of the program, which is the same in every row.
    pub status: i32,
    /// The first is `-O0`.
    pub rows: Vec<Row>,
    /// Neither, load elimination alone, resolution and inlining alone, and both.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inlining: Vec<Row>,
    /// Each optimised row in a closed world, and then in an open one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub worlds: Vec<Row>,
    /// The processor that the cycles were simulated on, if they were.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycle_model: Option<CycleModel>,
    /// The parts that [`Self::tables`] shows.
    #[serde(skip)]
    pub sections: Vec<Section>,
}

/// What one build did. The parts that no section asked for are absent.
#[derive(Clone, Debug, Serialize)]
pub struct Row {
    /// Its name in a table.
    pub label: String,
    /// As in `O1`.
    pub level: String,
    /// The analyses, as `--alias` names them.
    pub alias: String,
    /// `closed` or `open`.
    pub world: String,
    /// What its run executed.
    #[serde(flatten)]
    pub stats: Stats,
    /// What can be counted without running it.
    #[serde(rename = "static", skip_serializing_if = "Option::is_none")]
    pub statics: Option<Static>,
    /// Its simulated time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycles: Option<Cycles>,
    /// The loads that read what the last load of their address had read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redundant: Option<Loads>,
    /// The heap loads of the same build with `observed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observed_heap_loads: Option<u64>,
    /// Why its redundant heap loads are left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub causes: Option<Causes>,
}

impl Study {
    /// Makes and runs every build of the plan.
    pub fn measure(&self, plan: &Plan, progress: &dyn Progress) -> Result<Measurement, Error> {
        let trials = self.try_builds(plan.all_builds(), plan.needs(), progress)?;
        Ok(self.tabulate(plan, &trials))
    }

    pub(crate) fn tabulate(&self, plan: &Plan, trials: &Trials) -> Measurement {
        let full_row = |build: &Build| {
            let (trial, perfect) = (trials.of(build), plan.perfect(build).map(|b| trials.of(&b)));
            let has_statics = plan.has(&[Section::Static]) && build.options.level != Level::O0;
            let causes = perfect.filter(|_| plan.has(&[Section::Causes]));
            Row {
                statics: has_statics.then(|| Static::of(self, trial)),
                observed_heap_loads: perfect.map(|perfect| perfect.outcome.stats.heap_loads),
                causes: causes.map(|perfect| Causes::of(trial, perfect)),
                ..Row::new(build.to_string(), trial)
            }
        };
        let plain_rows = |builds: Vec<(String, Build)>| {
            builds.into_iter().map(|(label, build)| Row::new(label, trials.of(&build))).collect()
        };
        Measurement {
            status: self.profile.outcome.end.status(),
            rows: plan.builds().iter().map(full_row).collect(),
            inlining: plain_rows(plan.inlining()),
            worlds: plain_rows(plan.worlds()),
            cycle_model: plan.needs().observers.cycles,
            sections: plan.sections.clone(),
        }
    }
}

impl Row {
    fn new(label: String, Trial { build, outcome, .. }: &Trial) -> Self {
        Self {
            label,
            level: build.options.level.to_string(),
            alias: build.chain.to_string(),
            world: build.options.alias.world.to_string(),
            stats: outcome.stats,
            statics: None,
            cycles: outcome.cycles,
            redundant: outcome.redundancy.as_ref().map(|redundancy| redundancy.loads),
            observed_heap_loads: None,
            causes: None,
        }
    }
}
