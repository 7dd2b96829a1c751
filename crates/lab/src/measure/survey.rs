//! The measurements of several programs, side by side.

use serde::Serialize;

use super::{Measurement, Row, Section};
use crate::formats::{to_csv, to_json};
use crate::{Figure, Table};

/// Programs that were all measured by one plan.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Survey {
    programs: Vec<MeasuredProgram>,
}

#[derive(Clone, Debug, Serialize)]
struct MeasuredProgram {
    program: String,
    #[serde(flatten)]
    measurement: Measurement,
}

impl Survey {
    /// Adds a program after the others.
    pub fn add(&mut self, name: &str, measurement: Measurement) {
        self.programs.push(MeasuredProgram { program: name.into(), measurement });
    }

    /// Each program's name and measurement.
    pub fn programs(&self) -> impl Iterator<Item = (&str, &Measurement)> {
        self.programs.iter().map(|it| (it.program.as_str(), &it.measurement))
    }

    /// A line for each program and one of means, with a column for each of `rows`.
    fn compare(
        &self,
        title: &str,
        note: &str,
        rows: impl Fn(&Measurement) -> Vec<&Row>,
        share: impl Fn(&Measurement, &Row) -> Figure,
    ) -> Table {
        let columns = self.programs.first().map(|it| rows(&it.measurement)).unwrap_or_default();
        let labels = columns.iter().map(|row| row.label.trim_start_matches("-O1 "));
        let mut table =
            Table::new(title, note, &Vec::from_iter(["program"].into_iter().chain(labels)));
        for MeasuredProgram { program, measurement } in &self.programs {
            let figures = rows(measurement).into_iter().map(|row| share(measurement, row));
            table.rows.push((program.clone(), figures.collect()));
        }
        table.with_means()
    }

    /// The share of heap loads removed, and the headline of each section that was asked for.
    pub fn tables(&self) -> Vec<Table> {
        let mut tables = vec![self.compare(
            "Heap loads removed",
            "Shares of the heap loads of -O0. A column is at -O1 unless it says otherwise, and \
             means are arithmetic.",
            optimised,
            |all, row| Figure::saving(all.baseline().stats.heap_loads, row.stats.heap_loads),
        )];
        tables.push(self.compare("Total loads removed", "", optimised, |all, row| {
            Figure::saving(all.baseline().stats.total_loads, row.stats.total_loads)
        }));
        let sections = self.programs.first().map_or(&[][..], |it| &it.measurement.sections);
        let asked = Section::ALL.into_iter().filter(|section| sections.contains(section));
        tables.extend(asked.flat_map(|section| self.section(section)));
        tables
    }

    /// The headline of one section.
    pub fn section(&self, section: Section) -> Vec<Table> {
        let table = |title: &str, note: &str, share: fn(&Measurement, &Row) -> Option<Figure>| {
            let rows: fn(&Measurement) -> Vec<&Row> = match section {
                Section::Inlining => |all| all.inlining[1..].iter().collect(),
                Section::Worlds => |all| all.worlds.iter().skip(1).step_by(2).collect(),
                _ => optimised,
            };
            self.compare(title, note, rows, |all, row| share(all, row).unwrap_or(Figure::Absent))
        };
        match section {
            Section::Static => vec![table(
                "Global alias pairs",
                "Shares of all the pairs of heap references.",
                |_, row| {
                    let references = row.statics?.references;
                    let all_pairs = references * references.saturating_sub(1) / 2;
                    Some(Figure::share(row.statics?.global_pairs, all_pairs))
                },
            )],
            Section::Dynamic => vec![table("Cycles saved", "Against -O0.", |all, row| {
                Some(Figure::saving(all.baseline().cycles?.total, row.cycles?.total))
            })],
            Section::Limit => vec![
                table("Redundant heap loads removed", "", |all, row| {
                    Some(all.redundancy_removed(row))
                }),
                table(
                    "Gap to a perfect analysis",
                    "Shares of the heap loads of -O0.",
                    |all, row| Some(all.gap(row)),
                ),
            ],
            Section::Causes => vec![table(
                "Alias failures",
                "Shares of the redundant heap loads that are left.",
                |_, row| Some(Figure::share(row.causes?.alias_failure, row.redundant?.heap())),
            )],
            Section::Inlining => vec![table(
                "Cycles saved by load elimination, and by method resolution and inlining",
                "Against the other passes of -O1.",
                |all, row| Some(Figure::saving(all.inlining[0].cycles?.total, row.cycles?.total)),
            )],
            Section::Worlds => {
                vec![table("Heap loads removed in an open world", "", |all, row| {
                    Some(Figure::saving(all.baseline().stats.heap_loads, row.stats.heap_loads))
                })]
            }
        }
    }

    /// Each program's measurement, and the mean share of heap loads that each row removes.
    pub fn to_json(&self) -> String {
        let mean = |(index, row): (usize, &Row)| {
            let removed = |MeasuredProgram { measurement: all, .. }: &MeasuredProgram| {
                Figure::saving(all.baseline().stats.heap_loads, all.rows[index].stats.heap_loads)
            };
            let removed = Figure::mean(self.programs.iter().map(removed)).value();
            serde_json::json!({ "level": row.level, "alias": row.alias, "heap_loads_removed": removed })
        };
        let rows = self.programs.iter().take(1).flat_map(|first| &first.measurement.rows);
        let means = Vec::from_iter(rows.enumerate().map(mean));
        to_json(&serde_json::json!({ "programs": self.programs, "means": means }))
    }

    /// Each program's CSV, with its name in a first column.
    pub fn to_csv(&self) -> String {
        let mut records = Vec::new();
        for MeasuredProgram { program, measurement } in &self.programs {
            for mut record in measurement.records() {
                record.insert(0, ("program".into(), program.as_str().into()));
                records.push(record);
            }
        }
        to_csv(&records)
    }
}

fn optimised(measurement: &Measurement) -> Vec<&Row> {
    measurement.rows[1..].iter().collect()
}
