//! What the page's script needs to show one program's source and code.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use aliasc_driver::Level;
use aliasc_ir::FuncId;
use aliasc_ir::source::{Author, SourceFile};
use aliasc_ir::text::print_function;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::pack::{Packed, PackedList, PerBuild};
use crate::alias::procedure_names;
use crate::explain::Explainer;
use crate::measure::PlannedRow;
use crate::trial::{Trial, Trials};
use crate::{Chain, Load, Place, Study};

/// A part is large enough to compress well, and small enough to unpack at a click.
const LINES_PER_PART: usize = 250;
const PROCEDURES_PER_PART: usize = 16;

#[derive(Serialize)]
pub(super) struct Data {
    /// An [`Overview`].
    overview: Packed,
    /// The list of [`SourceLoad`]s on each of [`Overview::lines`].
    loads: PackedList,
    /// The text of each of [`Overview::procedures`] in each build.
    ir: PackedList,
    assembly: PackedList,
}

#[derive(Serialize)]
struct Overview<'a> {
    files: Vec<File<'a>>,
    builds: Vec<String>,
    /// The builds that the page shows at first.
    baseline: usize,
    chosen: usize,
    /// The lines that load, in the order of the source.
    lines: Vec<Line>,
    procedures: Vec<Procedure>,
    /// Indices into `procedures`, the one with the most heap loads at `-O0` first.
    hottest_procedures: Vec<usize>,
}

#[derive(Serialize)]
struct File<'a> {
    number: u32,
    name: &'a str,
    lines: Vec<&'a str>,
}

#[derive(Serialize)]
struct Line {
    file: u32,
    line: u32,
    implied: u64,
    /// In each build.
    executed: Vec<u64>,
}

#[derive(Serialize)]
struct Procedure {
    name: String,
    /// In each build, the heap loads that are written in the procedure, wherever they ran.
    executed: Vec<u64>,
}

#[derive(Serialize)]
struct SourceLoad {
    column: u32,
    /// In characters.
    width: usize,
    name: String,
    fates: PerBuild<FateData>,
}

#[derive(PartialEq, Serialize)]
struct FateData {
    fate: &'static str,
    executed: u64,
    redundant: u64,
    counts: String,
    reason: String,
    related: Vec<Related>,
    notes: Vec<String>,
}

#[derive(PartialEq, Serialize)]
struct Related {
    file: u32,
    line: u32,
    /// The name of the file, if it is not the load's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    elsewhere: Option<String>,
    role: &'static str,
}

impl Data {
    /// The first of `rows` is `-O0`.
    pub fn new(
        study: &Study,
        rows: &[&PlannedRow],
        trials: &Trials,
        explainer: &Explainer,
    ) -> Self {
        let trials = Vec::from_iter(rows.iter().map(|row| trials.of(&row.build)));
        let (lines, loads) = lines_that_load(study, rows, explainer);
        let functions = study.unit.module.functions.iter();
        let own = functions.filter(|(_, function)| !study.unit.sources.is_library(function.span));
        let ids = Vec::from_iter(own.map(|(id, _)| id));
        let procedures = procedures(study, &ids, &trials);
        let mut hottest_procedures = Vec::from_iter(0..ids.len());
        hottest_procedures.sort_by_key(|&index| Reverse(procedures[index].executed[0]));

        let paper = rows[0].build.at(Level::O1, Chain::default());
        let chosen = rows.iter().position(|row| row.build == paper).unwrap_or(rows.len() - 1);
        let is_shown = |file: &SourceFile| file.author == Author::User && !file.text().is_empty();
        let files = study.unit.sources.files.iter().filter(|(_, file)| is_shown(file));
        let files = files.map(|(id, file)| File {
            number: id.as_u32(),
            name: &file.name,
            lines: file.text().lines().collect(),
        });
        let overview = Overview {
            files: files.collect(),
            builds: rows.iter().map(|row| row.label()).collect(),
            baseline: usize::from(chosen > 1),
            chosen,
            lines,
            procedures,
            hottest_procedures,
        };
        let [ir, assembly] =
            code(&ids, &trials).map(|it| PackedList::new(&it, PROCEDURES_PER_PART));
        let loads = PackedList::new(&loads, LINES_PER_PART);
        Self { overview: Packed::new(&overview), loads, ir, assembly }
    }
}

/// Each line that has a load, and the loads on each.
fn lines_that_load(
    study: &Study,
    rows: &[&PlannedRow],
    explainer: &Explainer,
) -> (Vec<Line>, Vec<Vec<SourceLoad>>) {
    let mut lines = BTreeMap::<(u32, u32), (Line, Vec<SourceLoad>)>::new();
    // Every build has the same cards in the same order, so each is placed once.
    let mut positions = Vec::new();
    for card in explainer.explain(&rows[0].build) {
        let Load { place: Place { line, column, span, .. }, name, implied, .. } = card.load;
        let file = span.file.as_u32();
        let (totals, loads) = lines.entry((file, line)).or_insert_with(|| {
            (Line { file, line, implied: 0, executed: vec![0; rows.len()] }, Vec::new())
        });
        totals.implied += implied;
        positions.push(((file, line), loads.len()));
        let width = study.unit.sources.snippet(span).chars().take_while(|&c| c != '\n').count();
        loads.push(SourceLoad { column, width, name, fates: PerBuild::new() });
    }
    for (build, row) in rows.iter().enumerate() {
        for (card, (key, index)) in explainer.explain(&row.build).into_iter().zip(&positions) {
            let (totals, loads) = lines.get_mut(key).expect("the card was placed");
            totals.executed[build] += card.load.executed;
            loads[*index].fates.push(FateData::new(card.load));
        }
    }
    lines.into_values().unzip()
}

impl FateData {
    fn new(load: Load) -> Self {
        let related = |(place, role): (&Place, _)| Related {
            file: place.span.file.as_u32(),
            line: place.line,
            elsewhere: (place.span.file != load.place.span.file).then(|| place.file.clone()),
            role,
        };
        Self {
            fate: load.fate.name(),
            executed: load.executed,
            redundant: load.redundant,
            counts: load.counts(),
            related: load.related().map(related).collect(),
            reason: load.reason,
            notes: load.notes,
        }
    }
}

fn procedures(study: &Study, ids: &[FuncId], trials: &[&Trial]) -> Vec<Procedure> {
    let mut executed = FxHashMap::from_iter(ids.iter().map(|&id| (id, vec![0; trials.len()])));
    for (id, access) in &study.facts().accesses {
        if access.kind.is_heap()
            && access.direction == aliasc_ir::Direction::Read
            && let Some(counts) = executed.get_mut(&access.function)
        {
            counts.iter_mut().zip(trials).for_each(|(count, trial)| *count += trial.executions(id));
        }
    }
    let names = procedure_names(&study.unit);
    let procedure = |id: &FuncId| Procedure {
        name: names[id.as_u32() as usize].clone(),
        executed: executed.remove(id).unwrap_or_default(),
    };
    ids.iter().map(procedure).collect()
}

/// The IR of each procedure, and its assembly.
fn code(ids: &[FuncId], trials: &[&Trial]) -> [Vec<PerBuild<String>>; 2] {
    const GONE: &str = "This procedure is never called, or was inlined into all its callers.";
    let [mut ir, mut assembly] =
        [(); 2].map(|()| Vec::from_iter(ids.iter().map(|_| PerBuild::new())));
    for trial in trials {
        let module = trial.module.as_ref().expect("a report keeps the modules");
        let mut texts = trial.program.function_texts();
        for (index, &id) in ids.iter().enumerate() {
            let is_gone = module.functions[id].is_declaration();
            ir[index].push(if is_gone { GONE.into() } else { print_function(module, id) });
            let text = std::mem::take(&mut texts[id.as_u32() as usize]);
            assembly[index].push(if is_gone { GONE.into() } else { text });
        }
    }
    [ir, assembly]
}
