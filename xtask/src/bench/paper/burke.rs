//! The results page's part on Burke, Carini, Choi and Hind: flow-insensitive against flow-sensitive.

use aliasc_lab::{Build, Error, Figure, Plan, ResultRow, Scope, Section, Study, Table};
use anyhow::Result;

/// Each column's heading, its analysis, and whether that has kill information.
const COLUMNS: [(&str, &str, bool); 6] = [
    ("steensgaard", "steensgaard", true),
    ("burke --no-kill", "burke", false),
    ("burke", "burke", true),
    ("flow", "flow", true),
    ("pointsto", "pointsto", true),
    ("objects", "objects", true),
];
const NO_KILL: usize = 1;
const BURKE: usize = 2;
const FLOW: usize = 3;

/// One program's row under each of [`COLUMNS`].
pub struct Comparison {
    program: String,
    /// They stop short at an analysis that gave up.
    rows: Vec<ResultRow>,
}

impl Comparison {
    pub fn measure(program: &str, study: &Study) -> Result<Self> {
        let mut rows = Vec::new();
        for (_, analysis, kill) in COLUMNS {
            let mut base = Build::default();
            base.options.alias.kill = kill;
            let mut plan = Plan::new(&base, None, &[analysis.parse()?]);
            plan.sections = vec![Section::Static];
            match study.results(&plan, &()) {
                Err(Error::OverBudget(_)) => break,
                results => rows.push(results?.rows.remove(1)),
            }
        }
        Ok(Self { program: program.into(), rows })
    }
}

fn pairs(row: &ResultRow) -> u64 {
    row.statics.map_or(0, |it| it.global_pairs)
}

fn milliseconds(row: &ResultRow) -> f64 {
    row.statics.map_or(0.0, |it| it.analysis_ms)
}

pub fn section(all: &[Comparison]) -> String {
    let (programs, unfinished): (Vec<_>, Vec<_>) =
        all.iter().partition(|it| it.rows.len() == COLUMNS.len());
    let left_out = String::from_iter(unfinished.iter().map(|it| {
        let (program, analysis) = (&it.program, COLUMNS[it.rows.len()].0);
        format!("- {program} is left out, since `{analysis}` runs out of its budget there.\n")
    }));
    let table = |figure: &dyn Fn(&ResultRow) -> Figure| {
        let mut table = Table::new("", "", &[&["program"][..], &COLUMNS.map(|it| it.0)].concat());
        let line = |it: &Comparison| (it.program.clone(), it.rows.iter().map(figure).collect());
        table.rows.extend(programs.iter().copied().map(line));
        table.with_means().to_markdown()
    };
    format!(
        "\n## Flow-insensitive against flow-sensitive\n\n\
         Burke, Carini, Choi and Hind expect their flow-insensitive analysis to come close to a \
         flow-sensitive one in precision, and leave measuring that to later work. Here `burke` is \
         their algorithm, with and without kill information, and `flow` is the flow-sensitive \
         baseline. [The other three](alias/points-to.md) are there for comparison.\n\n\
         - {}\n- {}\n{left_out}\n\
         The pairs of heap references that may alias anywhere in the program:\n\n{}\n\
         The share of the heap loads of -O0 that are removed at -O1:\n\n{}\n\
         The wall time to build each analysis, with its call graph and mod-ref summaries. Each is \
         one run, so small differences are noise.\n\n{}",
        verdict(&programs, "Kill information", NO_KILL, BURKE),
        verdict(&programs, "Going from `burke` to `flow`", BURKE, FLOW),
        table(&|row| Figure::Count(pairs(row))),
        table(&|row| row.heap_loads_removed.map_or(Figure::Absent, Figure::Share)),
        table(&|row| Figure::Milliseconds(milliseconds(row))),
    )
}

/// What the step from one column to another gains and costs.
fn verdict(programs: &[&Comparison], step: &str, from: usize, to: usize) -> String {
    let fewer = |count: &dyn Fn(&ResultRow) -> u64| {
        programs.iter().filter(|it| count(&it.rows[to]) < count(&it.rows[from])).count()
    };
    let total = |column: usize| programs.iter().map(|it| pairs(&it.rows[column])).sum::<u64>();
    let time =
        |column: usize| programs.iter().map(|it| milliseconds(&it.rows[column])).sum::<f64>();
    format!(
        "{step} leaves fewer alias pairs in {} of the {} programs, and fewer executed heap loads \
         in {}. Over all of them, the pairs go from {} to {}, and the analysis takes {:.1} times \
         as long.",
        fewer(&pairs),
        programs.len(),
        fewer(&|row| Scope::Heap.count(&row.loads)),
        Figure::Count(total(from)),
        Figure::Count(total(to)),
        time(to) / time(from),
    )
}
