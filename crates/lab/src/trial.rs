//! Compiles a program in many ways, runs each on the same input, and makes sure that they agree.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use aliasc_alias::GaveUp;
use aliasc_driver::{Behaviour, Comparison, Level, MachineAlias, Optimised, Options, on_workers};
use aliasc_ir::{AccessId, Module};
use aliasc_machine::{End, Observers, Outcome, Probes, Program};
use aliasc_opt::Remark;
use rayon::prelude::*;

use crate::copies::{Copies, LoadCopy};
use crate::study::executions;
use crate::{Build, Chain, Error, Progress, Study};

/// What an experiment needs from each build, beyond its counts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    pub observers: Observers,
    pub remarks: bool,
    pub module: bool,
    /// The user's line behind each load of the library.
    pub callers: bool,
    /// At `-O2`, a count for each copy of a load. The code is then not quite the plain build's.
    pub copies: bool,
    /// From each build with `observed`, the counts of `ideal`.
    pub ideal: bool,
}

/// A build and its run. Builds with the same code share both.
pub(crate) struct Trial {
    pub build: Build,
    pub remarks: Vec<Remark>,
    /// The loads that the back end removed, if remarks were asked for.
    pub back_end: Vec<BackEndRemoval>,
    pub module: Option<Module>,
    /// What the ids in the program stand for, if they are not those of the source's accesses.
    copies: Option<Copies>,
    pub program: Arc<Program>,
    pub run: Arc<Behaviour>,
    /// The executions of each load that `ideal` would leave.
    ideal: Option<BTreeMap<AccessId, u64>>,
}

/// A load that takes its value from an earlier access, because of the back end.
pub(crate) struct BackEndRemoval {
    pub access: AccessId,
    pub supplier: AccessId,
    /// The tests that cleared the stores between the two.
    pub tests: MachineAlias,
}

impl Trial {
    /// The copy of a load that has this id in the program, if the copies were numbered.
    pub fn copy(&self, id: u32) -> Option<&LoadCopy> {
        self.copies.as_ref()?.get(id)
    }

    /// The access of the source that an id in the program stands for.
    pub fn source_access(&self, id: u32) -> AccessId {
        self.copy(id).map_or(AccessId::from_u32(id), |copy| copy.access)
    }

    pub fn outcome(&self) -> &Outcome {
        &self.run.outcome
    }

    pub fn executions(&self, access: AccessId) -> u64 {
        executions(self.outcome(), access)
    }

    /// The executions of a load that `ideal` would leave, given those that this build has. The
    /// optimiser's count does not know what the back end removed, so it can be the larger.
    pub fn ideal_executions(&self, access: AccessId, executed: u64) -> u64 {
        let left = self.ideal.as_ref().expect("`ideal` was asked for, and this is `observed`");
        left.get(&access).map_or(0, |&left| left.min(executed))
    }
}

pub(crate) struct Trials(pub Vec<Trial>);

impl Trials {
    pub fn find(&self, build: &Build) -> Option<&Trial> {
        self.0.iter().find(|trial| trial.build == *build)
    }

    pub fn of(&self, build: &Build) -> &Trial {
        self.find(build).expect("the build was asked for")
    }
}

/// What is kept of a compilation, besides its program.
struct Details {
    remarks: Vec<Remark>,
    back_end: Vec<BackEndRemoval>,
    module: Option<Module>,
    copies: Option<Copies>,
}

impl Study {
    /// Compiles and runs each of the builds once, however often it is listed.
    pub(crate) fn try_builds(
        &self,
        builds: impl IntoIterator<Item = Build>,
        needs: Needs,
        progress: &dyn Progress,
    ) -> Result<Trials, Error> {
        let (builds, _) = distinct(builds);
        let has_ideal = |build: &&Build| needs.ideal && build.chain == Chain::Observed;
        let with_ideal = Vec::from_iter(builds.iter().filter(has_ideal));
        progress.expect(2 * builds.len() + with_ideal.len());
        // The runs of `ideal` are the longest, so they start first.
        let (ideals, trials) = on_workers(|| {
            rayon::join(
                || in_parallel(&with_ideal, progress, |build| self.count_ideal(build)),
                || self.compile_and_run(&builds, needs, progress),
            )
        });
        let mut trials = trials?;
        for (trial, ideal) in trials.iter_mut().filter(|it| has_ideal(&&it.build)).zip(ideals) {
            trial.ideal = Some(ideal?);
        }
        Ok(Trials(trials))
    }

    fn compile_and_run(
        &self,
        builds: &[Build],
        needs: Needs,
        progress: &dyn Progress,
    ) -> Result<Vec<Trial>, Error> {
        let compiled = in_parallel(builds, progress, |build| self.compile(build, needs));
        let (programs, details): (Vec<_>, Vec<_>) =
            compiled.into_iter().collect::<Result<_, _>>().map_err(|it| self.over_budget(it))?;
        let (programs, indices) = distinct(programs);
        (programs.len()..builds.len()).for_each(|_| progress.step());

        let user_files = self.user_files();
        let mut probes = Probes::default();
        probes.user_files = needs.callers.then_some(&user_files);
        let runs = in_parallel(&programs, progress, |program| {
            Arc::new(self.run(program, needs.observers, probes))
        });
        let trial = |((build, details), index): ((Build, Details), usize)| {
            self.check_agreement(&build, &runs[index])?;
            let Details { remarks, back_end, module, copies } = details;
            let (program, run) = (programs[index].clone(), runs[index].clone());
            Ok(Trial { build, remarks, back_end, module, copies, program, run, ideal: None })
        };
        builds.iter().cloned().zip(details).zip(indices).map(trial).collect()
    }

    /// The executions of each load that `ideal` would leave of a build with `observed`.
    fn count_ideal(&self, build: &Build) -> Result<BTreeMap<AccessId, u64>, Error> {
        let options = Options { alias: self.alias_options(build), ..build.options.clone() };
        let (files, input) = (self.files.contents(), self.input.replay());
        let run = self.unit.ideal(&options).run(&self.bounded_options(), files, input);
        self.check_agreement(build, &run.behaviour)?;
        Ok(run.loads)
    }

    fn compile(&self, build: &Build, needs: Needs) -> Result<(Arc<Program>, Details), GaveUp> {
        let has_copies = needs.copies && build.options.level == Level::O2;
        let (alias, remarks) = (self.alias_options(build), needs.remarks);
        let options = Options { alias, remarks, ..build.options.clone() };
        let mut optimised = self.unit.clone().optimise(&options);
        optimised.report.gave_up.map_or(Ok(()), Err)?;
        let copies = has_copies.then(|| Copies::number(&mut optimised.module, &self.unit.sources));
        let (program, generated) = optimised.generate_with(&optimised.backend_settings());
        let source = |id: AccessId| {
            copies.as_ref().and_then(|it| it.get(id.as_u32())).map_or(id, |copy| copy.access)
        };
        let removed = generated.removed_loads.iter().filter(|_| remarks).map(|it| BackEndRemoval {
            access: source(it.access),
            supplier: source(it.supplier),
            tests: it.allowed_by,
        });
        let back_end = removed.collect();
        let Optimised { module, report, .. } = optimised;
        Ok((
            Arc::new(program),
            Details {
                remarks: report.remarks,
                back_end,
                module: needs.module.then_some(module),
                copies,
            },
        ))
    }

    /// Fails unless a build's run did what the profiling run did.
    pub(crate) fn check_agreement(
        &self,
        build: &impl fmt::Display,
        run: &Behaviour,
    ) -> Result<(), Error> {
        match run.compare(&self.profile) {
            Comparison::Same => Ok(()),
            Comparison::Different(difference) => {
                Err(Error::Disagreement { build: build.to_string(), difference })
            }
            // Where no limit ended the run, the program caught a stack overflow.
            _ => Err(Error::for_cut_short(&run.outcome.end).unwrap_or_else(|| {
                Error::StackOverflow(End::Fault { message: "stack overflow".into(), place: None })
            })),
        }
    }
}

/// The items without repeats, and where each item is among them.
pub(crate) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> (Vec<T>, Vec<usize>) {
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

pub(crate) fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    progress: &dyn Progress,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let each = items.par_iter().with_max_len(1).map(&work).inspect(|_| progress.step());
    on_workers(|| each.collect())
}
