//! One program on one input, with the profile that every experiment on it starts from.

use std::io::Read;
use std::sync::{Arc, Mutex, PoisonError};

use aliasc_alias::{AliasOptions, GaveUp, Observed, OverBudget, World};
use aliasc_driver::{Behaviour, DataFiles, Recording, Unit};
use aliasc_ir::source::Author;
use aliasc_ir::{AccessId, Facts};
use aliasc_machine::{
    End, MissingFile, Monitor, Observers, Outcome, Probes, Program, RunOptions, Runner,
};

use crate::{Build, Chain};

/// One program on one input, with a profile of its unoptimised run.
pub struct Study {
    pub(crate) unit: Unit,
    pub(crate) profile: Behaviour,
    pub(crate) observed: Arc<Observed>,
    pub(crate) options: RunOptions,
    pub(crate) input: Arc<Recording>,
    pub(crate) files: Arc<DataFiles>,
    /// Shared with the study of the other world.
    gave_up: Arc<Mutex<Option<GaveUp>>>,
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
    /// A row would have the name of an analysis that took no part in it. [`Study::gave_up`] says
    /// which.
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
    pub(crate) fn for_cut_short(end: &End) -> Option<Self> {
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

impl Study {
    /// Makes the profiling run. `input` is read as far as the program asks, and kept for the rest.
    pub fn new(
        unit: Unit,
        options: RunOptions,
        input: impl Read + Send + 'static,
    ) -> Result<Self, Error> {
        Self::with_files(unit, options, DataFiles::default(), input)
    }

    /// [`Self::new`], for a program that starts each run with these files.
    pub fn with_files(
        unit: Unit,
        options: RunOptions,
        files: DataFiles,
        input: impl Read + Send + 'static,
    ) -> Result<Self, Error> {
        Self::monitored(unit, options, files, input, &Monitor::new())
    }

    /// [`Self::with_files`], whose profiling run another thread can follow.
    pub fn monitored(
        unit: Unit,
        options: RunOptions,
        files: DataFiles,
        input: impl Read + Send + 'static,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        Self::profiled(unit, options, Arc::new(files), Arc::new(Recording::new(input)), monitor)
    }

    fn profiled(
        unit: Unit,
        options: RunOptions,
        files: Arc<DataFiles>,
        input: Arc<Recording>,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let program = unit.clone().optimise(&Build::default().unoptimised().options).generate();
        // Two loads of one location are an alias pair too.
        let mut probes = Probes::default();
        probes.overlap_sets = true;
        let plain = RunOptions { observers: Observers::default(), ..options.clone() };
        let runner = Runner::new(&program, &plain).files(files.contents()).probes(probes);
        let mut profile = Behaviour::silent(runner.monitor(monitor), input.replay());
        if let Some(error) = Error::for_cut_short(&profile.outcome.end) {
            return Err(error);
        }
        let sets = std::mem::take(&mut profile.observations.overlap_sets.sets).into_iter();
        let observed = Observed::from_sets(sets.map(|set| set.into_iter().map(AccessId::from_u32)));
        Ok(Self {
            unit,
            profile,
            observed: Arc::new(observed),
            options,
            input,
            files,
            gave_up: Arc::default(),
        })
    }

    /// A study of the same sources on the same input, translated for `world`, or none if this is
    /// one. An open world has more code, so its accesses have other ids and need their own profile.
    pub(crate) fn in_world(&self, world: World) -> Result<Option<Self>, Error> {
        if world == self.unit.world() {
            return Ok(None);
        }
        let unit = self.unit.in_world(world).expect("sources that are valid are so in any world");
        let is_new = unit.world() != self.unit.world();
        let study = is_new.then(|| {
            let (files, input) = (self.files.clone(), self.input.clone());
            Self::profiled(unit, self.options.clone(), files, input, &Monitor::new())
        });
        Ok(study.transpose()?.map(|study| Self { gave_up: self.gave_up.clone(), ..study }))
    }

    /// The analysis behind the last [`Error::OverBudget`] of this study.
    pub fn gave_up(&self) -> Option<GaveUp> {
        *self.gave_up.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The error for an analysis that gave up, which [`Self::gave_up`] names from now on.
    pub(crate) fn over_budget(&self, gave_up: GaveUp) -> Error {
        *self.gave_up.lock().unwrap_or_else(PoisonError::into_inner) = Some(gave_up);
        OverBudget { steps: gave_up.steps }.into()
    }

    /// Says how the program failed, if it did. Its counts up to that point can still be compared.
    pub fn failure(&self) -> Option<String> {
        match &self.profile.outcome.end {
            End::Exit(0) if self.profile.step_bound().is_none() => Some(
                "the program recovered from a stack overflow, at a depth that depends on the \
                 build, so the builds did different amounts of work"
                    .into(),
            ),
            End::Exit(0) => None,
            end @ End::Exit(_) => Some(match self.profile.first_error_line() {
                line if line.is_empty() => end.to_string(),
                line => format!("{end}, saying {line:?}"),
            }),
            end => Some(format!("the program stopped at a fault: {end}")),
        }
    }

    /// The first few paths that the program looked for in vain.
    pub fn missing_files(&self) -> &[MissingFile] {
        &self.profile.missing_files
    }

    pub(crate) fn facts(&self) -> &Facts {
        &self.unit.module.facts
    }

    /// How often an access runs at `-O0`.
    pub(crate) fn implied(&self, access: AccessId) -> u64 {
        executions(&self.profile.outcome, access)
    }

    /// For each file, whether the user wrote it.
    pub(crate) fn user_files(&self) -> Vec<bool> {
        self.unit.sources.files.values().map(|file| file.author == Author::User).collect()
    }

    pub(crate) fn alias_options(&self, build: &Build) -> AliasOptions {
        let observed = (build.chain == Chain::Observed).then(|| self.observed.clone());
        AliasOptions { observed, ..build.options.alias.with(build.chain.analyses()) }
    }

    /// The options for the run of a build, which if it is wrong might never end.
    pub(crate) fn bounded_options(&self) -> RunOptions {
        let max_steps = Some(4 * self.profile.outcome.stats.instructions + 1_000_000);
        RunOptions { max_steps, ..self.options.clone() }
    }

    /// Runs a build of the program on the study's input.
    pub(crate) fn run(&self, program: &Program, observers: Observers, probes: Probes) -> Behaviour {
        let options = RunOptions { observers, ..self.bounded_options() };
        let runner = Runner::new(program, &options).files(self.files.contents()).probes(probes);
        Behaviour::silent(runner, self.input.replay())
    }
}

/// How often an access ran.
pub(crate) fn executions(outcome: &Outcome, access: AccessId) -> u64 {
    outcome.executions.get(access.as_u32() as usize).copied().unwrap_or(0)
}
