//! Which builds an evaluation takes, and what it needs from each.

use aliasc_alias::World;
use aliasc_driver::{Level, MachineAlias};
use aliasc_machine::{CycleModel, Observers, RunOptions};
use aliasc_opt::Pass;

use super::{RowChoice, RowRequest};
use crate::trial::{Needs, distinct};
use crate::{Build, Chain, Settings};

/// What to measure.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The first is `-O0`, with which the others are compared.
    rows: Vec<PlannedRow>,
    /// The level and the rows as they were asked for.
    level: Option<Level>,
    requests: Vec<RowRequest>,
    /// The parts to add to the counts of loads and instructions.
    pub sections: Vec<Section>,
    /// Also run the mod-k paper's experiment, which varies the back end's alias tests.
    pub machine: bool,
    /// The processor for the sections that simulate cycles.
    pub cycle_model: CycleModel,
}

#[derive(Clone, Debug)]
pub(crate) struct PlannedRow {
    /// For `ideal`, the build with `observed`, of which it is the limit.
    pub build: Build,
    pub request: RowRequest,
    /// The default plan's last row is alone at `-O2`, so comparing it with `modref` takes another
    /// build.
    is_extra: bool,
}

impl PlannedRow {
    pub fn is_ideal(&self) -> bool {
        self.request.choice == RowChoice::Ideal
    }

    /// As in `-O1 modk --mod-k 8`.
    pub fn label(&self) -> String {
        match self.build.options.level {
            Level::O0 => self.build.to_string(),
            level => format!("-{level} {}", self.request),
        }
    }
}

/// A part of the evaluation beyond the counts of loads and instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Alias pairs, loads removed and hoisted, code size and analysis time: Tables 5 and 6.
    Static,
    /// Loads by kind, and simulated cycles: Figure 8.
    Dynamic,
    /// Redundant loads, and the gap to `ideal`: Figure 9.
    Limit,
    /// Why redundant loads are left: Figure 10.
    Causes,
    /// With and without method resolution and inlining: Figure 11.
    Inlining,
    /// Closed and open world: Figure 12.
    Worlds,
}

impl Section {
    /// Every section, in the order in which they are shown.
    pub const ALL: [Self; 6] =
        [Self::Static, Self::Dynamic, Self::Limit, Self::Causes, Self::Inlining, Self::Worlds];
}

impl Plan {
    /// [`Self::with_rows`], for rows that are all builds and share their options.
    pub fn new(base: &Build, level: Option<Level>, chains: &[Chain]) -> Self {
        Self::with_rows(base, level, &Vec::from_iter(chains.iter().copied().map(RowRequest::from)))
    }

    /// `-O0`, and then `requests` at `level`. With no requests, they are [`Chain::ladder`] and `ideal`.
    /// With no level they are at `-O1`, and the default rows are followed by `all` at `-O2`.
    ///
    /// A row takes its assumptions and disabled passes from `base`, unless it has its own.
    pub fn with_rows(base: &Build, level: Option<Level>, requests: &[RowRequest]) -> Self {
        let mut plan = match requests {
            [] => Self::of(base, level, &usual_rows(Chain::ladder()), level.is_none()),
            _ => Self::of(base, level, requests, false),
        };
        plan.requests = requests.to_vec();
        plan
    }

    /// The default rows of [`Self::with_rows`], with [`Chain::full_ladder`], and then any of `more`
    /// that are not among them.
    pub fn with_every_analysis(base: &Build, level: Option<Level>, more: &[RowRequest]) -> Self {
        let (requests, _) = distinct([&usual_rows(Chain::full_ladder()), more].concat());
        Self::of(base, level, &requests, level.is_none())
    }

    fn of(base: &Build, level: Option<Level>, requests: &[RowRequest], ends_at_o2: bool) -> Self {
        let row = |level, request: RowRequest| PlannedRow {
            build: request.build(base, level),
            request,
            is_extra: false,
        };
        let asked = requests.iter().map(|it| row(level.unwrap_or(Level::O1), it.clone()));
        let mut rows = vec![row(Level::O0, Chain::NONE.into())];
        rows.extend(asked.filter(|row| row.build.options.level != Level::O0));
        if ends_at_o2 {
            rows.push(PlannedRow { is_extra: true, ..row(Level::O2, Chain::default().into()) });
        }
        let (sections, cycle_model) = (Vec::new(), CycleModel::default());
        Self { rows, level, requests: requests.to_vec(), sections, machine: false, cycle_model }
    }

    /// The settings of a program that is measured by this plan, with these options for its runs and
    /// for the back end.
    pub fn settings(&self, run: &RunOptions, machine_alias: Option<MachineAlias>) -> Settings {
        let alias = self.requests.iter().map(RowRequest::to_string).collect();
        let mut settings = Settings::new(&self.unoptimised().options, alias, machine_alias, run);
        settings.level = self.level.map(Level::name);
        settings.cycle_model = Some(self.cycle_model);
        settings
    }

    pub(super) fn rows(&self) -> &[PlannedRow] {
        &self.rows
    }

    /// The first row, which has the assumptions and disabled passes that the rows share.
    pub(crate) fn unoptimised(&self) -> &Build {
        &self.rows[0].build
    }

    /// The rows that are builds.
    pub(crate) fn builds(&self) -> impl Iterator<Item = &PlannedRow> {
        self.rows.iter().filter(|row| !row.is_ideal())
    }

    pub(super) fn has(&self, sections: &[Section]) -> bool {
        sections.iter().any(|section| self.sections.contains(section))
    }

    /// What every run of the plan watches.
    pub(super) fn plain_needs(&self) -> Needs {
        let is_timed = self.has(&[Section::Dynamic, Section::Inlining, Section::Worlds]);
        let observers = Observers {
            cycles: is_timed.then_some(self.cycle_model),
            redundancy: self.has(&[Section::Limit, Section::Causes]),
            overlaps: false,
        };
        Needs { observers, ..Needs::default() }
    }

    pub(crate) fn needs(&self) -> Needs {
        let has_limit = self.has(&[Section::Limit, Section::Causes]);
        Needs {
            remarks: self.has(&[Section::Static]),
            module: self.has(&[Section::Causes]),
            ideal: has_limit || self.rows.iter().any(PlannedRow::is_ideal),
            ..self.plain_needs()
        }
    }

    /// The rows, and what they are compared with. The profile stands for `-O0` if nothing is watched.
    pub(crate) fn all_builds(&self) -> impl Iterator<Item = Build> {
        let is_watched = self.plain_needs().observers != Observers::default();
        let rows = self.rows.iter().skip(usize::from(!is_watched));
        let controls = rows.clone().filter_map(|row| self.control_of(row));
        let rows = rows.map(|row| &row.build);
        let limits = rows.clone().filter_map(|build| self.limit_of(build));
        let inlining = self.inlining().into_iter().map(|(_, build)| build);
        rows.cloned().chain(controls).chain(limits).chain(inlining)
    }

    /// The same build with `modref`. The default plan's last row, which alone is at `-O2`, gets one
    /// only when it is compared with the limits too.
    pub(super) fn control_of(&self, row: &PlannedRow) -> Option<Build> {
        let is_needed = !row.is_extra || self.limit_of(&row.build).is_some();
        (is_needed && row.build.options.level != Level::O0).then(|| row.build.with(Chain::modref()))
    }

    /// The same build with `observed`, if a section compares it with that and with `ideal`.
    pub(super) fn limit_of(&self, build: &Build) -> Option<Build> {
        let is_needed = self.has(&[Section::Limit, Section::Causes]);
        (is_needed && build.options.level != Level::O0).then(|| build.with(Chain::Observed))
    }

    /// The optimiser of `-O1`, with and without its load elimination and two passes of `-O2`.
    pub(super) fn inlining(&self) -> Vec<(String, Build)> {
        let variant = |label: &str, eliminates: bool, inlines: bool| {
            let mut build = self.unoptimised().at(Level::O2, Chain::default());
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

    /// Each row with static analyses, and the same build in the other world.
    pub(super) fn worlds(&self) -> Vec<(PlannedRow, Build)> {
        let in_both = |row: &PlannedRow| {
            let build = &row.build;
            let mut other = build.clone();
            other.options.alias.world = match build.options.alias.world {
                World::Closed => World::Open,
                World::Open => World::Closed,
            };
            (row.clone(), other)
        };
        let rows = self.builds().skip(1).filter(|row| row.build.chain != Chain::Observed);
        rows.filter(|_| self.has(&[Section::Worlds])).map(in_both).collect()
    }
}

fn usual_rows(ladder: impl Iterator<Item = Chain>) -> Vec<RowRequest> {
    ladder.map(RowRequest::from).chain([RowChoice::Ideal.into()]).collect()
}
