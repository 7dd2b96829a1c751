//! The first form of the results, which has no `ideal` row. It is a view of [`Results`].

use aliasc_machine::{CycleModel, Cycles, Loads, Stats};
use serde::Serialize;

use super::{Causes, Plan, ResultRow, Results, Scope, Section, Static};
use crate::formats::to_json;
use crate::{Error, Figure, Progress, Study, Table};

/// What each build of one program executed. [`Results`] also has `ideal` and the settings.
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
    /// [`Self::results`], as a [`Measurement`].
    pub fn measure(&self, plan: &Plan, progress: &dyn Progress) -> Result<Measurement, Error> {
        Ok(Measurement::from(&self.results(plan, progress)?))
    }
}

impl Measurement {
    /// The short table, and then those of each section that was asked for.
    pub fn tables(&self) -> Vec<Table> {
        Results::from(self).tables()
    }

    /// The row of `-O0`.
    pub fn baseline(&self) -> &Row {
        &self.rows[0]
    }

    /// The share of the redundant heap loads of `-O0` that a row at `-O1` no longer has.
    pub fn redundancy_removed(&self, row: &Row) -> Figure {
        Results::from(self).redundancy_removed(&self.widen(row), Scope::Heap)
    }

    /// How many more heap loads a row leaves than `observed` does, as a share of those of `-O0`.
    /// [`Results::gap`] compares it with `ideal`, which can be far lower.
    pub fn gap(&self, row: &Row) -> Figure {
        Results::from(self).distance_to_observed(&self.widen(row))
    }

    /// One object, with the keys of [`Results::to_json`] that this form has.
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    /// As [`Results::to_csv`], with empty cells for what this form does not have.
    pub fn to_csv(&self) -> String {
        Results::from(self).to_csv()
    }

    fn widen(&self, row: &Row) -> ResultRow {
        let Stats { schema, instructions, code_bytes, stores, heap_loads, total_loads, loads } =
            row.stats;
        let original = &self.baseline().stats.loads;
        let removed = |it: Scope| Figure::saving(it.count(original), it.count(&loads)).value();
        ResultRow {
            label: row.label.clone(),
            level: row.level.clone(),
            alias: row.alias.clone(),
            world: row.world.clone(),
            schema,
            instructions: Some(instructions),
            code_bytes: Some(code_bytes),
            stores: Some(stores),
            heap_loads,
            total_loads,
            loads,
            statics: row.statics,
            cycles: row.cycles,
            redundant: row.redundant,
            observed_heap_loads: row.observed_heap_loads,
            causes: row.causes,
            data_loads: Scope::Data.count(&loads),
            heap_loads_removed: removed(Scope::Heap),
            data_loads_removed: removed(Scope::Data),
            heap_causes: row.causes,
            ..ResultRow::default()
        }
    }
}

impl From<&Measurement> for Results {
    fn from(measurement: &Measurement) -> Self {
        let rows = |rows: &[Row]| rows.iter().map(|row| measurement.widen(row)).collect();
        Self {
            status: measurement.status,
            options: None,
            rows: rows(&measurement.rows),
            inlining: rows(&measurement.inlining),
            worlds: rows(&measurement.worlds),
            machine: Vec::new(),
            cycle_model: measurement.cycle_model,
            sections: measurement.sections.clone(),
        }
    }
}

impl From<&Results> for Measurement {
    fn from(results: &Results) -> Self {
        let rows = |rows: &[ResultRow]| rows.iter().filter_map(narrow).collect();
        Self {
            status: results.status,
            rows: rows(&results.rows),
            inlining: rows(&results.inlining),
            worlds: rows(&results.worlds),
            cycle_model: results.cycle_model,
            sections: results.sections.clone(),
        }
    }
}

/// None for `ideal`, which has no [`Stats`].
fn narrow(row: &ResultRow) -> Option<Row> {
    Some(Row {
        label: row.label.clone(),
        level: row.level.clone(),
        alias: row.alias.clone(),
        world: row.world.clone(),
        stats: Stats::new(row.instructions?, row.code_bytes?, row.stores?, row.loads),
        statics: row.statics,
        cycles: row.cycles,
        redundant: row.redundant,
        observed_heap_loads: row.observed_heap_loads,
        causes: row.heap_causes,
    })
}
