//! The results of several programs, side by side.

use serde::Serialize;
use serde_json::json;

use super::records::COLUMNS;
use super::{Measurement, ResultRow, Results, Scope, Section, machine_tables};
use crate::formats::{to_csv, to_json};
use crate::{Figure, Settings, Table};

/// Programs that were all measured by one plan.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Survey {
    #[serde(skip_serializing_if = "Option::is_none")]
    options: Option<Settings>,
    programs: Vec<MeasuredProgram>,
}

#[derive(Clone, Debug, Serialize)]
struct MeasuredProgram {
    program: String,
    #[serde(flatten)]
    results: Results,
    /// The same results, for [`Survey::programs`].
    #[serde(skip)]
    measurement: Measurement,
}

/// Chooses the rows of a program that are a table's columns.
type Columns = fn(&Results) -> Vec<&ResultRow>;

impl Survey {
    /// A survey of no programs yet, which records the settings that they all share.
    pub fn new(options: Settings) -> Self {
        Self { options: Some(options), programs: Vec::new() }
    }

    /// Adds a program after the others.
    pub fn push(&mut self, name: &str, results: Results) {
        let measurement = Measurement::from(&results);
        self.programs.push(MeasuredProgram { program: name.into(), results, measurement });
    }

    /// [`Self::push`], for a [`Measurement`].
    pub fn add(&mut self, name: &str, measurement: Measurement) {
        self.push(name, Results::from(&measurement));
    }

    /// Each program's name and results.
    pub fn results(&self) -> impl Iterator<Item = (&str, &Results)> {
        self.programs.iter().map(|it| (it.program.as_str(), &it.results))
    }

    /// [`Self::results`], each as a [`Measurement`].
    pub fn programs(&self) -> impl Iterator<Item = (&str, &Measurement)> {
        self.programs.iter().map(|it| (it.program.as_str(), &it.measurement))
    }

    /// A line for each program and one of means, with a column for each of `rows`.
    fn compare(
        &self,
        [title, note]: [&str; 2],
        rows: Columns,
        share: impl Fn(&Results, &ResultRow) -> Option<Figure>,
    ) -> Table {
        let columns = self.programs.first().map(|it| rows(&it.results)).unwrap_or_default();
        let labels = columns.iter().map(|row| row.label.trim_start_matches("-O1 "));
        let mut table =
            Table::new(title, note, &Vec::from_iter(["program"].into_iter().chain(labels)));
        for (program, all) in self.results() {
            let figures =
                rows(all).into_iter().map(|row| share(all, row).unwrap_or(Figure::Absent));
            table.rows.push((program.into(), figures.collect()));
        }
        table.with_means()
    }

    /// The shares of heap loads and of total loads removed, each row's gain over `modref`, the share
    /// of data loads removed, and then the headline of each section that was asked for.
    pub fn tables(&self) -> Vec<Table> {
        let heap = format!(
            "Shares of the heap loads of -O0. A column is at -O1 unless it says otherwise, and \
             means are arithmetic.{}",
            self.inclusions()
        );
        let gain = "How many fewer heap loads each row executes than modref does at the same \
                    level, as a share of those of -O0. Every analysis includes modref.";
        let data = "Data loads are the heap loads, and those of globals and of the library.";
        let mut tables = vec![
            self.compare(["Heap loads removed", &heap], optimised, |all, row| {
                Some(all.removed(row, Scope::Heap))
            }),
            self.compare(["Total loads removed", ""], optimised, |all, row| {
                Some(Figure::saving(all.baseline().total_loads, row.total_loads))
            }),
            self.compare(["Gain over modref", gain], optimised, |all, row| {
                Some(all.gain_over_modref(row, Scope::Heap))
            }),
            self.compare(["Data loads removed", data], optimised, |all, row| {
                Some(all.removed(row, Scope::Data))
            }),
        ];
        let sections = self.programs.first().map_or(&[][..], |it| &it.results.sections);
        let asked = Section::ALL.into_iter().filter(|section| sections.contains(section));
        tables.extend(asked.flat_map(|section| self.section(section)));
        let machine = Vec::from_iter(self.results().map(|(_, all)| &all.machine[..]));
        tables.extend(machine_tables::of_programs(&machine));
        tables
    }

    /// A sentence for each row that includes another, besides `modref`.
    fn inclusions(&self) -> String {
        let rows = self.programs.iter().take(1).flat_map(|first| &first.results.rows);
        let sentence = |row: &ResultRow| {
            Some(format!(" The column {} includes {}.", row.name(), row.strongest_included()?))
        };
        rows.filter_map(sentence).collect()
    }

    /// The headline of one section.
    pub fn section(&self, section: Section) -> Vec<Table> {
        let cycles_saved = |before: &ResultRow, after: &ResultRow| {
            Some(Figure::saving(before.cycles?.total, after.cycles?.total))
        };
        match section {
            Section::Static => {
                let words = ["Global alias pairs", "Shares of all the pairs of heap references."];
                vec![self.compare(words, builds, |_, row| {
                    let references = row.statics?.references;
                    let all_pairs = references * references.saturating_sub(1) / 2;
                    Some(Figure::share(row.statics?.global_pairs, all_pairs))
                })]
            }
            Section::Dynamic => {
                let words = ["Cycles saved", "Against -O0."];
                vec![self.compare(words, builds, |all, row| cycles_saved(all.baseline(), row))]
            }
            Section::Limit => Scope::ALL.into_iter().flat_map(|it| self.limit(it)).collect(),
            Section::Causes => Scope::ALL.map(|scope| self.alias_failures(scope)).into(),
            Section::Inlining => vec![self.compare(
                [
                    "Cycles saved by load elimination, and by method resolution and inlining",
                    "Against the other passes of -O1.",
                ],
                |all| all.inlining.iter().skip(1).collect(),
                |all, row| cycles_saved(&all.inlining[0], row),
            )],
            Section::Worlds => vec![self.compare(
                ["Heap loads removed in an open world", ""],
                |all| all.worlds.iter().skip(1).step_by(2).collect(),
                |_, row| row.heap_loads_removed.map(Figure::Share),
            )],
        }
    }

    fn limit(&self, scope: Scope) -> [Table; 2] {
        let name = scope.name();
        let removed = format!("Redundant {name} loads removed");
        let gap = format!("Gap to ideal, in {name} loads");
        let shares = format!("Shares of the {name} loads of -O0.");
        [
            self.compare([&removed, ""], builds, |all, row| {
                Some(all.redundancy_removed(row, scope))
            }),
            self.compare([&gap, &shares], builds, |all, row| Some(all.gap(row, scope))),
        ]
    }

    fn alias_failures(&self, scope: Scope) -> Table {
        let title = format!("Alias failures, in {} loads", scope.name());
        let note = format!("Shares of the redundant {} loads that are left.", scope.name());
        self.compare([&title, &note], builds, |_, row| {
            Some(Figure::share(row.causes_of(scope)?.alias_failure, scope.count(&row.redundant?)))
        })
    }

    /// The mean share of loads that the row with this index removes.
    pub(crate) fn mean_removed(&self, row: usize, scope: Scope) -> Option<f64> {
        Figure::mean(self.results().map(|(_, all)| all.removed(&all.rows[row], scope))).value()
    }

    /// Each program's results, and the mean shares of loads that each row removes.
    pub fn to_json(&self) -> String {
        let mean = |(index, row): (usize, &ResultRow)| {
            json!({
                "label": row.label,
                "level": row.level,
                "alias": row.alias,
                "heap_loads_removed": self.mean_removed(index, Scope::Heap),
                "data_loads_removed": self.mean_removed(index, Scope::Data),
            })
        };
        let rows = self.programs.iter().take(1).flat_map(|first| &first.results.rows);
        let mut object = json!(self);
        object["means"] = rows.enumerate().map(mean).collect();
        to_json(&object)
    }

    /// Each program's CSV, with its name in a first column.
    pub fn to_csv(&self) -> String {
        let mut records = Vec::new();
        for (program, results) in self.results() {
            for mut record in results.records() {
                record.push(("program".into(), program.into()));
                records.push(record);
            }
        }
        to_csv(&[&["program"], &COLUMNS[..]].concat(), &records)
    }
}

fn optimised(results: &Results) -> Vec<&ResultRow> {
    results.rows[1..].iter().collect()
}

/// The optimised rows but `ideal`.
fn builds(results: &Results) -> Vec<&ResultRow> {
    results.rows[1..].iter().filter(|row| row.is_build()).collect()
}
