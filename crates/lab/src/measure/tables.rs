//! Results as tables for people.

use aliasc_machine::LoadKind;

use super::{Causes, ResultRow, Results, Scope, Section, machine_tables};
use crate::Figure::{self, Absent, Count};
use crate::Table;
use crate::table::grouped;

impl Results {
    /// The short table, and then those of each section that was asked for.
    pub fn tables(&self) -> Vec<Table> {
        let mut tables = vec![self.summary()];
        for section in Section::ALL.iter().filter(|section| self.sections.contains(section)) {
            match section {
                Section::Static => tables.extend([self.pairs(), self.precision(), self.code()]),
                Section::Dynamic => tables.extend([self.kinds(), self.time()]),
                Section::Limit => tables.extend(Scope::ALL.map(|scope| self.limit(scope))),
                Section::Causes => tables.extend(Scope::ALL.map(|scope| self.causes(scope))),
                Section::Inlining => tables.push(self.inlining()),
                Section::Worlds => tables.push(self.worlds()),
            }
        }
        tables.extend(machine_tables::of_program(&self.machine));
        tables
    }

    /// Gives a table one line for each row of which `figures` has something to say.
    fn fill(&self, table: Table, figures: impl Fn(&ResultRow) -> Option<Vec<Figure>>) -> Table {
        let line = |row: &ResultRow| Some((row.full_label(), figures(row)?));
        Table { rows: self.rows.iter().filter_map(line).collect(), ..table }
    }

    fn summary(&self) -> Table {
        let mut note =
            "Heap loads are those of objects and arrays in the program's own source. Data \
            loads add those of globals and the library, and total loads those of the stack and \
            method tables. Shares are of the loads of -O0. Every analysis includes modref, which \
            only knows what calls store, so its own gain is the heap loads that it removes over \
            modref at the same level. (+x) marks a row that also includes x."
                .to_owned();
        if !self.rows.iter().all(ResultRow::is_build) {
            note += " ideal answers every alias question afresh for each execution. It is a \
                     limit, and no program, so it has only loads.";
        }
        let headings = [
            "build",
            "heap loads",
            "removed",
            "over modref",
            "data loads",
            "removed",
            "total loads",
            "instructions",
        ];
        self.fill(Table::new("Loads executed", &note, &headings), |row| {
            Some(vec![
                Count(row.heap_loads),
                self.removed(row, Scope::Heap),
                self.gain_over_modref(row, Scope::Heap),
                Count(row.data_loads),
                self.removed(row, Scope::Data),
                Count(row.total_loads),
                row.instructions.map_or(Absent, Count),
            ])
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

    fn precision(&self) -> Table {
        let table = Table::new(
            "Points-to sets and calls",
            "Of the program's own source, with contexts merged. A set is the objects that a \
             reference may touch. A dash marks what an analysis cannot count.",
            &["build", "mean set size", "call edges", "polymorphic calls", "casts that may fail"],
        );
        self.fill(table, |row| {
            let it = row.precision?;
            let counts = [it.call_edges, it.polymorphic_calls, it.may_fail_casts];
            let size = it.mean_set_size.map_or(Absent, Figure::Share);
            Some([size].into_iter().chain(counts.map(|it| it.map_or(Absent, Count))).collect())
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
            Some(vec![Count(removed), Count(hoisted), Count(row.code_bytes?)])
        })
    }

    fn kinds(&self) -> Table {
        let names = LoadKind::ALL.iter().map(|kind| kind.name());
        let headings = Vec::from_iter(["build"].into_iter().chain(names));
        let table = Table::new("Loads by kind", "The first five kinds are heap loads.", &headings);
        self.fill(Table { charted: 0..LoadKind::ALL.len(), ..table }, |row| {
            Some(LoadKind::ALL.iter().map(|&kind| Count(row.loads[kind])).collect())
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
            let parts = [row.instructions?, cycles.load_use_stalls, cycles.miss_stalls];
            let saved = Figure::saving(self.baseline().cycles?.total, cycles.total);
            Some(parts.map(Count).into_iter().chain([Count(cycles.total), saved]).collect())
        })
    }

    fn limit(&self, scope: Scope) -> Table {
        let name = scope.name();
        let (note, extra) = match scope {
            Scope::Heap => (
                "A load is redundant when the last load of its address, in the same activation, \
                 got the same value. Inlining widens activations, so -O2 has more to find. The gap \
                 is the loads that ideal would also remove, and the last column is those that \
                 observed would. Both, like the share, are of the heap loads of -O0.",
                &["to observed"][..],
            ),
            Scope::Data => ("The same, with the loads of globals and of the library.", &[][..]),
        };
        let headings = [&["build", "redundant", "share", "removed", "gap"], extra].concat();
        self.fill(Table::new(&format!("Redundant {name} loads"), note, &headings), |row| {
            let redundant = scope.count(&row.redundant?);
            let mut figures = vec![
                Count(redundant),
                Figure::share(redundant, scope.count(&self.baseline().loads)),
                self.redundancy_removed(row, scope),
                self.gap(row, scope),
            ];
            figures.extend((scope == Scope::Heap).then(|| self.distance_to_observed(row)));
            Some(figures)
        })
    }

    /// How many more heap loads a row leaves than `observed` does, as a share of those of `-O0`.
    pub fn distance_to_observed(&self, row: &ResultRow) -> Figure {
        self.difference(Some(row.heap_loads), row.observed_heap_loads, Scope::Heap)
    }

    fn causes(&self, scope: Scope) -> Table {
        let headings = Vec::from_iter(["build"].into_iter().chain(Causes::NAMES));
        let (title, note) = match scope {
            Scope::Heap => (
                "Why redundant loads are left",
                "Of the heap loads. Encapsulation: an implied load of a length or a type. \
                 Conditional: known on only some paths. Breakup: loaded before through another \
                 expression. Alias failure: ideal removes it. Rest: the same only by chance.",
            ),
            Scope::Data => (
                "Why redundant data loads are left",
                "The same, with the loads of globals and of the library.",
            ),
        };
        self.fill(Table { charted: 0..5, ..Table::new(title, note, &headings) }, |row| {
            Some(row.causes_of(scope)?.counts().map(Count).to_vec())
        })
    }

    fn inlining(&self) -> Table {
        let table = Table::new(
            "Method resolution and inlining",
            "The passes of -O1 with every analysis, with and without load elimination and those \
             two passes of -O2. Shares are against the first row.",
            &["passes", "heap loads", "removed", "cycles", "saved"],
        );
        let line = |row: &ResultRow| {
            let (neither, loads) = (&self.inlining[0], row.heap_loads);
            let removed = Figure::saving(neither.heap_loads, loads);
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
        let line = |[closed, open]: &[ResultRow; 2]| {
            let loads = closed.heap_loads;
            let more = Figure::Change(open.heap_loads as i64 - loads as i64);
            let cycles = [Count(closed.cycles?.total), Count(open.cycles?.total)];
            Some((closed.full_label(), [[Count(loads), more], cycles].concat()))
        };
        let rows = self.worlds.as_chunks().0.iter().filter_map(line).collect();
        Table { rows, charted: 0..2, ..table }
    }
}
