//! A measurement as tables for people.

use aliasc_machine::LoadKind;

use super::{Causes, Measurement, Row, Section};
use crate::Figure::{self, Count};
use crate::Table;
use crate::table::grouped;

impl Measurement {
    /// The short table, and then those of each section that was asked for.
    pub fn tables(&self) -> Vec<Table> {
        let mut tables = vec![self.summary()];
        for section in Section::ALL.iter().filter(|section| self.sections.contains(section)) {
            match section {
                Section::Static => tables.extend([self.pairs(), self.code()]),
                Section::Dynamic => tables.extend([self.kinds(), self.time()]),
                Section::Limit => tables.push(self.limit()),
                Section::Causes => tables.push(self.causes()),
                Section::Inlining => tables.push(self.inlining()),
                Section::Worlds => tables.push(self.worlds()),
            }
        }
        tables
    }

    /// The row of `-O0`.
    pub fn baseline(&self) -> &Row {
        &self.rows[0]
    }

    /// Gives a table one line for each row of which `figures` has something to say.
    fn fill(&self, table: Table, figures: impl Fn(&Row) -> Option<Vec<Figure>>) -> Table {
        let line = |row: &Row| Some((row.label.clone(), figures(row)?));
        Table { rows: self.rows.iter().filter_map(line).collect(), ..table }
    }

    fn summary(&self) -> Table {
        let table = Table::new(
            "Loads executed",
            "Removed is the share of the heap loads of -O0 that are gone. Total loads add those \
             of globals, the stack, method tables and the library.",
            &["build", "heap loads", "removed", "total loads", "instructions"],
        );
        self.fill(table, |Row { stats, .. }| {
            let removed = Figure::saving(self.baseline().stats.heap_loads, stats.heap_loads);
            let (heap, total) = (Count(stats.heap_loads), Count(stats.total_loads));
            Some(vec![heap, removed, total, Count(stats.instructions)])
        })
    }

    fn pairs(&self) -> Table {
        let table = Table::new(
            "Alias pairs",
            "Pairs of the source's heap references that may alias: local ones within a \
             procedure, and global ones anywhere.",
            &["build", "references", "local pairs", "global pairs", "analysis time"],
        );
        self.fill(Table { charted: 2..3, ..table }, |row| {
            let it = row.statics?;
            let time = Figure::Milliseconds(it.analysis_ms);
            Some(vec![Count(it.references), Count(it.local_pairs), Count(it.global_pairs), time])
        })
    }

    fn code(&self) -> Table {
        let table = Table::new(
            "Loads removed from the code",
            "Each heap load of the source counts once, however often it runs.",
            &["build", "removed", "hoisted", "code bytes"],
        );
        self.fill(Table { charted: 0..2, ..table }, |row| {
            let (removed, hoisted) =
                row.statics.map_or((0, 0), |it| (it.loads_removed, it.loads_hoisted));
            Some(vec![Count(removed), Count(hoisted), Count(row.stats.code_bytes)])
        })
    }

    fn kinds(&self) -> Table {
        let names = LoadKind::ALL.iter().map(|kind| kind.name());
        let headings = Vec::from_iter(["build"].into_iter().chain(names));
        let table = Table::new("Loads by kind", "The first five kinds are heap loads.", &headings);
        self.fill(Table { charted: 0..LoadKind::ALL.len(), ..table }, |row| {
            Some(LoadKind::ALL.iter().map(|&kind| Count(row.stats.loads[kind])).collect())
        })
    }

    fn time(&self) -> Table {
        let model = self.cycle_model.unwrap_or_default();
        let note = format!(
            "One instruction a cycle, in order. The next instruction waits {} cycles for a loaded \
             value, and {} for a miss in a {}-way cache of {} bytes. Saved is against -O0.",
            model.load_use_delay,
            model.miss_penalty,
            model.ways,
            grouped(model.cache_bytes.into()),
        );
        let headings = ["build", "instructions", "load-use", "miss stalls", "cycles", "saved"];
        let table = Table::new("Simulated cycles", &note, &headings);
        self.fill(Table { charted: 0..3, ..table }, |row| {
            let cycles = row.cycles?;
            let parts = [row.stats.instructions, cycles.load_use_stalls, cycles.miss_stalls];
            let saved = Figure::saving(self.baseline().cycles?.total, cycles.total);
            Some(parts.map(Count).into_iter().chain([Count(cycles.total), saved]).collect())
        })
    }

    fn limit(&self) -> Table {
        let table = Table::new(
            "Redundant heap loads",
            "A load is redundant when the last load of its address, in the same activation, got \
             the same value. Inlining widens activations, so -O2 has more to find. The gap is the \
             heap loads that a perfect analysis, observed, would also remove. Both it and the \
             share are of the heap loads of -O0.",
            &["build", "redundant", "share", "removed", "gap"],
        );
        self.fill(table, |row| {
            let redundant = row.redundant?.heap();
            let share = Figure::share(redundant, self.baseline().stats.heap_loads);
            Some(vec![Count(redundant), share, self.redundancy_removed(row), self.gap(row)])
        })
    }

    /// The share of the redundant heap loads of `-O0` that a row at `-O1` no longer has.
    pub fn redundancy_removed(&self, row: &Row) -> Figure {
        match (self.baseline().redundant, row.redundant) {
            (Some(all), Some(left)) if row.level == "O1" => Figure::saving(all.heap(), left.heap()),
            _ => Figure::Absent,
        }
    }

    /// How many more heap loads a row leaves than `observed` does, as a share of those of `-O0`.
    pub fn gap(&self, row: &Row) -> Figure {
        let share = |loads| Figure::share(loads, self.baseline().stats.heap_loads).value();
        let shares = share(row.stats.heap_loads).zip(row.observed_heap_loads.and_then(share));
        shares.map_or(Figure::Absent, |(ours, perfect)| Figure::Share(ours - perfect))
    }

    fn causes(&self) -> Table {
        let headings = Vec::from_iter(["build"].into_iter().chain(Causes::NAMES));
        let table = Table::new(
            "Why redundant loads are left",
            "Encapsulation: an implied load of a length or a type. Conditional: known on only some \
             paths. Breakup: loaded before through another expression. Alias failure: a perfect \
             analysis removes it. Rest: the same only by chance.",
            &headings,
        );
        self.fill(Table { charted: 0..5, ..table }, |row| {
            Some(row.causes?.counts().map(Count).to_vec())
        })
    }

    fn inlining(&self) -> Table {
        let table = Table::new(
            "Method resolution and inlining",
            "The passes of -O1 with every analysis, with and without load elimination and those \
             two passes of -O2. Shares are against the first row.",
            &["passes", "heap loads", "removed", "cycles", "saved"],
        );
        let line = |row: &Row| {
            let (neither, loads) = (&self.inlining[0], row.stats.heap_loads);
            let removed = Figure::saving(neither.stats.heap_loads, loads);
            let saved = Figure::saving(neither.cycles?.total, row.cycles?.total);
            Some((row.label.clone(), vec![Count(loads), removed, Count(row.cycles?.total), saved]))
        };
        Table { rows: self.inlining.iter().filter_map(line).collect(), ..table }
    }

    fn worlds(&self) -> Table {
        let table = Table::new(
            "Closed and open world",
            "In an open world, the analyses allow for code that they cannot see. The first two \
             columns are heap loads.",
            &["build", "closed", "more if open", "cycles, closed", "cycles, open"],
        );
        let line = |[closed, open]: &[Row; 2]| {
            let loads = closed.stats.heap_loads;
            let more = Figure::Change(open.stats.heap_loads as i64 - loads as i64);
            let cycles = [Count(closed.cycles?.total), Count(open.cycles?.total)];
            Some((closed.label.clone(), [[Count(loads), more], cycles].concat()))
        };
        let rows = self.worlds.as_chunks().0.iter().filter_map(line).collect();
        Table { rows, charted: 0..2, ..table }
    }
}
