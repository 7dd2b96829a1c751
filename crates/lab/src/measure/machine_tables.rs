//! The mod-k paper's experiment as tables for people.

use super::MachineRow;
use crate::Figure::{self, Change, Count, Milliseconds};
use crate::Table;

impl MachineRow {
    /// The share of its alias queries that were answered "no".
    pub fn answered_no(&self) -> Figure {
        Figure::share(self.queries_answered_no, self.queries)
    }

    /// The share of its executed instructions that only add a constant to an address.
    pub fn displacement_share(&self) -> Figure {
        Figure::share(self.displacements, self.counts()[2])
    }

    /// Its code bytes, total loads, instructions and cycles.
    pub fn counts(&self) -> [u64; 4] {
        let row = &self.row;
        let cycles = row.cycles.map(|cycles| cycles.total);
        [row.code_bytes, Some(row.total_loads), row.instructions, cycles].map(|it| it.unwrap_or(0))
    }
}

const MIDDLE_END: &str =
    "The middle end is at -O2 with fieldtypedecl in every row, and only --machine-alias varies.";
const OFFSET_ADDS: &str = "Offset adds are the executed instructions that only add a constant to \
    an address, which is what the missing displacement costs.";

/// Those of one program: every row, and then `modk` against k.
pub(super) fn of_program(rows: &[MachineRow]) -> Vec<Table> {
    let Some(none) = rows.first() else { return Vec::new() };
    let note = format!(
        "{MIDDLE_END} Loads are of every kind. Answered no is a share of the back end's alias \
         queries. Added time is against none, with which the whole compilation \
         takes {}. {OFFSET_ADDS}",
        Milliseconds(none.compile_ms),
    );
    let headings = [
        "test",
        "code bytes",
        "loads",
        "instructions",
        "cycles",
        "answered no",
        "added time",
        "offset adds",
    ];
    let mut all = Table::new("Alias tests on machine code", &note, &headings);
    let mut by_k = Table::new(
        "Mod-k on machine code, against k",
        "The share of the queries that residues answer, and what that saves against none.",
        &["modulus", "answered no", "code bytes", "loads", "instructions", "cycles"],
    );
    all.charted = 4..5;
    for it in rows {
        // Adding zero turns a negative zero into a plain one.
        let added = Milliseconds((100.0 * it.added_compile_ms).round() / 100.0 + 0.0);
        let more = [it.answered_no(), added, it.displacement_share()];
        all.rows
            .push((it.row.label.clone(), it.counts().map(Count).into_iter().chain(more).collect()));
        if it.machine_alias == "modk" {
            let pairs = none.counts().into_iter().zip(it.counts());
            let saved = pairs.map(|(before, after)| Change(before as i64 - after as i64));
            let figures = [it.answered_no()].into_iter().chain(saved).collect();
            by_k.rows.push((format!("k = {}", it.mod_k), figures));
        }
    }
    vec![all, by_k]
}

/// The means over several programs, each of which has the same rows.
pub(super) fn of_programs(programs: &[&[MachineRow]]) -> Option<Table> {
    let note = format!(
        "{MIDDLE_END} The first four columns are what each test saves against none. Answered no \
         is a share of the alias queries. Added time is a share of the whole \
         compilation. {OFFSET_ADDS} Means are arithmetic."
    );
    let headings = [
        "test",
        "code",
        "loads",
        "instructions",
        "cycles",
        "answered no",
        "added time",
        "offset adds",
    ];
    let mut table = Table::new("Alias tests on machine code, in the mean", &note, &headings);
    let all_have_rows = programs.iter().all(|rows| !rows.is_empty());
    for (index, first) in programs.first().filter(|_| all_have_rows)?.iter().enumerate() {
        let figures = |rows: &&[MachineRow]| {
            let (none, it) = (&rows[0], &rows[index]);
            let saved = none.counts().into_iter().zip(it.counts());
            let time = Figure::Share(it.added_compile_ms / it.compile_ms);
            (saved.map(|(before, after)| Figure::saving(before, after)))
                .chain([it.answered_no(), time, it.displacement_share()])
                .collect()
        };
        let each: Vec<Vec<Figure>> = programs.iter().map(figures).collect();
        let mean = |column: usize| Figure::mean(each.iter().map(|figures| figures[column]));
        table.rows.push((first.row.label.clone(), (0..headings.len() - 1).map(mean).collect()));
    }
    Some(table)
}
