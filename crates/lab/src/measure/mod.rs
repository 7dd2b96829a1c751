//! The paper's evaluation of one program: which builds it takes, and what is recorded of each.

mod causes;
mod paths;
mod records;
mod survey;
mod tables;

use std::time::Instant;

use aliasc_alias::{Oracle, World, alias_pairs};
use aliasc_driver::{Level, on_workers};
use aliasc_machine::{CycleModel, Cycles, Loads, Observers, Stats};
use aliasc_opt::Pass;
use serde::Serialize;

pub use causes::Causes;
pub use survey::Survey;

use crate::study::{Needs, Trial, Trials};
use crate::{Build, Chain, Error, Progress, Study};

/// What to measure.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The first is `-O0`, with which the others are compared.
    builds: Vec<Build>,
    pub sections: Vec<Section>,
    pub cycle_model: CycleModel,
}

/// A part of the evaluation beyond the counts of loads and instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Alias pairs, loads removed and hoisted, code size and analysis time: Tables 5 and 6.
    Static,
    /// Loads by kind, and simulated cycles: Figure 8.
    Dynamic,
    /// Redundant loads, and the distance from a perfect analysis: Figure 9.
    Limit,
    /// Why redundant loads are left: Figure 10.
    Causes,
    /// With and without method resolution and inlining: Figure 11.
    Inlining,
    /// Closed and open world: Figure 12.
    Worlds,
}

impl Section {
    pub const ALL: [Self; 6] =
        [Self::Static, Self::Dynamic, Self::Limit, Self::Causes, Self::Inlining, Self::Worlds];
}

#[derive(Clone, Debug, Serialize)]
pub struct Measurement {
    /// The exit status of the program, which is the same in every row.
    pub status: i32,
    pub rows: Vec<Row>,
    /// Neither, load elimination alone, resolution and inlining alone, and both.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inlining: Vec<Row>,
    /// Each optimised row in a closed world, and then in an open one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub worlds: Vec<Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycle_model: Option<CycleModel>,
    #[serde(skip)]
    pub sections: Vec<Section>,
}

/// What one build did. The parts that no section asked for are absent.
#[derive(Clone, Debug, Serialize)]
pub struct Row {
    /// Its name in a table.
    pub label: String,
    pub level: String,
    pub alias: String,
    pub world: String,
    #[serde(flatten)]
    pub stats: Stats,
    #[serde(rename = "static", skip_serializing_if = "Option::is_none")]
    pub statics: Option<Static>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycles: Option<Cycles>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redundant: Option<Loads>,
    /// The heap loads of the same build with `observed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observed_heap_loads: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub causes: Option<Causes>,
}

/// What can be counted in the user's source without running it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Static {
    pub references: u64,
    pub local_pairs: u64,
    pub global_pairs: u64,
    pub loads_removed: u64,
    pub loads_hoisted: u64,
    pub analysis_ms: f64,
}

impl Plan {
    /// `-O0`, and then `chains` (by default, every one) at `level`. With no level, they are at
    /// `-O1`, and the default chains are followed by `all` at `-O2`.
    ///
    /// Every row takes its assumptions and disabled passes from `base`.
    pub fn new(base: &Build, level: Option<Level>, chains: &[Chain]) -> Self {
        let rows = if chains.is_empty() { Chain::ladder().collect() } else { chains.to_vec() };
        let mut builds = vec![base.unoptimised()];
        if level != Some(Level::O0) {
            builds.extend(rows.into_iter().map(|chain| base.at(level.unwrap_or(Level::O1), chain)));
        }
        if level.is_none() && chains.is_empty() {
            builds.push(base.at(Level::O2, Chain::default()));
        }
        Self { builds, sections: Vec::new(), cycle_model: CycleModel::default() }
    }

    pub(crate) fn builds(&self) -> &[Build] {
        &self.builds
    }

    fn has(&self, sections: &[Section]) -> bool {
        sections.iter().any(|section| self.sections.contains(section))
    }

    pub(crate) fn needs(&self) -> Needs {
        let is_timed = self.has(&[Section::Dynamic, Section::Inlining, Section::Worlds]);
        let observers = Observers {
            cycles: is_timed.then_some(self.cycle_model),
            redundancy: self.has(&[Section::Limit, Section::Causes]),
            overlaps: false,
        };
        let (remarks, module) = (self.has(&[Section::Static]), self.has(&[Section::Causes]));
        Needs { observers, remarks, module }
    }

    /// The rows, and what the sections compare them with.
    pub(crate) fn all_builds(&self) -> impl Iterator<Item = Build> {
        let perfect = self.builds.iter().filter_map(|build| self.perfect(build));
        let others = self.inlining().into_iter().chain(self.worlds()).map(|(_, build)| build);
        self.builds.iter().cloned().chain(perfect).chain(others)
    }

    fn perfect(&self, build: &Build) -> Option<Build> {
        let is_needed = self.has(&[Section::Limit, Section::Causes]);
        (is_needed && build.options.level != Level::O0).then(|| build.with(Chain::Observed))
    }

    /// The optimiser of `-O1`, with and without its load elimination and two passes of `-O2`.
    fn inlining(&self) -> Vec<(String, Build)> {
        let variant = |label: &str, eliminates: bool, inlines: bool| {
            let mut build = self.builds[0].at(Level::O2, Chain::default());
            let is_off = |&pass: &Pass| match pass {
                Pass::Resolve | Pass::Inline => !inlines,
                Pass::Loads | Pass::Hoist => !eliminates,
                _ => pass.level() == Level::O2,
            };
            for pass in Pass::ALL.iter().copied().filter(is_off) {
                build.options.disabled.insert(pass);
            }
            (label.to_owned(), build)
        };
        let variants = [
            variant("neither", false, false),
            variant("load elimination", true, false),
            variant("resolution and inlining", false, true),
            variant("both", true, true),
        ];
        variants.into_iter().filter(|_| self.has(&[Section::Inlining])).collect()
    }

    fn worlds(&self) -> Vec<(String, Build)> {
        let in_both = |build: &Build| {
            [World::Closed, World::Open].map(|world| {
                let mut build = build.clone();
                build.options.alias.world = world;
                (build.to_string(), build)
            })
        };
        let rows = self.builds[1..].iter().filter(|build| build.chain != Chain::Observed);
        rows.filter(|_| self.has(&[Section::Worlds])).flat_map(in_both).collect()
    }
}

impl Study {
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
                statics: has_statics.then(|| self.statics(trial)),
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
            rows: plan.builds.iter().map(full_row).collect(),
            inlining: plain_rows(plan.inlining()),
            worlds: plain_rows(plan.worlds()),
            cycle_model: plan.needs().observers.cycles,
            sections: plan.sections.clone(),
        }
    }

    /// Runs when no build does, so that its timing has the machine to itself.
    fn statics(&self, trial: &Trial) -> Static {
        let (module, options) = (&self.unit.module, self.alias_options(&trial.build));
        let (analysis_time, pairs) = on_workers(|| {
            let start = Instant::now();
            let oracle = Oracle::new(module, &options);
            module.functions.values().for_each(|function| drop(oracle.in_function(function)));
            (start.elapsed(), alias_pairs(module, &options))
        });
        let (loads_removed, loads_hoisted) = self.count_fates(trial);
        Static {
            references: pairs.references,
            local_pairs: pairs.local,
            global_pairs: pairs.global,
            loads_removed,
            loads_hoisted,
            analysis_ms: analysis_time.as_secs_f64() * 1e3,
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
