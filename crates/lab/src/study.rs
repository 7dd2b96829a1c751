//! Compiles one program in many ways, runs each on the same input, and makes sure that they agree.

use std::io::Read;
use std::sync::Arc;

use aliasc_alias::{AliasOptions, Observed, OverBudget};
use aliasc_driver::{Optimised, Options, Recording, Unit, on_workers};
use aliasc_ir::{AccessId, Facts, Module};
use aliasc_machine::{End, Observers, Outcome, Program, RunOptions, Streams};
use aliasc_opt::Remark;
use rayon::prelude::*;

use crate::transcript::Transcript;
use crate::{Build, Chain};

/// One program on one input, with a profile of its unoptimised run.
pub struct Study {
    pub(crate) unit: Unit,
    pub(crate) profile: Run,
    pub(crate) observed: Arc<Observed>,
    options: RunOptions,
    input: Recording,
}

/// Why the counts of a program cannot be given.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A limit or the host stopped a run, so its counts are not the program's.
    #[error("{0}")]
    Unfinished(End),
    /// Frames differ in size, so each build would do another amount of work before it overflowed.
    #[error("{0}, at a depth that depends on the build, so the counts cannot be compared")]
    StackOverflow(End),
    /// A row would have the name of an analysis that took no part in it.
    #[error(transparent)]
    OverBudget(#[from] OverBudget),
    #[error(
        "the program behaves differently with {build} than with -O0, so the counts cannot be \
         compared: {difference}"
    )]
    /// An optimised build did not do what `-O0` does.
    Disagreement {
        /// Its name, as in `-O1 typedecl`.
        build: String,
        /// What it did differently.
        difference: String,
    },
}

impl Error {
    /// None if the program itself ended the run, with an exit or a failed check.
    fn for_cut_short(end: &End) -> Option<Self> {
        match end {
            End::Fault { message, .. } if message == "stack overflow" => {
                Some(Self::StackOverflow(end.clone()))
            }
            End::Exit(_) | End::Fault { .. } => None,
            _ => Some(Self::Unfinished(end.clone())),
        }
    }
}

/// Hears how far an experiment has come.
pub trait Progress: Sync {
    /// This many more steps are to come.
    fn expect(&self, _steps: usize) {}
    /// One of the steps is done.
    fn step(&self) {}
}

/// Tells nobody.
impl Progress for () {}

/// What an experiment needs from each build, beyond its counts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    pub observers: Observers,
    pub remarks: bool,
    pub module: bool,
}

/// A build and its run. Builds with the same code share both.
pub(crate) struct Trial {
    pub build: Build,
    pub remarks: Vec<Remark>,
    pub module: Option<Module>,
    pub program: Arc<Program>,
    pub outcome: Arc<Outcome>,
}

pub(crate) struct Trials(pub Vec<Trial>);

impl Trials {
    pub fn of(&self, build: &Build) -> &Trial {
        self.0.iter().find(|trial| trial.build == *build).expect("the build was asked for")
    }
}

pub(crate) struct Run {
    pub outcome: Outcome,
    output: Transcript,
    errors: Transcript,
}

impl Study {
    /// Makes the profiling run. `input` is read as far as the program asks, and kept for the rest.
    pub fn new(
        unit: Unit,
        options: RunOptions,
        input: impl Read + Send + 'static,
    ) -> Result<Self, Error> {
        let input = Recording::new(input);
        let program = unit.clone().optimise(&Build::default().unoptimised().options).generate();
        // Two loads of one location are an alias pair too.
        let observers = Observers { overlaps: true, ..Observers::default() };
        let mut profile = Run::new(&program, &RunOptions { observers, ..options.clone() }, &input);
        if let Some(error) = Error::for_cut_short(&profile.outcome.end) {
            return Err(error);
        }
        let pairs = profile.outcome.overlaps.take().into_iter().flatten();
        let pairs = pairs.map(|(a, b)| (AccessId::from_u32(a), AccessId::from_u32(b)));
        // A build that goes wrong might never end.
        let max_steps = Some(4 * profile.outcome.stats.instructions + 1_000_000);
        let options = RunOptions { max_steps, ..options };
        Ok(Self { unit, profile, observed: Arc::new(pairs.collect()), options, input })
    }

    /// Says how the program failed, if it did. Its counts up to that point can still be compared.
    pub fn failure(&self) -> Option<String> {
        match &self.profile.outcome.end {
            End::Exit(0) => None,
            end @ End::Exit(_) if !self.profile.errors.first_line().is_empty() => {
                Some(format!("{end}, saying {:?}", self.profile.errors.first_line()))
            }
            end @ End::Exit(_) => Some(end.to_string()),
            end => Some(format!("the program stopped at a fault: {end}")),
        }
    }

    pub(crate) fn facts(&self) -> &Facts {
        &self.unit.module.facts
    }

    pub(crate) fn alias_options(&self, build: &Build) -> AliasOptions {
        let observed = (build.chain == Chain::Observed).then(|| self.observed.clone());
        AliasOptions { observed, ..build.options.alias.with(build.chain.analyses()) }
    }

    /// Compiles and runs each of the builds once, however often it is listed.
    pub(crate) fn try_builds(
        &self,
        builds: impl IntoIterator<Item = Build>,
        needs: Needs,
        progress: &dyn Progress,
    ) -> Result<Trials, Error> {
        let (builds, _) = distinct(builds);
        progress.expect(2 * builds.len());
        let compiled = in_parallel(&builds, progress, |build| {
            let (alias, remarks) = (self.alias_options(build), needs.remarks);
            let options = Options { alias, remarks, ..build.options.clone() };
            let optimised = self.unit.clone().optimise(&options);
            let program = Arc::new(optimised.generate());
            let Optimised { module, report, .. } = optimised;
            let details = (report.remarks, needs.module.then_some(module));
            report.over_budget.map_or(Ok((program, details)), Err)
        });
        let (programs, details): (Vec<_>, Vec<_>) =
            compiled.into_iter().collect::<Result<_, _>>()?;
        let (programs, indices) = distinct(programs);
        (programs.len()..builds.len()).for_each(|_| progress.step());

        let options = RunOptions { observers: needs.observers, ..self.options.clone() };
        let runs = in_parallel(&programs, progress, |program| {
            let run = Run::new(program, &options, &self.input);
            (run.difference(&self.profile), Arc::new(run.outcome))
        });
        let trial = |((build, (remarks, module)), index): ((Build, _), usize)| match &runs[index] {
            (None, outcome) => {
                let (program, outcome) = (programs[index].clone(), outcome.clone());
                Ok(Trial { build, remarks, module, program, outcome })
            }
            (Some(difference), outcome) => Err(match Error::for_cut_short(&outcome.end) {
                // The step limit of these runs is our own, and only a wrong build reaches it.
                None | Some(Error::Unfinished(End::StepLimit { .. })) => {
                    Error::Disagreement { build: build.to_string(), difference: difference.clone() }
                }
                Some(error) => error,
            }),
        };
        builds
            .into_iter()
            .zip(details)
            .zip(indices)
            .map(trial)
            .collect::<Result<_, _>>()
            .map(Trials)
    }
}

impl Run {
    fn new(program: &Program, options: &RunOptions, input: &Recording) -> Self {
        let (mut output, mut errors) = (Transcript::default(), Transcript::default());
        let streams =
            Streams { input: &mut input.replay(), output: &mut output, error: &mut errors };
        Self { outcome: aliasc_machine::run(program, options, streams), output, errors }
    }

    fn difference(&self, expected: &Self) -> Option<String> {
        let ends = match (&self.outcome.end, &expected.outcome.end) {
            (End::StepLimit { .. }, _) => Some("it runs for over four times as long".to_owned()),
            (ours, theirs) => (ours != theirs).then(|| format!("{ours}, where {theirs}")),
        };
        let output = || Some(format!("its output {}", self.output.difference(&expected.output)?));
        let errors =
            || Some(format!("its error stream {}", self.errors.difference(&expected.errors)?));
        ends.or_else(output).or_else(errors)
    }
}

/// How often an access ran.
pub(crate) fn executions(outcome: &Outcome, access: AccessId) -> u64 {
    outcome.executions.get(access.as_u32() as usize).copied().unwrap_or(0)
}

/// The items without repeats, and where each item is among them.
fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> (Vec<T>, Vec<usize>) {
    let mut kept = Vec::new();
    let place = |item| {
        kept.iter().position(|other| *other == item).unwrap_or_else(|| {
            kept.push(item);
            kept.len() - 1
        })
    };
    let indices = items.into_iter().map(place).collect();
    (kept, indices)
}

fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    progress: &dyn Progress,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let each = items.par_iter().with_max_len(1).map(&work).inspect(|_| progress.step());
    on_workers(|| each.collect())
}
