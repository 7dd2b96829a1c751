//! The paper's evaluation of one program: the builds that it takes, and what is recorded of each.

mod causes;
mod machine;
mod machine_tables;
mod paths;
mod plan;
mod precision;
mod records;
mod released;
mod request;
mod row;
mod statics;
mod survey;
mod tables;

use aliasc_driver::Level;
use aliasc_machine::CycleModel;
use serde::Serialize;

pub use causes::Causes;
pub use machine::MachineRow;
pub use plan::{Plan, Section};
pub use precision::Precision;
pub use released::{Measurement, Row};
pub use request::{RowChoice, RowRequest};
pub use row::{ResultRow, Scope};
pub use statics::Static;
pub use survey::Survey;

pub(crate) use self::plan::PlannedRow;
use crate::trial::{Trial, Trials};
use crate::{Build, Error, Figure, Progress, Settings, Study};

/// What each build of one program executed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Results {
    /// The exit status of the program, which is the same in every row.
    pub status: i32,
    /// What they were made with. A [`Measurement`] does not record that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub options: Option<Settings>,
    /// The first is `-O0`.
    pub rows: Vec<ResultRow>,
    /// Neither, load elimination alone, resolution and inlining alone, and both.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inlining: Vec<ResultRow>,
    /// Each row with static analyses in a closed world, and then in an open one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub worlds: Vec<ResultRow>,
    /// Each of the back end's alias tests, if [`Plan::machine`] asked for them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub machine: Vec<MachineRow>,
    /// The processor that the cycles were simulated on, if they were.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycle_model: Option<CycleModel>,
    /// The parts that [`Self::tables`] shows.
    #[serde(skip)]
    pub sections: Vec<Section>,
}

impl Results {
    /// The row of `-O0`.
    pub fn baseline(&self) -> &ResultRow {
        &self.rows[0]
    }

    /// The row with this label, such as `-O1 ideal` or `load elimination`.
    pub fn row(&self, label: &str) -> Option<&ResultRow> {
        self.rows.iter().chain(&self.inlining).find(|row| row.label == label)
    }

    /// The share of the loads of `-O0` that a row no longer executes.
    pub fn removed(&self, row: &ResultRow, scope: Scope) -> Figure {
        Figure::saving(scope.count(&self.baseline().loads), scope.count(&row.loads))
    }

    /// How many fewer loads a row executes than `modref` does at its level, as a share of those of
    /// `-O0`.
    pub fn gain_over_modref(&self, row: &ResultRow, scope: Scope) -> Figure {
        self.difference(row.modref_loads(scope), Some(scope.count(&row.loads)), scope)
    }

    /// How many more loads a row executes than `ideal` does at its level, as a share of those of
    /// `-O0`.
    pub fn gap(&self, row: &ResultRow, scope: Scope) -> Figure {
        self.difference(Some(scope.count(&row.loads)), row.ideal_loads(scope), scope)
    }

    /// The share of the redundant loads of `-O0` that a row at `-O1` no longer has.
    pub fn redundancy_removed(&self, row: &ResultRow, scope: Scope) -> Figure {
        match (self.baseline().redundant, row.redundant) {
            (Some(all), Some(left)) if row.level == Level::O1.name() => {
                Figure::saving(scope.count(&all), scope.count(&left))
            }
            _ => Figure::Absent,
        }
    }

    /// Data loads if most of those are not heap loads, since heap loads alone would then mislead.
    pub(crate) fn telling_scope(&self) -> Scope {
        let ResultRow { heap_loads, data_loads, .. } = self.baseline();
        if 2 * heap_loads >= *data_loads { Scope::Heap } else { Scope::Data }
    }

    /// `more - fewer`, as a share of the loads of `-O0`.
    pub(crate) fn difference(&self, more: Option<u64>, fewer: Option<u64>, scope: Scope) -> Figure {
        match (more, fewer, scope.count(&self.baseline().loads)) {
            (Some(more), Some(fewer), all @ 1..) => {
                Figure::Share((more as f64 - fewer as f64) / all as f64)
            }
            _ => Figure::Absent,
        }
    }
}

impl Study {
    /// Makes and runs every build of the plan.
    pub fn results(&self, plan: &Plan, progress: &dyn Progress) -> Result<Results, Error> {
        if let Some(translated) = self.in_world(plan.unoptimised().options.alias.world)? {
            return translated.results(plan, progress);
        }
        let trials = self.try_builds(plan.all_builds(), plan.needs(), progress)?;
        self.tabulate(plan, &trials, progress)
    }

    /// `trials` has at least [`Plan::all_builds`].
    pub(crate) fn tabulate(
        &self,
        plan: &Plan,
        trials: &Trials,
        progress: &dyn Progress,
    ) -> Result<Results, Error> {
        Ok(Results {
            status: self.profile.outcome.end.status(),
            options: Some(
                plan.settings(&self.options, self.unit.machine_alias)
                    .with_files(&self.files)
                    .with_launch(self.unit.launch()),
            ),
            rows: plan.rows().iter().map(|row| self.full_row(plan, row, trials)).collect(),
            inlining: plan.inlining().into_iter().map(|it| self.plain_row(it, trials)).collect(),
            worlds: self.world_rows(plan, trials, progress)?,
            machine: match plan.machine {
                true => self.machine_rows(plan.unoptimised(), plan.cycle_model, progress)?,
                false => Vec::new(),
            },
            cycle_model: plan.needs().observers.cycles.or(plan.machine.then_some(plan.cycle_model)),
            sections: plan.sections.clone(),
        })
    }

    fn plain_row(&self, (label, build): (String, Build), trials: &Trials) -> ResultRow {
        ResultRow::new(self, label, &build, trials.of(&build).outcome())
    }

    /// A row with all that the plan's sections ask for.
    fn full_row(&self, plan: &Plan, planned: &PlannedRow, trials: &Trials) -> ResultRow {
        let (build, is_ideal) = (&planned.build, planned.is_ideal());
        if build.options.level == Level::O0 {
            let outcome = trials.find(build).map_or(&self.profile.outcome, Trial::outcome);
            return ResultRow::new(self, build.to_string(), build, outcome);
        }
        let trial = trials.of(build);
        let mut row = match is_ideal {
            true => ResultRow::ideal(self, trial),
            false => ResultRow::new(self, build.to_string(), build, trial.outcome()),
        };
        row.name_after(planned);
        if let Some(modref) = plan.control_of(planned) {
            row.compare_with_modref(trials.of(&modref).outcome());
        }
        if plan.has(&[Section::Static]) && !is_ideal {
            (row.statics, row.precision) = Some(Static::of(self, trial)).unzip();
        }
        if let Some(observed) = plan.limit_of(build).map(|build| trials.of(&build)) {
            row.compare_with_limits(self, observed);
            if plan.has(&[Section::Causes]) && !is_ideal {
                let [heap, data] = Causes::of(trial, observed);
                (row.heap_causes, row.causes) = (Some(heap), Some(data));
            }
        }
        row
    }

    /// Each row in a closed world, and then in an open one.
    fn world_rows(
        &self,
        plan: &Plan,
        trials: &Trials,
        progress: &dyn Progress,
    ) -> Result<Vec<ResultRow>, Error> {
        let (own, other): (Vec<_>, Vec<_>) = plan.worlds().into_iter().unzip();
        let Some(world) = other.first().map(|build| build.options.alias.world) else {
            return Ok(Vec::new());
        };
        let translated = self.in_world(world)?;
        let study = translated.as_ref().unwrap_or(self);
        let other_trials = study.try_builds(other.clone(), plan.plain_needs(), progress)?;
        let pair = |(own, other): (PlannedRow, Build)| {
            let mut rows = [
                self.plain_row((own.label(), own.build.clone()), trials),
                study.plain_row((own.label(), other), &other_trials),
            ];
            rows.iter_mut().for_each(|row| row.name_after(&own));
            rows.sort_by_key(|row| row.world != aliasc_alias::World::Closed.name());
            rows
        };
        Ok(own.into_iter().zip(other).flat_map(pair).collect())
    }
}
