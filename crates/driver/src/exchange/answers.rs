//! A file of answers, as an entry of the registry of analyses.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use aliasc_alias::{
    AnalysisEntry, AnalysisId, ProgramInput, RegistrationError, Verdict, WholeRun, World,
};
use aliasc_ir::{AccessId, Facts};
use rustc_hash::FxHashMap;

use super::tables::{Pairs, PointsToSets, SetTable};
use super::{NOTHING, parse_access};
use crate::files::Reader;
use crate::{InputError, Unit};

const MAX_BYTES: u64 = 512 << 20;

/// An analysis whose answers another program has written to a file.
///
/// It is registered first, so that its name can be chosen, and is [read](Self::read) once there is a
/// program to check the ids against. About any other program it knows nothing.
pub struct AnswersFile {
    id: AnalysisId,
    path: PathBuf,
    state: Arc<State>,
}

#[derive(Default)]
struct State {
    loaded: Mutex<Option<Loaded>>,
    missed_a_program: AtomicBool,
}

struct Loaded {
    /// The translation that the answers are about is known by the address of its facts.
    facts: Arc<Facts>,
    answers: Arc<dyn WholeRun>,
}

/// Why a file holds no answers about a program.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AnswersError {
    /// It cannot be read.
    #[error(transparent)]
    Input(#[from] InputError),
    /// One of its lines is wrong.
    #[error("{}:{line}: {problem}", path.display())]
    Line {
        /// The file.
        path: PathBuf,
        /// The line, from one.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
}

impl AnswersFile {
    /// Makes `name` an analysis.
    pub fn register(name: &str, path: &Path) -> Result<Self, RegistrationError> {
        let state = Arc::new(State::default());
        let (shared, summary) = (state.clone(), format!("the answers in {}", path.display()));
        let entry = AnalysisEntry::whole_run(name, &summary, move |it| shared.answers_about(it));
        Ok(Self { id: entry.register()?, path: path.to_owned(), state })
    }

    /// Reads the file as answers about this unit and its clones.
    pub fn read(&self, unit: &Unit) -> Result<(), AnswersError> {
        let decoded = Reader::new(MAX_BYTES).read(&self.path)?;
        let answers = parse(decoded.file.text(), unit).map_err(|(line, problem)| {
            AnswersError::Line { path: self.path.clone(), line, problem }
        })?;
        *self.state.loaded.lock().unwrap_or_else(PoisonError::into_inner) =
            Some(Loaded { facts: unit.module.facts.clone(), answers });
        Ok(())
    }

    /// The analysis that it is.
    pub fn id(&self) -> AnalysisId {
        self.id
    }

    /// Where the answers are.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether it has been asked about a program that it was not read for, such as the same sources
    /// translated for the other world.
    pub fn missed_a_program(&self) -> bool {
        self.state.missed_a_program.load(Ordering::Relaxed)
    }
}

impl State {
    fn answers_about(&self, program: &ProgramInput) -> Answers {
        let loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let fitting = loaded.as_ref().filter(|it| Arc::ptr_eq(&it.facts, &program.module().facts));
        self.missed_a_program.fetch_or(fitting.is_none(), Ordering::Relaxed);
        Answers(fitting.map(|it| it.answers.clone()))
    }
}

/// What the file says about one program, if it is about that program.
struct Answers(Option<Arc<dyn WholeRun>>);

impl WholeRun for Answers {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        let unknown = Verdict::may("the answers file is about another translation of the program");
        self.0.as_ref().map_or(unknown, |answers| answers.judge(first, second))
    }

    fn class(&self, access: AccessId) -> u32 {
        self.0.as_ref().map_or(0, |answers| answers.class(access))
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        self.0.as_ref().map_or_else(|| vec![0], |answers| answers.keys(access))
    }
}

/// An error has the number of its line.
fn parse(text: &str, unit: &Unit) -> Result<Arc<dyn WholeRun>, (usize, String)> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let (number, header) = lines.next().unwrap_or((1, ""));
    let has_pairs = match cells(header) {
        Ok(["first", "second"]) => true,
        Ok(["access", "object"]) => false,
        _ => {
            let problem = "the header must be `first` and `second`, or `access` and `object`, \
                           with a tab between them";
            return Err((number, problem.into()));
        }
    };
    let facts = &unit.module.facts;
    let mut sets: Vec<Option<Vec<u32>>> = vec![None; facts.accesses.len()];
    let mut objects = FxHashMap::default();
    for (number, line) in lines {
        let on_line = |problem| (number, problem);
        let [left, right] = cells(line).map_err(on_line)?;
        let first = access(left, unit).map_err(on_line)?;
        let set = sets[first as usize].get_or_insert_default();
        if has_pairs {
            let second = access(right, unit).map_err(on_line)?;
            set.push(second);
            sets[second as usize].get_or_insert_default().push(first);
        } else if right != NOTHING {
            let next = objects.len() as u32;
            set.push(*objects.entry(right).or_insert(next));
        }
    }
    Ok(match has_pairs {
        true => Arc::new(Pairs(SetTable::new(sets))),
        false => Arc::new(PointsToSets::new(SetTable::new(sets), objects.len() as u32, facts)),
    })
}

fn cells(line: &str) -> Result<[&str; 2], String> {
    let mut cells = line.split('\t').map(str::trim);
    match [cells.next(), cells.next(), cells.next()] {
        [Some(""), Some(_), None] | [_, Some(""), None] => Err("one of the cells is empty".into()),
        [Some(left), Some(right), None] => Ok([left, right]),
        _ => {
            let count = line.split('\t').count();
            Err(format!("expected 2 cells with a tab between them, and found {count}"))
        }
    }
}

fn access(name: &str, unit: &Unit) -> Result<u32, String> {
    let count = unit.module.facts.accesses.len();
    let known = parse_access(name, unit.world()).filter(|&number| (number as usize) < count);
    known.ok_or_else(|| {
        let other = if unit.world() == World::Open { World::Closed } else { World::Open };
        let advice = match parse_access(name, other) {
            Some(_) => format!("it is from facts that were written with --world {other}"),
            None => "the ids are those of accesses.tsv, for these very sources".into(),
        };
        let shown = name[..name.floor_char_boundary(40)].escape_debug();
        format!("unknown access id `{shown}`; {advice}")
    })
}
