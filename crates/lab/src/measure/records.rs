//! A measurement as JSON and CSV, for programs.

use serde_json::{Value, json};

use super::Measurement;
use crate::formats::{Record, flatten, to_csv, to_json};

impl Measurement {
    /// One object, whose keys the command line's manual lists.
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    /// One line for each row of every experiment. A nested key becomes `outer.inner`.
    pub fn to_csv(&self) -> String {
        to_csv(&self.records())
    }

    pub(super) fn records(&self) -> Vec<Record> {
        let experiments =
            [("rows", &self.rows), ("inlining", &self.inlining), ("worlds", &self.worlds)];
        let rows = experiments
            .into_iter()
            .flat_map(|(name, rows)| rows.iter().map(move |row| (name, row)));
        let record = |(experiment, row)| {
            let mut record = vec![("experiment".to_owned(), Value::from(experiment))];
            record.extend(flatten(json!(row)));
            // A label starts with a dash, which a spreadsheet takes for a formula.
            record
                .retain(|(key, _)| key != "schema" && (key != "label" || experiment == "inlining"));
            record
        };
        rows.map(record).collect()
    }
}
