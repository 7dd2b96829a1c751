//! Results as JSON and CSV, for programs.

use serde_json::{Value, json};

use super::{MachineRow, Precision, Results};
use crate::Settings;
use crate::formats::{Record, flatten, to_csv, to_json};

/// The columns of a row. People's scripts count on their order, so a new one goes at the very end.
const ROW_COLUMNS: &str = "\
    experiment level alias world instructions code_bytes stores heap_loads total_loads \
    loads.field loads.element loads.deref loads.length loads.header loads.global loads.stack \
    loads.table loads.library \
    cycles.total cycles.load_use_stalls cycles.miss_stalls cycles.load_misses cycles.store_misses \
    redundant.field redundant.element redundant.deref redundant.length redundant.header \
    redundant.global redundant.stack redundant.table redundant.library \
    static.references static.local_pairs static.global_pairs static.loads_removed \
    static.loads_hoisted static.analysis_ms observed_heap_loads \
    causes.encapsulation causes.conditional causes.breakup causes.alias_failure causes.rest label \
    data_loads heap_loads_removed data_loads_removed includes modref_heap_loads modref_data_loads \
    ideal_heap_loads ideal_data_loads heap_causes.encapsulation heap_causes.conditional \
    heap_causes.breakup heap_causes.alias_failure heap_causes.rest";

pub(super) const COLUMNS: [&str; 4] =
    [ROW_COLUMNS, Settings::COLUMNS, MachineRow::COLUMNS, Precision::COLUMNS];

impl Results {
    /// One object, whose keys the command line's manual lists.
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    /// One line for each row of every experiment, under a header that is always the same. A nested
    /// key becomes `outer.inner`.
    pub fn to_csv(&self) -> String {
        to_csv(&COLUMNS, &self.records())
    }

    pub(super) fn records(&self) -> Vec<Record> {
        let experiments =
            [("rows", &self.rows), ("inlining", &self.inlining), ("worlds", &self.worlds)];
        let rows = experiments
            .into_iter()
            .flat_map(|(name, rows)| rows.iter().map(move |row| (name, json!(row))))
            .chain(self.machine.iter().map(|row| ("machine", json!(row))));
        let settings = self.options.as_ref().map(Settings::record).unwrap_or_default();
        let record = |(experiment, row)| {
            let mut record = vec![("experiment".to_owned(), Value::from(experiment))];
            record.extend(flatten(row));
            // A label starts with a dash, which a spreadsheet takes for a formula.
            record
                .retain(|(key, _)| key != "schema" && (key != "label" || experiment == "inlining"));
            // The row's own options come last, and so take the place of the shared ones.
            [settings.clone(), record].concat()
        };
        rows.map(record).collect()
    }
}
