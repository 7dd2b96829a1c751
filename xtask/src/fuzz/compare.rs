//! Compiles one program in many ways, and compares each run with the run at -O0.

use std::sync::Arc;
use std::{fmt, io};

use aliasc_driver::alias::{Observed, World};
use aliasc_driver::machine::{
    Collection, End, Outcome, Program, RunOptions, Runner, Stats, Streams,
};
use aliasc_driver::opt::Pass;
use aliasc_driver::{Diagnostics, Level, Options, Unit};

use super::batch::{Panic, catch_panic};
use super::jvm::{JavaRun, Jvm};
use super::notation::{Notation, Refusal};
use super::ordering::{self, Inversion};
use crate::builds::{self, Build};

/// A generated program needs far fewer. One that the shrinker has broken may never end.
const MAX_STEPS: u64 = 20_000_000;

pub struct Trial<'a> {
    pub notation: Notation,
    pub builds: Vec<Build>,
    pub jvm: Option<&'a Jvm>,
}

pub enum Ending {
    Finished,
    Faulted,
}

pub struct Failure {
    problem: Problem,
    detail: String,
    /// The builds that show it. There are none if the program went wrong before it was optimised.
    pub builds: Vec<Build>,
}

#[derive(PartialEq, Eq)]
enum Problem {
    /// With the first error's message.
    Rejected(String),
    /// With its place in the compiler.
    Panic(String),
    Endless,
    WrongAliasAnswer,
    DiffersFromUnoptimised,
    WorldsDiffer,
    KnowingMoreCostsLoads,
    DiffersFromJava,
    RefusedByJava,
}

/// The program as it is translated for one world, and its run at -O0.
struct Reference {
    unit: Unit,
    run: Run,
    profile: Arc<Observed>,
}

impl Trial<'_> {
    pub fn run(&self, text: &str) -> Result<Ending, Failure> {
        let closed = catch_panic(|| Reference::new(self.notation, text, World::Closed))??;
        if let Some(jvm) = self.jvm {
            closed.run.compare_with_java(jvm, text)?;
        }
        let (in_closed, in_open): (Vec<_>, Vec<_>) =
            self.builds.iter().partition(|build| build.options.alias.world == World::Closed);
        closed.check_all(&in_closed)?;
        let has_finished = closed.run.outcome.end.status() == 0;
        if let Some(&first) = in_open.first() {
            let open = catch_panic(|| Reference::new(self.notation, text, World::Open))
                .map_err(Failure::from)
                .flatten()
                .map_err(|failure| failure.shown_by(first))?;
            // Unseen code might catch a fault, so a program that fails may do more before it ends.
            if has_finished && !open.run.is_like(&closed.run) {
                let contrast = open.run.contrast(&closed.run.output, &closed.run.ending);
                return Err(Failure::new(Problem::WorldsDiffer, contrast).shown_by(first));
            }
            open.check_all(&in_open)?;
        }
        Ok(if has_finished { Ending::Finished } else { Ending::Faulted })
    }

    /// The least work that shows the failure again.
    pub fn narrowed_to(&self, failure: &Failure) -> Self {
        let needs_java =
            matches!(failure.problem, Problem::DiffersFromJava | Problem::RefusedByJava);
        Self { builds: failure.builds.clone(), jvm: self.jvm.filter(|_| needs_java), ..*self }
    }

    /// The passes without any one of which this failing program passes.
    pub fn suspects(&self, text: &str) -> Vec<&'static str> {
        let passes_without = |&&pass: &&Pass| {
            let mut builds = self.builds.clone();
            builds.iter_mut().for_each(|build| build.options.disabled.insert(pass));
            Self { builds, ..*self }.run(text).is_ok()
        };
        Pass::ALL.iter().filter(passes_without).map(|pass| pass.name()).collect()
    }

    /// The IR of the first build, unless making it is what fails.
    pub fn optimised_ir(&self, text: &str) -> Option<String> {
        let build = self.builds.first()?;
        let reference = || Reference::new(self.notation, text, build.options.alias.world).ok();
        let optimised = |it: Reference| build.optimise(&it.unit, &it.profile).ir();
        catch_panic(|| reference().map(optimised)).ok()?
    }
}

impl Reference {
    fn new(notation: Notation, text: &str, world: World) -> Result<Self, Failure> {
        let unit = notation.translate(text, world)?;
        let mut unoptimised = Options { level: Level::O0, verify: true, ..Options::default() };
        unoptimised.alias.world = world;
        let mut options = RunOptions { max_steps: Some(MAX_STEPS), ..RunOptions::default() };
        options.observers.overlaps = true;
        let run = Run::new(&unit.clone().optimise(&unoptimised).generate(), &options);
        if !matches!(run.outcome.end, End::Exit(_) | End::Fault { .. }) {
            return Err(Failure::new(Problem::Endless, &run.outcome.end));
        }
        Ok(Self { unit, profile: builds::profile(&run.outcome), run })
    }

    fn check_all(&self, builds: &[&Build]) -> Result<(), Failure> {
        let (mut passed, mut counts) = (Vec::new(), Vec::new());
        for &build in builds {
            let stats = catch_panic(|| self.check(build, &mut passed))
                .map_err(Failure::from)
                .flatten()
                .map_err(|failure| failure.shown_by(build))?;
            counts.push((build, stats));
        }
        match ordering::inversion(&counts, &self.run.outcome.stats) {
            Some(Inversion { builds, detail }) => {
                Err(Failure { problem: Problem::KnowingMoreCostsLoads, detail, builds })
            }
            None => Ok(()),
        }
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
            return Ok(stats.clone());
        }
        let max_steps = Some(4 * expected.outcome.stats.instructions + 100_000);
        let run = Run::new(&code, &RunOptions { max_steps, ..RunOptions::default() });
        self.ensure_sound(&options, &run)?;
        if !run.is_like(expected) {
            let contrast = run.contrast(&expected.output, &expected.ending);
            return Err(Failure::new(Problem::DiffersFromUnoptimised, contrast));
        }
        passed.push((code, run.outcome.stats.clone()));
        Ok(run.outcome.stats)
    }

    fn ensure_sound(&self, options: &Options, run: &Run) -> Result<(), Failure> {
        let list = self.unit.violations(options, &run.outcome);
        if list.is_empty() {
            return Ok(());
        }
        let sources = self.unit.sources.clone();
        Err(Failure::new(Problem::WrongAliasAnswer, Diagnostics { sources, list }))
    }
}

struct Run {
    outcome: Outcome,
    output: String,
    /// Standard error and the fault with its line, which are empty after a normal end.
    ending: String,
}

impl Run {
    fn new(code: &Program, options: &RunOptions) -> Self {
        let (mut output, mut error) = (Vec::new(), Vec::new());
        let streams = Streams { input: &mut io::empty(), output: &mut output, error: &mut error };
        let outcome =
            Runner::new(code, options).collection(Collection::Stress).run(streams).outcome;
        let mut ending = String::from_utf8_lossy(&error).into_owned();
        if outcome.end != End::Exit(0) {
            ending += &outcome.end.to_string();
        }
        Self { outcome, output: String::from_utf8_lossy(&output).into_owned(), ending }
    }

    fn is_like(&self, other: &Self) -> bool {
        (&self.output, &self.ending) == (&other.output, &other.ending)
    }

    fn compare_with_java(&self, jvm: &Jvm, text: &str) -> Result<(), Failure> {
        let refused = |error| Failure::new(Problem::RefusedByJava, format!("{error:#}"));
        let JavaRun { output, uncaught } = jvm.run(text).map_err(refused)?;
        let same_end =
            uncaught.as_ref().map_or(self.ending.is_empty(), |class| self.ending.contains(class));
        if output == self.output && same_end {
            return Ok(());
        }
        Err(Failure::new(
            Problem::DiffersFromJava,
            self.contrast(&output, &uncaught.unwrap_or_default()),
        ))
    }

    /// Shows both outputs from the first line that differs.
    fn contrast(&self, output: &str, ending: &str) -> String {
        let same = self.output.lines().zip(output.lines()).take_while(|(a, b)| a == b).count();
        let show = |output: &str, ending: &str| {
            format!(
                "{:?} and ends with {ending:?}",
                Vec::from_iter(output.lines().skip(same).take(3))
            )
        };
        let (expected, found) = (show(output, ending), show(&self.output, &self.ending));
        format!("from line {} of the output\n  expected: {expected}\n     found: {found}", same + 1)
    }
}

impl Failure {
    fn new(problem: Problem, detail: impl ToString) -> Self {
        Self { problem, detail: detail.to_string(), builds: Vec::new() }
    }

    fn shown_by(self, build: &Build) -> Self {
        Self { builds: vec![build.clone()], ..self }
    }

    /// Whether two failures may have one cause.
    pub fn is_like(&self, other: &Self) -> bool {
        self.problem == other.problem && self.builds.len() == other.builds.len()
    }
}

impl From<Panic> for Failure {
    fn from(panic: Panic) -> Self {
        Self::new(Problem::Panic(panic.location), panic.message)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::new(Problem::Rejected(refusal.first_error), refusal.all_errors)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for build in &self.builds {
            writeln!(f, "with {build} --gc-stress")?;
        }
        match &self.problem {
            Problem::Rejected(_) => write!(f, "it is rejected"),
            Problem::Panic(location) => write!(f, "the compiler panics at {location}"),
            Problem::Endless => write!(f, "it does not end at -O0"),
            Problem::WrongAliasAnswer => write!(f, "an alias answer is wrong"),
            Problem::DiffersFromUnoptimised => write!(f, "it differs from -O0"),
            Problem::WorldsDiffer => write!(f, "-O0 differs in the open world"),
            Problem::KnowingMoreCostsLoads => write!(f, "knowing more costs loads"),
            Problem::DiffersFromJava => write!(f, "-O0 differs from java"),
            Problem::RefusedByJava => write!(f, "java cannot run it"),
        }?;
        write!(f, ": {}", self.detail)
    }
}
