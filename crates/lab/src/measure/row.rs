//! One line of the results.

use aliasc_alias::Analysis;
use aliasc_driver::Level;
use aliasc_ir::{AccessKind, Direction};
use aliasc_machine::{Cycles, LoadKind, Loads, Outcome, Stats};
use serde::Serialize;

use super::{Causes, PlannedRow, Precision, RowChoice, Static};
use crate::settings::RowSettings;
use crate::trial::Trial;
use crate::{Build, Chain, Figure, Study};

/// Which loads a figure counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// The loads of fields, elements, dereferences, lengths and types in the user's own source.
    Heap,
    /// Those, the loads of global variables, and the loads of the library.
    Data,
}

impl Scope {
    pub(crate) const ALL: [Self; 2] = [Self::Heap, Self::Data];

    /// How many of these loads are in the scope.
    pub fn count(self, loads: &Loads) -> u64 {
        match self {
            Self::Heap => loads.heap(),
            Self::Data => loads.heap() + loads.global + loads.library,
        }
    }

    pub(crate) fn covers(self, kind: AccessKind) -> bool {
        kind.is_heap()
            || self == Self::Data && matches!(kind, AccessKind::Global | AccessKind::Library)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Heap => "heap",
            Self::Data => "data",
        }
    }
}

/// What one build executed, or what `ideal` would. The parts that no section asked for are absent.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ResultRow {
    /// Its name in a table.
    pub label: String,
    /// As in `O1`.
    pub level: String,
    /// The analyses, as `--alias` names them.
    pub alias: String,
    /// `closed` or `open`.
    pub world: String,
    pub(super) schema: u32,
    /// The instructions executed. `ideal` is no program, so it has none.
    pub instructions: Option<u64>,
    /// The size of the code, which `ideal` does not have.
    pub code_bytes: Option<u64>,
    /// The stores executed, which `ideal` does not have.
    pub stores: Option<u64>,
    /// The loads in [`Scope::Heap`].
    pub heap_loads: u64,
    /// The loads of every kind.
    pub total_loads: u64,
    /// The loads of each kind.
    pub loads: Loads,
    /// What can be counted without running it.
    #[serde(rename = "static", skip_serializing_if = "Option::is_none")]
    pub statics: Option<Static>,
    /// Its simulated time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycles: Option<Cycles>,
    /// The loads that read what the last load of their address had read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redundant: Option<Loads>,
    /// The heap loads of `observed` at the same level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observed_heap_loads: Option<u64>,
    /// Why its redundant data loads are left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub causes: Option<Causes>,
    /// The loads in [`Scope::Data`].
    pub data_loads: u64,
    /// The share of the heap loads of `-O0` that are gone, if there were any.
    pub heap_loads_removed: Option<f64>,
    /// The share of the data loads of `-O0` that are gone, if there were any.
    pub data_loads_removed: Option<f64>,
    /// The other rows whose knowledge this one has too, though its name does not say so.
    pub includes: Vec<String>,
    /// The heap loads of `modref` at the same level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modref_heap_loads: Option<u64>,
    /// The data loads of `modref` at the same level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modref_data_loads: Option<u64>,
    /// The heap loads of `ideal` at the same level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ideal_heap_loads: Option<u64>,
    /// The data loads of `ideal` at the same level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ideal_data_loads: Option<u64>,
    /// Why its redundant heap loads are left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heap_causes: Option<Causes>,
    /// The sizes of its sets and of its call graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub precision: Option<Precision>,
    /// Only if it has options of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) options: Option<RowSettings>,
}

impl ResultRow {
    /// What a run says by itself.
    pub(crate) fn new(study: &Study, label: String, build: &Build, outcome: &Outcome) -> Self {
        Self {
            instructions: Some(outcome.stats.instructions),
            code_bytes: Some(outcome.stats.code_bytes),
            stores: Some(outcome.stats.stores),
            cycles: outcome.cycles,
            redundant: outcome.redundancy.as_ref().map(|redundancy| redundancy.loads),
            label,
            ..Self::of_loads(study, build, RowChoice::Chain(build.chain), outcome.stats.loads)
        }
    }

    /// `ideal`, from the trial of `observed` at its level.
    pub(super) fn ideal(study: &Study, observed: &Trial) -> Self {
        Self::of_loads(study, &observed.build, RowChoice::Ideal, ideal_loads(study, observed))
    }

    fn of_loads(study: &Study, build: &Build, choice: RowChoice, loads: Loads) -> Self {
        let (level, original) = (build.options.level, &study.profile.outcome.stats.loads);
        let removed = |it: Scope| Figure::saving(it.count(original), it.count(&loads)).value();
        Self {
            label: format!("-{level} {choice}"),
            level: level.to_string(),
            alias: choice.to_string(),
            world: build.options.alias.world.to_string(),
            schema: Stats::SCHEMA,
            heap_loads: loads.heap(),
            total_loads: loads.total(),
            data_loads: Scope::Data.count(&loads),
            loads,
            heap_loads_removed: removed(Scope::Heap),
            data_loads_removed: removed(Scope::Data),
            includes: if level == Level::O0 { Vec::new() } else { included(choice) },
            ..Self::default()
        }
    }

    /// Records the options that are the row's own.
    pub(super) fn name_after(&mut self, planned: &PlannedRow) {
        self.label = planned.label();
        self.options =
            planned.request.has_options().then(|| RowSettings::new(&planned.build.options));
    }

    /// Its label without the level, as in `modk --mod-k 8`.
    pub(crate) fn name(&self) -> &str {
        self.label.split_once(' ').map_or(&self.label, |(_, name)| name)
    }

    pub(super) fn compare_with_modref(&mut self, modref: &Outcome) {
        [self.modref_heap_loads, self.modref_data_loads] =
            Scope::ALL.map(|scope| Some(scope.count(&modref.stats.loads)));
    }

    pub(super) fn compare_with_limits(&mut self, study: &Study, observed: &Trial) {
        let ideal = ideal_loads(study, observed);
        self.observed_heap_loads = Some(observed.outcome().stats.heap_loads);
        [self.ideal_heap_loads, self.ideal_data_loads] =
            Scope::ALL.map(|scope| Some(scope.count(&ideal)));
    }

    /// The loads of `modref` at the same level.
    pub fn modref_loads(&self, scope: Scope) -> Option<u64> {
        if scope == Scope::Heap { self.modref_heap_loads } else { self.modref_data_loads }
    }

    /// The loads of `ideal` at the same level.
    pub fn ideal_loads(&self, scope: Scope) -> Option<u64> {
        if scope == Scope::Heap { self.ideal_heap_loads } else { self.ideal_data_loads }
    }

    /// Why its redundant loads are left.
    pub fn causes_of(&self, scope: Scope) -> Option<Causes> {
        if scope == Scope::Heap { self.heap_causes } else { self.causes }
    }

    /// Whether it stands for a program that ran, as every row but `ideal` does.
    pub fn is_build(&self) -> bool {
        self.instructions.is_some()
    }

    /// The strongest row that it includes, unless that is `modref`, which nearly every row does.
    pub(super) fn strongest_included(&self) -> Option<&String> {
        self.includes.get(1..)?.last()
    }

    /// Its label, as in `-O1 sites (+fieldtypedecl)`.
    pub(super) fn full_label(&self) -> String {
        match self.strongest_included() {
            Some(other) => format!("{} (+{other})", self.label),
            None => self.label.clone(),
        }
    }
}

fn ideal_loads(study: &Study, observed: &Trial) -> Loads {
    let mut loads = observed.outcome().stats.loads;
    for (id, access) in &study.facts().accesses {
        if access.direction == Direction::Read {
            let executed = observed.executions(id);
            loads[counter(access.kind)] -= executed - observed.ideal_executions(id, executed);
        }
    }
    loads
}

fn counter(kind: AccessKind) -> LoadKind {
    match kind {
        AccessKind::Field => LoadKind::Field,
        AccessKind::Element => LoadKind::Element,
        AccessKind::Deref => LoadKind::Deref,
        AccessKind::Length => LoadKind::Length,
        AccessKind::Header => LoadKind::Header,
        AccessKind::Global => LoadKind::Global,
        AccessKind::Stack => LoadKind::Stack,
        AccessKind::Table => LoadKind::Table,
        AccessKind::Library => LoadKind::Library,
    }
}

/// The rows that a row includes, the weakest first.
fn included(choice: RowChoice) -> Vec<String> {
    let (modref, all) = (Chain::modref(), Chain::default());
    let chains = match choice {
        RowChoice::Ideal => vec![modref, all, Chain::Observed],
        RowChoice::Chain(Chain::Observed) => vec![modref, all],
        RowChoice::Chain(chain) if chain == modref || chain == Chain::NONE => vec![],
        // Where `sites` knows nothing of a pointer, it answers as `fieldtypedecl` does.
        RowChoice::Chain(Chain::Static(set))
            if set.contains(Analysis::Sites) && !set.contains(Analysis::FieldTypeDecl) =>
        {
            vec![modref, Chain::Static(Analysis::FieldTypeDecl.into())]
        }
        RowChoice::Chain(_) => vec![modref],
    };
    chains.iter().map(Chain::to_string).collect()
}
