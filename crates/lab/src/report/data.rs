//! What the page's script needs, as JSON. Most builds share most sentences and code, so each text
//! and each fate is sent once and named by its index.

use std::cmp::Reverse;
use std::hash::Hash;

use aliasc_driver::Level;
use aliasc_ir::FuncId;
use aliasc_ir::text::print_function;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::alias::procedure_names;
use crate::explain::Explainer;
use crate::trial::{Trial, Trials};
use crate::{Build, Chain, Load, Place, Study};

/// An index into [`Data::texts`].
type Text = usize;

#[derive(Serialize)]
struct Data {
    texts: Vec<String>,
    fates: Vec<FateData>,
    loads: Vec<SourceLoad>,
    /// The names of the user's procedures, the one with the most heap loads at `-O0` first.
    procedures: Vec<String>,
    builds: Vec<BuildData>,
    /// The builds that the page shows at first.
    baseline: usize,
    chosen: usize,
}

#[derive(Serialize)]
struct SourceLoad {
    file: u32,
    line: u32,
    column: u32,
    /// In characters.
    width: usize,
    name: Text,
    implied: u64,
}

#[derive(Serialize)]
struct BuildData {
    name: String,
    /// Indices into [`Data::fates`], in the order of [`Data::loads`].
    fates: Vec<usize>,
    /// In the order of [`Data::procedures`].
    procedures: Vec<Code>,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
struct FateData {
    executed: u64,
    redundant: u64,
    fate: Text,
    counts: Text,
    reason: Text,
    related: Vec<Related>,
    notes: Vec<Text>,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
struct Related {
    file: u32,
    line: u32,
    place: Text,
    role: Text,
}

#[derive(Serialize)]
struct Code {
    ir: Text,
    assembly: Text,
    /// The heap loads that are written in the procedure, wherever they ran.
    executed: u64,
}

pub(super) fn collect(
    study: &Study,
    builds: &[&Build],
    trials: &Trials,
    explainer: &Explainer,
) -> String {
    let (mut texts, mut all_fates) = (Pool::<String>::new(), Pool::new());
    let unoptimised = trials.of(builds[0]);
    let procedures = procedures(study, unoptimised);
    let loads = explainer.explain(builds[0]);
    let loads = loads.iter().map(|card| texts.source_load(study, &card.load)).collect();
    let build_data = |&build: &&Build| {
        let trial = trials.of(build);
        let executed = heap_loads_by_procedure(study, trial);
        let cards = explainer.explain(build);
        let fates = cards.iter().map(|card| all_fates.add(texts.fate(&card.load))).collect();
        let assembly = trial.program.function_texts();
        let code = |id: &FuncId| {
            let executed = executed.get(id).copied().unwrap_or(0);
            texts.code(trial, *id, &assembly[id.as_u32() as usize], executed)
        };
        BuildData {
            name: build.to_string(),
            fates,
            procedures: procedures.iter().map(code).collect(),
        }
    };
    let paper = builds[0].at(Level::O1, Chain::default());
    let chosen = builds.iter().position(|build| **build == paper).unwrap_or(builds.len() - 1);
    let names = procedure_names(&study.unit);
    let data = Data {
        loads,
        builds: builds.iter().map(build_data).collect(),
        procedures: procedures.iter().map(|&id| names[id.as_u32() as usize].clone()).collect(),
        baseline: usize::from(chosen > 1),
        chosen,
        texts: texts.into_list(),
        fates: all_fates.into_list(),
    };
    serde_json::to_string(&data).expect("every key is a string")
}

fn procedures(study: &Study, unoptimised: &Trial) -> Vec<FuncId> {
    let executed = heap_loads_by_procedure(study, unoptimised);
    let functions = study.unit.module.functions.iter();
    let own = functions.filter(|(_, function)| !study.unit.sources.is_library(function.span));
    let mut ids = Vec::from_iter(own.map(|(id, _)| id));
    ids.sort_by_key(|id| Reverse(executed.get(id).copied()));
    ids
}

fn heap_loads_by_procedure(study: &Study, trial: &Trial) -> FxHashMap<FuncId, u64> {
    let mut executed = FxHashMap::default();
    for (id, access) in &study.facts().accesses {
        if access.kind.is_heap() && access.direction == aliasc_ir::Direction::Read {
            *executed.entry(access.function).or_default() += trial.executions(id);
        }
    }
    executed
}

/// Distinct items, numbered as they come.
struct Pool<T>(FxHashMap<T, usize>);

impl<T: Hash + Eq> Pool<T> {
    fn new() -> Self {
        Self(FxHashMap::default())
    }

    fn add(&mut self, item: impl Into<T>) -> usize {
        let next = self.0.len();
        *self.0.entry(item.into()).or_insert(next)
    }

    fn into_list(self) -> Vec<T> {
        let mut numbered = Vec::from_iter(self.0);
        numbered.sort_unstable_by_key(|&(_, index)| index);
        numbered.into_iter().map(|(item, _)| item).collect()
    }
}

impl Pool<String> {
    fn source_load(&mut self, study: &Study, load: &Load) -> SourceLoad {
        let Place { line, column, span, .. } = load.place;
        let width = study.unit.sources.snippet(span).chars().take_while(|&c| c != '\n').count();
        let (file, name) = (span.file.as_u32(), self.add(&load.name));
        SourceLoad { file, line, column, width, name, implied: load.implied }
    }

    fn fate(&mut self, load: &Load) -> FateData {
        let related = |(place, role): (&Place, &str)| {
            let is_near = place.span.file == load.place.span.file;
            let prefix = if is_near { "line ".into() } else { format!("{}:", place.file) };
            let name = self.add(format!("{prefix}{}", place.line));
            Related {
                file: place.span.file.as_u32(),
                line: place.line,
                place: name,
                role: self.add(role),
            }
        };
        FateData {
            related: load.related().map(related).collect(),
            executed: load.executed,
            redundant: load.redundant,
            fate: self.add(load.fate.name()),
            counts: self.add(load.counts()),
            reason: self.add(&load.reason),
            notes: load.notes.iter().map(|note| self.add(note)).collect(),
        }
    }

    fn code(&mut self, trial: &Trial, id: FuncId, assembly: &str, executed: u64) -> Code {
        let module = trial.module.as_ref().expect("a report keeps the modules");
        if module.functions[id].is_declaration() {
            let gone =
                self.add("This procedure is never called, or was inlined into all its callers.");
            return Code { ir: gone, assembly: gone, executed };
        }
        Code { ir: self.add(print_function(module, id)), assembly: self.add(assembly), executed }
    }
}
