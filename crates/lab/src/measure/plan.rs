//! Which builds an evaluation takes, and what it needs from each.

use aliasc_alias::World;
use aliasc_driver::Level;
use aliasc_machine::{CycleModel, Observers};
use aliasc_opt::Pass;

use crate::study::Needs;
use crate::{Build, Chain};

/// What to measure.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The first is `-O0`, with which the others are compared.
    builds: Vec<Build>,
    /// The parts to add to the counts of loads and instructions.
    pub sections: Vec<Section>,
    /// The processor for the sections that simulate cycles.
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
    /// Every section, in the order in which they are shown.
    pub const ALL: [Self; 6] =
        [Self::Static, Self::Dynamic, Self::Limit, Self::Causes, Self::Inlining, Self::Worlds];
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

    pub(super) fn has(&self, sections: &[Section]) -> bool {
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

    /// The same build with `observed`, if a section compares them.
    pub(super) fn perfect(&self, build: &Build) -> Option<Build> {
        let is_needed = self.has(&[Section::Limit, Section::Causes]);
        (is_needed && build.options.level != Level::O0).then(|| build.with(Chain::Observed))
    }

    /// The optimiser of `-O1`, with and without its load elimination and two passes of `-O2`.
    pub(super) fn inlining(&self) -> Vec<(String, Build)> {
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

    pub(super) fn worlds(&self) -> Vec<(String, Build)> {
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
