//! Compiles one program in many ways, and compares each run with the run at -O0.

use std::io;
use std::sync::Arc;

use aliasc_driver::alias::{Observed, World};
use aliasc_driver::machine::{End, Files, Program, RunOptions, Stats};
use aliasc_driver::opt::Pass;
use aliasc_driver::{Comparison, Diagnostics, Level, Options, Unit};

use super::batch::catch_panic;
use super::explanations;
use super::failure::{Failure, Problem};
use super::jvm::{JavaRun, Jvm};
use super::notation::Notation;
use super::ordering::{self, Inversion};
use super::run::Run;
use crate::builds::{self, Build, Knowledge};

/// A generated program needs far fewer. One that the shrinker has broken may never end.
const MAX_STEPS: u64 = 20_000_000;

pub struct Trial<'a> {
    pub notation: Notation,
    pub builds: Vec<Build>,
    pub jvm: Option<&'a Jvm>,
    /// A build whose explanation is tested.
    pub explained: Option<Build>,
}

/// What became of a program that passed.
pub struct Success {
    pub ends_in_fault: bool,
    pub sentences_tested: u64,
}

/// The program as it is translated for one world, and its run at -O0.
struct Reference {
    unit: Unit,
    code: Program,
    run: Run,
    profile: Arc<Observed>,
}

impl Trial<'_> {
    pub fn run(&self, text: &str) -> Result<Success, Failure> {
        let closed = catch_panic(|| Reference::new(self.notation, text, World::Closed))??;
        if let Some(jvm) = self.jvm {
            closed.compare_with_java(run_by_java(jvm, text, "Main")?)?;
        }
        let (in_closed, in_open): (Vec<_>, Vec<_>) =
            self.builds.iter().partition(|build| build.options.alias.world == World::Closed);
        closed.check_all(&in_closed)?;
        let has_finished = closed.run.behaviour.outcome.end.status() == 0;
        if let Some(&first) = in_open.first() {
            let open = attempt(first, || Reference::new(self.notation, text, World::Open))?;
            // Unseen code might catch a fault, so a program that fails may do more before it ends.
            if has_finished && !open.run.is_like(&closed.run) {
                let contrast = open.run.contrast(&closed.run.output, &closed.run.ending);
                return Err(Failure::new(Problem::WorldsDiffer, contrast).shown_by(first));
            }
            open.check_all(&in_open)?;
        }
        let sentences_tested =
            self.explained.as_ref().map_or(Ok(0), |build| self.explain(text, build))?;
        Ok(Success { ends_in_fault: !has_finished, sentences_tested })
    }

    fn explain(&self, text: &str, build: &Build) -> Result<u64, Failure> {
        let check = || {
            let unit = self.notation.translate(text, build.options.alias.world)?;
            explanations::check(&unit, build)
                .map_err(|it| Failure::new(Problem::FalseExplanation, it))
        };
        attempt(build, check).map_err(|failure| Failure { is_in_explanation: true, ..failure })
    }

    /// The least work that shows the failure again.
    pub fn narrowed_to(&self, failure: &Failure) -> Self {
        let needs_java =
            matches!(failure.problem, Problem::DiffersFromJava | Problem::RefusedByJava);
        let (builds, explained) = match failure.is_in_explanation {
            true => (Vec::new(), self.explained.clone()),
            false => (failure.builds.clone(), None),
        };
        Self { builds, explained, jvm: self.jvm.filter(|_| needs_java), ..*self }
    }

    /// The passes without any one of which this failing program passes.
    pub fn suspects(&self, text: &str) -> Vec<&'static str> {
        let passes_without = |&&pass: &&Pass| {
            let (mut builds, mut explained) = (self.builds.clone(), self.explained.clone());
            builds
                .iter_mut()
                .chain(&mut explained)
                .for_each(|build| build.options.disabled.insert(pass));
            Self { builds, explained, ..*self }.run(text).is_ok()
        };
        Pass::ALL.iter().filter(passes_without).map(|pass| pass.name()).collect()
    }

    /// The IR of the first build, unless making it is what fails.
    pub fn optimised_ir(&self, text: &str) -> Option<String> {
        let build = self.builds.first().or(self.explained.as_ref())?;
        let reference = || Reference::new(self.notation, text, build.options.alias.world).ok();
        let optimised = |it: Reference| build.optimise(&it.unit, &it.profile).ir();
        catch_panic(|| reference().map(optimised)).ok()?
    }
}

/// Compares a Java program's run at -O0 with java's. `None` if it does not end, or if it prints
/// what the language leaves open: an identity hash, a lambda's name or the message of a fault.
pub fn with_java(jvm: &Jvm, text: &str, main_class: &str) -> Option<Result<(), Failure>> {
    let ours = catch_panic(|| Reference::new(Notation::Java, text, World::Closed));
    let ours = match ours.map_err(Failure::from).flatten() {
        Ok(ours) => ours,
        Err(failure) => return (failure.problem != Problem::Endless).then_some(Err(failure)),
    };
    let is_open = |run: &JavaRun| {
        ["@", "$Lambda", "cannot be cast", "Cannot invoke"].iter().any(|it| run.output.contains(it))
    };
    match run_by_java(jvm, text, main_class) {
        Ok(run) if is_open(&run) => None,
        run => Some(run.and_then(|run| ours.compare_with_java(run))),
    }
}

fn run_by_java(jvm: &Jvm, text: &str, main_class: &str) -> Result<JavaRun, Failure> {
    let refused = |error| Failure::new(Problem::RefusedByJava, format!("{error:#}"));
    jvm.run(text, main_class).map_err(refused)
}

/// Does some work on a build, and names the build in any failure or panic.
fn attempt<T>(build: &Build, work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_panic(work).map_err(Failure::from).flatten().map_err(|failure| failure.shown_by(build))
}

impl Reference {
    fn new(notation: Notation, text: &str, world: World) -> Result<Self, Failure> {
        let unit = notation.translate(text, world)?;
        let mut unoptimised = Options { level: Level::O0, verify: true, ..Options::default() };
        unoptimised.alias.world = world;
        let mut options = RunOptions { max_steps: Some(MAX_STEPS), ..RunOptions::default() };
        options.observers.overlaps = true;
        let code = unit.clone().optimise(&unoptimised).generate();
        let run = Run::new(&code, &options);
        if !matches!(run.behaviour.outcome.end, End::Exit(_) | End::Fault { .. }) {
            return Err(Failure::new(Problem::Endless, &run.behaviour.outcome.end));
        }
        Ok(Self { unit, code, profile: builds::profile(&run.behaviour.outcome), run })
    }

    fn compare_with_java(&self, JavaRun { output, uncaught }: JavaRun) -> Result<(), Failure> {
        let same_end = uncaught
            .as_ref()
            .map_or(self.run.ending.is_empty(), |class| self.run.ending.contains(class));
        if output == self.run.output && same_end {
            return Ok(());
        }
        Err(Failure::new(
            Problem::DiffersFromJava,
            self.run.contrast(&output, &uncaught.unwrap_or_default()),
        ))
    }

    fn check_all(&self, builds: &[&Build]) -> Result<(), Failure> {
        let (mut passed, mut counts) = (Vec::new(), Vec::new());
        for &build in builds {
            let stats = attempt(build, || self.check(build, &mut passed))?;
            if build.knowledge == Knowledge::Observed && ordering::is_compared(build) {
                attempt(build, || self.check_ideal(build, &stats))?;
            }
            counts.push((build, stats));
        }
        match ordering::inversion(&counts, &self.run.behaviour.outcome.stats) {
            Some(Inversion { builds, detail }) => {
                Err(Failure { builds, ..Failure::new(Problem::KnowingMoreCostsLoads, detail) })
            }
            None => Ok(()),
        }
    }

    /// `ideal` is the limit of the `observed` build, which has these counts.
    fn check_ideal(&self, observed: &Build, stats: &Stats) -> Result<(), Failure> {
        let limits =
            RunOptions { max_steps: self.run.behaviour.step_bound(), ..RunOptions::default() };
        let ideal = self.unit.ideal(&observed.options(&self.profile)).run(
            &limits,
            &Files::default(),
            io::empty(),
        );
        if let Comparison::Different(how) = ideal.behaviour.compare(&self.run.behaviour) {
            return Err(Failure::new(
                Problem::DiffersFromUnoptimised,
                format!("for `ideal`, {how}"),
            ));
        }
        let loads = ordering::by_kind(&ideal.loads, &self.code);
        let excess = ordering::excess(("ideal", &loads), ("observed", &stats.loads));
        excess.map_or(Ok(()), |detail| Err(Failure::new(Problem::KnowingMoreCostsLoads, detail)))
    }

    /// Returns the build's counts. `passed` holds the code that has been run already, with its
    /// counts, since many builds give the same.
    fn check(&self, build: &Build, passed: &mut Vec<(Program, Stats)>) -> Result<Stats, Failure> {
        let (options, expected) = (build.options(&self.profile), &self.run);
        // Only -O0 executes every access, so its run judges the answers that hold for a whole run.
        if options.check_alias || passed.is_empty() {
            self.ensure_sound(&options, expected)?;
        }
        let code = build.optimise(&self.unit, &self.profile).generate();
        if let Some((_, stats)) = passed.iter().find(|(other, _)| *other == code) {
            return Ok(*stats);
        }
        let max_steps = Some(4 * expected.behaviour.outcome.stats.instructions + 100_000);
        let run = Run::new(&code, &RunOptions { max_steps, ..RunOptions::default() });
        self.ensure_sound(&options, &run)?;
        if !run.is_like(expected) {
            let contrast = run.contrast(&expected.output, &expected.ending);
            return Err(Failure::new(Problem::DiffersFromUnoptimised, contrast));
        }
        passed.push((code, run.behaviour.outcome.stats));
        Ok(run.behaviour.outcome.stats)
    }

    fn ensure_sound(&self, options: &Options, run: &Run) -> Result<(), Failure> {
        let list = self.unit.violations(options, &run.behaviour.outcome);
        if list.is_empty() {
            return Ok(());
        }
        let sources = self.unit.sources.clone();
        Err(Failure::new(Problem::WrongAliasAnswer, Diagnostics { sources, list }))
    }
}
