//! Which builds an evaluation takes, and what it needs from each.

use std::fmt;
use std::str::FromStr;

use aliasc_alias::{UnknownName, World};
use aliasc_driver::{Level, MachineAlias};
use aliasc_machine::{CycleModel, Observers, RunOptions};
use aliasc_opt::Pass;

use crate::trial::{Needs, distinct};
use crate::{Build, Chain, Settings};

/// What to measure.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The first is `-O0`, with which the others are compared.
    rows: Vec<PlannedRow>,
    /// The level and the rows as they were asked for.
    level: Option<Level>,
    choices: Vec<RowChoice>,
    /// The parts to add to the counts of loads and instructions.
    pub sections: Vec<Section>,
    /// Also run the mod-k paper's experiment, which varies the back end's alias tests.
    pub machine: bool,
    /// The processor for the sections that simulate cycles.
    pub cycle_model: CycleModel,
}

/// What a row knows about aliases, as the `--alias` of `measure` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowChoice {
    /// A build with these analyses.
    Chain(Chain),
    /// The loads that the optimiser would leave if every alias question were answered afresh for
    /// each execution.
    Ideal,
}

#[derive(Clone, Debug)]
pub(super) struct PlannedRow {
    /// For `ideal`, the build with `observed`, of which it is the limit.
    pub build: Build,
    pub is_ideal: bool,
}

impl FromStr for RowChoice {
    type Err = UnknownName;

    fn from_str(list: &str) -> Result<Self, UnknownName> {
        // `ideal` includes `observed`, so other names beside it add nothing.
        let is_ideal = |name: &&str| name.trim() == "ideal";
        let names = list.split(',').map(|name| if is_ideal(&name) { "observed" } else { name });
        let chain = Vec::from_iter(names).join(",").parse()?;
        Ok(if list.split(',').any(|it| is_ideal(&it)) { Self::Ideal } else { Self::Chain(chain) })
    }
}

impl fmt::Display for RowChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chain(chain) => chain.fmt(f),
            Self::Ideal => f.pad("ideal"),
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
    /// [`Self::with_rows`], for rows that are all builds.
    pub fn new(base: &Build, level: Option<Level>, chains: &[Chain]) -> Self {
        Self::with_rows(base, level, &Vec::from_iter(chains.iter().copied().map(RowChoice::Chain)))
    }

    /// `-O0`, and then `choices` at `level`. With no choices, they are [`Chain::ladder`] and `ideal`.
    /// With no level they are at `-O1`, and the default choices are followed by `all` at `-O2`.
    ///
    /// Every row takes its assumptions and disabled passes from `base`.
    pub fn with_rows(base: &Build, level: Option<Level>, choices: &[RowChoice]) -> Self {
        let mut plan = match choices {
            [] => Self::of(base, level, &usual_rows(Chain::ladder()), level.is_none()),
            _ => Self::of(base, level, choices, false),
        };
        plan.choices = choices.to_vec();
        plan
    }

    /// The default rows of [`Self::with_rows`], with [`Chain::full_ladder`], and then any of `more`
    /// that are not among them.
    pub fn with_every_analysis(base: &Build, level: Option<Level>, more: &[RowChoice]) -> Self {
        let (choices, _) = distinct([&usual_rows(Chain::full_ladder()), more].concat());
        Self::of(base, level, &choices, level.is_none())
    }

    fn of(base: &Build, level: Option<Level>, choices: &[RowChoice], ends_at_o2: bool) -> Self {
        let row = |level, choice| match choice {
            RowChoice::Chain(chain) => PlannedRow { build: base.at(level, chain), is_ideal: false },
            RowChoice::Ideal => {
                PlannedRow { build: base.at(level, Chain::Observed), is_ideal: true }
            }
        };
        let mut rows = vec![row(Level::O0, RowChoice::Chain(Chain::NONE))];
        if level != Some(Level::O0) {
            rows.extend(choices.iter().map(|&choice| row(level.unwrap_or(Level::O1), choice)));
        }
        if ends_at_o2 {
            rows.push(row(Level::O2, RowChoice::Chain(Chain::default())));
        }
        let (sections, cycle_model) = (Vec::new(), CycleModel::default());
        Self { rows, level, choices: choices.to_vec(), sections, machine: false, cycle_model }
    }

    /// The settings of a program that is measured by this plan, with these options for its runs and
    /// for the back end.
    pub fn settings(&self, run: &RunOptions, machine_alias: Option<MachineAlias>) -> Settings {
        let alias = self.choices.iter().map(RowChoice::to_string).collect();
        let mut settings = Settings::new(&self.unoptimised().options, alias, machine_alias, run);
        settings.level = self.level.map(Level::name);
        settings.cycle_model = Some(self.cycle_model);
        settings
    }

    pub(super) fn rows(&self) -> &[PlannedRow] {
        &self.rows
    }

    /// The first row, which has the assumptions and disabled passes of them all.
    pub(crate) fn unoptimised(&self) -> &Build {
        &self.rows[0].build
    }

    /// The rows that are builds.
    pub(crate) fn builds(&self) -> impl Iterator<Item = &Build> {
        self.rows.iter().filter(|row| !row.is_ideal).map(|row| &row.build)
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
            ideal: has_limit || self.rows.iter().any(|row| row.is_ideal),
            ..self.plain_needs()
        }
    }

    /// The rows, and what they are compared with. The profile stands for `-O0` if nothing is watched.
    pub(crate) fn all_builds(&self) -> impl Iterator<Item = Build> {
        let is_watched = self.plain_needs().observers != Observers::default();
        let rows = self.rows.iter().map(|row| &row.build).skip(usize::from(!is_watched));
        let controls = rows.clone().filter_map(|build| self.control_of(build));
        let limits = rows.clone().filter_map(|build| self.limit_of(build));
        let inlining = self.inlining().into_iter().map(|(_, build)| build);
        rows.cloned().chain(controls).chain(limits).chain(inlining)
    }

    /// The same build with `modref`. The default plan's last row, which alone is at `-O2`, gets one
    /// only when it is compared with the limits too.
    pub(super) fn control_of(&self, build: &Build) -> Option<Build> {
        let is_at_rows_level = build.options.level == self.rows.get(1)?.build.options.level;
        (is_at_rows_level || self.limit_of(build).is_some()).then(|| build.with(Chain::modref()))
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
    pub(super) fn worlds(&self) -> Vec<(Build, Build)> {
        let in_both = |build: &Build| {
            let mut other = build.clone();
            other.options.alias.world = match build.options.alias.world {
                World::Closed => World::Open,
                World::Open => World::Closed,
            };
            (build.clone(), other)
        };
        let rows = self.builds().skip(1).filter(|build| build.chain != Chain::Observed);
        rows.filter(|_| self.has(&[Section::Worlds])).map(in_both).collect()
    }
}

fn usual_rows(ladder: impl Iterator<Item = Chain>) -> Vec<RowChoice> {
    ladder.map(RowChoice::Chain).chain([RowChoice::Ideal]).collect()
}
