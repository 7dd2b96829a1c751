//! What changed between two measurements that were saved as JSON.

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

use crate::formats::{Record, flatten, to_csv, to_json};
use crate::{Figure, TextTable};

/// The counts that a short comparison shows.
const MAIN_COUNTS: [&str; 8] = [
    "status",
    "heap_loads",
    "data_loads",
    "total_loads",
    "stores",
    "instructions",
    "code_bytes",
    "cycles.total",
];
const EXPERIMENTS: [&str; 4] = ["rows", "inlining", "worlds", "machine"];

/// The JSON of `measure`, of `measure --each` or of `run --stats`, from this release or an earlier one.
#[derive(Clone, Debug)]
pub struct SavedResults {
    kind: Kind,
    /// The first release recorded no options, so of its files only a few are known.
    has_all_options: bool,
    options: Record,
    rows: Vec<(RowName, Counts)>,
}

/// Each with its key, such as `loads.field`.
type Counts = Vec<(String, i64)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Run,
    Program,
    Suite,
}

/// Why saved results cannot be read or compared.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SavedResultsError(String);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
struct RowName {
    /// Only in a suite.
    program: Option<String>,
    row: String,
}

/// The differences between two [`SavedResults`]. Times and shares are not counts, and are left out.
#[derive(Clone, Debug, Serialize)]
pub struct Changes {
    #[serde(skip)]
    kind: Kind,
    /// False if either file does not record them all.
    all_options_compared: bool,
    options: Vec<OptionChange>,
    /// How many counts both files have.
    counts_compared: usize,
    counts: Vec<CountChange>,
    only_in_old: Vec<RowName>,
    only_in_new: Vec<RowName>,
}

#[derive(Clone, Debug, Serialize)]
struct OptionChange {
    key: String,
    old: Value,
    new: Value,
}

#[derive(Clone, Debug, Serialize)]
struct CountChange {
    #[serde(flatten)]
    name: RowName,
    key: String,
    old: i64,
    new: i64,
}

impl SavedResults {
    /// Reads the contents of a file.
    pub fn parse(bytes: &[u8]) -> Result<Self, SavedResultsError> {
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let file: Value = serde_json::from_slice(text)
            .map_err(|error| SavedResultsError(format!("it is not JSON: {error}")))?;
        if let Some(schema @ 2..) = file["schema"].as_u64() {
            return Err(SavedResultsError(format!("it has schema {schema}, from a later aliasc")));
        }
        let unknown =
            || SavedResultsError("it is not from `measure --format json` or `run --stats`".into());
        let (kind, rows) = match &file["programs"] {
            _ if file["schema"] != 1 => return Err(unknown()),
            Value::Array(programs) => {
                let each = programs.iter().map(|it| rows_of(it, Some(it["program"].as_str()?)));
                (Kind::Suite, each.collect::<Option<Vec<_>>>().ok_or_else(unknown)?.concat())
            }
            _ if file["instructions"].is_u64() => {
                (Kind::Run, vec![(RowName { program: None, row: "run".into() }, counts_of(&file))])
            }
            _ => (Kind::Program, rows_of(&file, None).ok_or_else(unknown)?),
        };
        let has_all_options = file["options"].is_object();
        let options = match has_all_options {
            true => flatten(file["options"].clone()),
            false => implied_options(file["programs"].get(0).unwrap_or(&file)),
        };
        Ok(Self { kind, has_all_options, options, rows })
    }

    /// What is different in `new`. Rows are matched by their programs and labels.
    pub fn changes_to(&self, new: &Self) -> Result<Changes, SavedResultsError> {
        if self.kind != new.kind {
            let [old, new] = [self.kind, new.kind].map(Kind::description);
            return Err(SavedResultsError(format!("the first holds {old}, and the second {new}")));
        }
        let options = self.options.iter().filter_map(|(key, old)| {
            let (_, new) =
                new.options.iter().find(|(other, value)| other == key && value != old)?;
            Some(OptionChange { key: key.clone(), old: old.clone(), new: new.clone() })
        });
        let [old_rows, new_rows] = [self, new]
            .map(|it| FxHashMap::from_iter(it.rows.iter().map(|(name, all)| (name, all))));
        let missing = |from: &Self, others: &FxHashMap<&RowName, _>| {
            let names = from.rows.iter().map(|(name, _)| name);
            names.filter(|name| !others.contains_key(name)).cloned().collect()
        };
        let (mut counts, mut counts_compared) = (Vec::new(), 0);
        for (name, old_counts) in &self.rows {
            let Some(new_counts) = new_rows.get(name) else { continue };
            let new_counts = FxHashMap::from_iter(new_counts.iter().map(|(key, it)| (key, *it)));
            for &(ref key, old) in old_counts {
                let Some(&new) = new_counts.get(key) else { continue };
                counts_compared += 1;
                if old != new {
                    counts.push(CountChange { name: name.clone(), key: key.clone(), old, new });
                }
            }
        }
        Ok(Changes {
            kind: self.kind,
            all_options_compared: self.has_all_options && new.has_all_options,
            options: options.collect(),
            counts_compared,
            counts,
            only_in_old: missing(self, &new_rows),
            only_in_new: missing(new, &old_rows),
        })
    }
}

impl Kind {
    fn description(self) -> &'static str {
        match self {
            Self::Run => "the counts of one run",
            Self::Program => "a measurement of one program",
            Self::Suite => "a measurement of a folder of programs",
        }
    }
}

/// One program's exit status, and then the rows of each experiment. None if they are malformed.
fn rows_of(results: &Value, program: Option<&str>) -> Option<Vec<(RowName, Counts)>> {
    let name = |row: String| RowName { program: program.map(str::to_owned), row };
    let status = vec![("status".to_owned(), results["status"].as_i64()?)];
    let mut rows = vec![(name("every row".into()), status)];
    results["rows"].as_array()?;
    for experiment in EXPERIMENTS {
        for row in results[experiment].as_array().into_iter().flatten() {
            let label = row["label"].as_str()?;
            let label = match experiment {
                "rows" => label.to_owned(),
                "worlds" => format!("{} world: {label}", row["world"].as_str()?),
                _ => format!("{experiment}: {label}"),
            };
            rows.push((name(label), counts_of(row)));
        }
    }
    Some(rows)
}

fn counts_of(row: &Value) -> Counts {
    // Before there were data loads, `causes` was what `heap_causes` is now.
    let has_heap_causes_only = row["data_loads"].is_null();
    let count = |(key, value): (String, Value)| {
        let is_setting = matches!(&*key, "schema" | "mod_k") || key.starts_with("options.");
        let is_renamed = has_heap_causes_only && key.starts_with("causes.");
        let count = value.as_i64().filter(|_| !is_setting)?;
        Some((if is_renamed { format!("heap_{key}") } else { key }, count))
    };
    let mut counts = Vec::from_iter(flatten(row.clone()).into_iter().filter_map(count));
    counts.sort_by_key(|(key, _)| MAIN_COUNTS.iter().take_while(|&main| main != key).count());
    counts
}

/// The options that can be told from a program's results.
fn implied_options(results: &Value) -> Record {
    let known =
        json!({ "world": results["rows"][0]["world"], "cycle_model": results["cycle_model"] });
    flatten(known).into_iter().filter(|(_, value)| !value.is_null()).collect()
}

impl Changes {
    /// The options that changed, the main counts that did, and any rows that only one file has.
    pub fn tables(&self) -> Vec<TextTable> {
        self.tables_of(|key| MAIN_COUNTS.contains(&key))
    }

    /// [`Self::tables`], with every count that changed.
    pub fn full_tables(&self) -> Vec<TextTable> {
        self.tables_of(|_| true)
    }

    fn tables_of(&self, is_shown: impl Fn(&str) -> bool) -> Vec<TextTable> {
        let options = (self.kind != Kind::Run).then(|| self.options_table());
        options.into_iter().chain([self.counts_table(is_shown)]).chain(self.rows_table()).collect()
    }

    fn options_table(&self) -> TextTable {
        let note = match (self.all_options_compared, self.options.is_empty()) {
            (false, _) => {
                "At least one file does not record its options, so others may differ too."
            }
            (true, true) => "The options are the same.",
            (true, false) => "",
        };
        let text = |value: &Value| match value {
            Value::Null => "(default)".to_owned(),
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        let mut table = TextTable::new("Options that changed", note, &["option", "old", "new"], 3);
        table.rows.extend(
            self.options.iter().map(|it| vec![it.key.clone(), text(&it.old), text(&it.new)]),
        );
        table
    }

    fn counts_table(&self, is_shown: impl Fn(&str) -> bool) -> TextTable {
        let shown = Vec::from_iter(self.counts.iter().filter(|it| is_shown(&it.key)));
        let [compared, changed, hidden] =
            [self.counts_compared, self.counts.len(), self.counts.len() - shown.len()]
                .map(|count| Figure::Count(count as u64));
        let mut note = format!("Of the {compared} counts that both files have, {changed} changed.");
        if shown.len() < self.counts.len() {
            note += &format!(" --all lists {hidden} more.");
        }
        let names = self.name_headings();
        let headings = [names, &["count", "old", "new", "change", "relative"]].concat();
        let mut table = TextTable::new("Counts that changed", &note, &headings, names.len() + 1);
        for &CountChange { ref name, ref key, old, new } in shown {
            let (change, sign) = (new.saturating_sub(old), if new > old { "+" } else { "" });
            let relative = match old {
                1.. if key != "status" => format!("{:+.1}%", 100.0 * change as f64 / old as f64),
                _ => Figure::Absent.to_string(),
            };
            let [old, new, change] = [old, new, change].map(|it| Figure::Change(it).to_string());
            let figures = [key.clone(), old, new, format!("{sign}{change}"), relative];
            table.rows.push(name.cells().chain(figures).collect());
        }
        table
    }

    fn rows_table(&self) -> Option<TextTable> {
        let headings = [self.name_headings(), &["only in"]].concat();
        let mut table =
            TextTable::new("Rows that only one file has", "", &headings, headings.len());
        for (side, names) in [("old", &self.only_in_old), ("new", &self.only_in_new)] {
            table.rows.extend(names.iter().map(|it| it.cells().chain([side.into()]).collect()));
        }
        (!table.rows.is_empty()).then_some(table)
    }

    fn name_headings(&self) -> &'static [&'static str] {
        if self.kind == Kind::Suite { &["program", "row"] } else { &["row"] }
    }

    /// One object, whose keys the command line's manual lists.
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    /// One line for each change.
    pub fn to_csv(&self) -> String {
        let record = |kind: &str, change: Value| {
            // An argument may hold a space, so a list stays a JSON list.
            let cell = |(key, value): (String, Value)| match value {
                Value::Array(_) => (key, value.to_string().into()),
                _ => (key, value),
            };
            flatten(change).into_iter().map(cell).chain([("kind".into(), kind.into())]).collect()
        };
        let records = (self.options.iter().map(|it| record("option", json!(it))))
            .chain(self.counts.iter().map(|it| record("count", json!(it))))
            .chain(self.only_in_old.iter().map(|it| record("only_in_old", json!(it))))
            .chain(self.only_in_new.iter().map(|it| record("only_in_new", json!(it))));
        to_csv(&["kind program row key old new"], &Vec::from_iter(records))
    }
}

impl RowName {
    fn cells(&self) -> impl Iterator<Item = String> {
        self.program.clone().into_iter().chain([self.row.clone()])
    }
}
