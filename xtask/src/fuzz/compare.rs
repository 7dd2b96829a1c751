//! Compiles one program in many ways, and compares each run with the run at -O0.

use std::{fmt, io};

use aliasc_driver::alias::{AliasOptions, AnalysisSet, Modulus, World};
use aliasc_driver::machine::{self, End, Outcome, Program, RunOptions, Streams};
use aliasc_driver::opt::Pass;
use aliasc_driver::{Diagnostics, Level, Options, Unit};
use fastrand::Rng;

use super::batch::{Panic, catch_panic};
use super::jvm::Jvm;
use super::notation::{Notation, Refusal};

/// A generated program needs far fewer. One that the shrinker has broken may never end.
const MAX_STEPS: u64 = 20_000_000;

pub struct Trial<'a> {
    pub notation: Notation,
    pub builds: Vec<Options>,
    pub jvm: Option<&'a Jvm>,
}

pub enum Ending {
    Finished,
    Faulted,
}

pub struct Failure {
    problem: Problem,
    detail: String,
    /// `None` if the program went wrong before it was optimised.
    pub build: Option<Options>,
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
    DiffersFromJava,
    RefusedByJava,
}

/// `all` at -O2, and then each analysis at each level under the checker, in a random order.
///
/// The checker keeps some stores alive, so two builds go without it: the first, and another that
/// the seed chooses. The seed also chooses the world, the modulus and the kill information.
pub fn builds(seed: u64) -> Vec<Options> {
    let mut rng = Rng::with_seed(seed);
    let mut builds = Vec::new();
    let alone = AnalysisSet::all().iter().map(AnalysisSet::from);
    for analyses in alone.chain([AnalysisSet::NONE, AnalysisSet::all()]) {
        let alias = AliasOptions {
            world: if rng.u8(..4) == 0 { World::Open } else { World::Closed },
            mod_k: Modulus::new(8 << rng.u8(..6)).expect("a power of two from 8 to 256"),
            kill: rng.u8(..4) != 0,
            ..AliasOptions::default().with(analyses)
        };
        let checked = Options { alias, check_alias: true, ..Options::default() };
        builds.extend([Level::O1, Level::O2].map(|level| Options { level, ..checked.clone() }));
    }
    builds.push(Options { check_alias: false, ..builds[rng.usize(..builds.len())].clone() });
    rng.shuffle(&mut builds);
    builds.insert(0, Options::default());
    // The verifier takes as long as the optimiser.
    let verified = rng.usize(..builds.len());
    builds[verified].verify = true;
    builds
}

impl Trial<'_> {
    pub fn run(&self, text: &str) -> Result<Ending, Failure> {
        let (unit, reference) = catch_panic(|| self.reference(text))??;
        let mut passed = Vec::new();
        for build in &self.builds {
            let result = catch_panic(|| check_build(&unit, build, &reference, &mut passed));
            result
                .map_err(Failure::from)
                .flatten()
                .map_err(|failure| Failure { build: Some(build.clone()), ..failure })?;
        }
        Ok(if reference.outcome.end.status() == 0 { Ending::Finished } else { Ending::Faulted })
    }

    /// The least work that shows the failure again.
    pub fn narrowed_to(&self, failure: &Failure) -> Self {
        let needs_java =
            matches!(failure.problem, Problem::DiffersFromJava | Problem::RefusedByJava);
        Self {
            builds: Vec::from_iter(failure.build.clone()),
            jvm: self.jvm.filter(|_| needs_java),
            ..*self
        }
    }

    /// The passes without any one of which this failing program passes.
    pub fn suspects(&self, text: &str) -> Vec<&'static str> {
        let passes_without = |&&pass: &&Pass| {
            let mut builds = self.builds.clone();
            builds.iter_mut().for_each(|build| build.disabled.insert(pass));
            Self { builds, ..*self }.run(text).is_ok()
        };
        Pass::ALL.iter().filter(passes_without).map(|pass| pass.name()).collect()
    }

    /// The IR of the first build, unless making it is what fails.
    pub fn optimised_ir(&self, text: &str) -> Option<String> {
        let (unit, build) = (self.notation.translate(text).ok()?, self.builds.first()?);
        catch_panic(|| unit.optimise(build).ir()).ok()
    }

    fn reference(&self, text: &str) -> Result<(Unit, Run), Failure> {
        let unit = self.notation.translate(text)?;
        let unoptimised = Options { level: Level::O0, verify: true, ..Options::default() };
        let mut options = RunOptions { max_steps: Some(MAX_STEPS), ..RunOptions::default() };
        options.observers.overlaps = true;
        let run = Run::new(&unit.clone().optimise(&unoptimised).generate(), &options);
        if !matches!(run.outcome.end, End::Exit(_) | End::Fault { .. }) {
            return Err(Failure::new(Problem::Endless, &run.outcome.end));
        }
        if let Some(jvm) = self.jvm {
            let java = jvm
                .run(text)
                .map_err(|error| Failure::new(Problem::RefusedByJava, format!("{error:#}")))?;
            let same_end = java
                .uncaught
                .as_ref()
                .map_or(run.ending.is_empty(), |class| run.ending.contains(class));
            if java.output != run.output || !same_end {
                let ending = java.uncaught.unwrap_or_default();
                return Err(Failure::new(
                    Problem::DiffersFromJava,
                    run.contrast(&java.output, &ending),
                ));
            }
        }
        Ok((unit, run))
    }
}

/// `passed` holds the code that has already been run, since many builds give the same.
fn check_build(
    unit: &Unit,
    build: &Options,
    reference: &Run,
    passed: &mut Vec<Program>,
) -> Result<(), Failure> {
    let ensure_sound = |run: &Run| match unit.violations(build, &run.outcome) {
        list if list.is_empty() => Ok(()),
        list => Err(Failure::new(
            Problem::WrongAliasAnswer,
            Diagnostics { sources: unit.sources.clone(), list },
        )),
    };
    // Only -O0 executes every access, so its run judges the answers that hold for a whole run.
    ensure_sound(reference)?;
    let code = unit.clone().optimise(build).generate();
    if passed.contains(&code) {
        return Ok(());
    }
    let max_steps = Some(4 * reference.outcome.stats.instructions + 100_000);
    let run = Run::new(&code, &RunOptions { max_steps, ..RunOptions::default() });
    ensure_sound(&run)?;
    if (&run.output, &run.ending) != (&reference.output, &reference.ending) {
        return Err(Failure::new(
            Problem::DiffersFromUnoptimised,
            run.contrast(&reference.output, &reference.ending),
        ));
    }
    passed.push(code);
    Ok(())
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
        let outcome = machine::run(code, options, streams);
        let mut ending = String::from_utf8_lossy(&error).into_owned();
        if outcome.end != End::Exit(0) {
            ending += &outcome.end.to_string();
        }
        Self { outcome, output: String::from_utf8_lossy(&output).into_owned(), ending }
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
        Self { problem, detail: detail.to_string(), build: None }
    }

    /// Whether two failures may have one cause.
    pub fn is_like(&self, other: &Self) -> bool {
        self.problem == other.problem && self.build.is_some() == other.build.is_some()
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
        if let Some(Options { level, alias, check_alias, .. }) = &self.build {
            let AliasOptions { analyses, world, mod_k, kill, .. } = alias;
            let kill = if *kill { "" } else { " --no-kill" };
            let check = if *check_alias { " --check-alias" } else { "" };
            writeln!(
                f,
                "with -{level} --alias {analyses} --world {world} --mod-k {mod_k}{kill}{check}"
            )?;
        }
        match &self.problem {
            Problem::Rejected(_) => write!(f, "it is rejected"),
            Problem::Panic(location) => write!(f, "the compiler panics at {location}"),
            Problem::Endless => write!(f, "it does not end at -O0"),
            Problem::WrongAliasAnswer => write!(f, "an alias answer is wrong"),
            Problem::DiffersFromUnoptimised => write!(f, "it differs from -O0"),
            Problem::DiffersFromJava => write!(f, "-O0 differs from java"),
            Problem::RefusedByJava => write!(f, "java cannot run it"),
        }?;
        write!(f, ": {}", self.detail)
    }
}
