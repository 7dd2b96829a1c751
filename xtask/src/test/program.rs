//! One program as a test: every level and every analysis must give what its companions expect.

use std::fs;

use aliasc_driver::alias::World;
use aliasc_driver::machine::{
    Collection, End, Finished, Outcome, Program, RunOptions, Runner, Stats, Streams,
};
use aliasc_driver::suite::SuiteProgram;
use aliasc_driver::{Diagnostics, Level, Options, Strictness, Unit};
use anyhow::{Context, Result, bail, ensure};

use crate::builds::{self, Build, Knowledge};
use crate::fuzz::ordering;

/// A program that runs this long is taken to be in an endless loop.
const MAX_STEPS: u64 = 20_000_000_000;
/// A program that runs for longer than this at -O0 has the collector stressed only under `all`.
const SHORT_RUN: u64 = 2_000_000;
/// A program with more IR instructions than this is built only under `all`. Most of such a program
/// is library code, and a build under each analysis would take minutes.
const SMALL_PROGRAM: usize = 1_500;

pub fn test(program: &SuiteProgram, bless: bool) -> Result<()> {
    if program.is_rejected() {
        return test_rejection(program, bless);
    }
    let sources = program.sources()?;
    for world in [World::Closed, World::Open] {
        let unit = sources.translate_in(world, Strictness::Lenient)?;
        test_unit(program, &unit, bless && world == World::Closed)?;
    }
    Ok(())
}

fn test_unit(program: &SuiteProgram, unit: &Unit, bless: bool) -> Result<()> {
    let world = unit.world();
    let mut unoptimised = Options { level: Level::O0, verify: true, ..Options::default() };
    unoptimised.alias.world = world;
    let mut limits =
        RunOptions { args: program.args()?, max_steps: Some(MAX_STEPS), ..RunOptions::default() };
    limits.observers.overlaps = true;
    let code = unit.clone().optimise(&unoptimised).generate();
    let reference = Run::new(program, Runner::new(&code, &limits))?;
    if bless {
        reference.bless(program)?;
    }
    // In the open world unseen code might catch a fault, so a program fails in other words.
    let is_as_recorded = world == World::Closed || program.status()? == 0;
    let judge = |run: &Run| match is_as_recorded {
        true => run.compare(program),
        false => {
            run.compare_status(program).and(compare("the output", &run.output, &reference.output))
        }
    };
    judge(&reference).with_context(|| format!("with -O0 --world {world}"))?;

    let (profile, steps) =
        (builds::profile(&reference.outcome), reference.outcome.stats.instructions);
    let fills_heap = matches!(reference.outcome.end, End::HeapLimit { .. });
    limits.observers.overlaps = false;
    limits.max_steps = Some(4 * steps + 1_000_000);
    let size: usize = unit.module.functions.values().map(|it| it.insts().count()).sum();
    let (builds, mut counts) = (builds(world, size <= SMALL_PROGRAM), Vec::new());
    let mut passed: Vec<(Program, Stats)> = Vec::new();
    for build in &builds {
        let options = build.options(&profile);
        let is_default = build.knowledge == Knowledge::all() && !options.check_alias;
        let is_stressed = !fills_heap && (is_default || steps <= SHORT_RUN);
        let collection = if is_stressed { Collection::Stress } else { Collection::Normal };
        let mut test_build = || {
            // Only -O0 executes every access, so its overlaps judge all the answers for the whole run.
            if options.check_alias && options.level == Level::O2 {
                ensure_sound(unit, &options, &reference.outcome)?;
            }
            let code = build.optimise(unit, &profile).generate();
            if let Some(&(_, stats)) = passed.iter().find(|(other, _)| *other == code) {
                return Ok(stats);
            }
            let run = Run::new(program, Runner::new(&code, &limits).collection(collection))?;
            ensure_sound(unit, &options, &run.outcome)?;
            judge(&run)?;
            passed.push((code, run.outcome.stats));
            anyhow::Ok(run.outcome.stats)
        };
        let stress = if is_stressed { " --gc-stress" } else { "" };
        counts.push((build, test_build().with_context(|| format!("with {build}{stress}"))?));
    }
    match ordering::inversion(&counts, &reference.outcome.stats).filter(|_| reference.is_whole) {
        Some(inversion) => {
            bail!("at -O1 in the {world} world, knowing more costs loads: {}", inversion.detail)
        }
        None => Ok(()),
    }
}

/// The plain build at both levels and the checked one at -O2, under every analysis. `all` is also
/// checked at -O1, and is the only choice in the open world and for a large program.
fn builds(world: World, is_small: bool) -> Vec<Build> {
    // Builds with the same code share a run, so those that always stress the collector come first.
    let takes_others = is_small && world == World::Closed;
    let others = Knowledge::every().filter(|&it| it != Knowledge::all() && takes_others);
    let mut options = Options::default();
    options.alias.world = world;
    let mut builds = Vec::new();
    for knowledge in [Knowledge::all()].into_iter().chain(others) {
        let is_all = knowledge == Knowledge::all();
        for (level, check_alias) in
            [(Level::O1, false), (Level::O2, false), (Level::O1, true), (Level::O2, true)]
        {
            if is_all || !check_alias || level == Level::O2 {
                // The verifier takes as long as the optimiser.
                let verify = (is_all && is_small) || !check_alias;
                let options = Options { level, check_alias, verify, ..options.clone() };
                builds.push(Build { options, ..Build::new(level, knowledge) });
            }
        }
    }
    builds
}

fn ensure_sound(unit: &Unit, build: &Options, outcome: &Outcome) -> Result<()> {
    let list = unit.violations(build, outcome);
    ensure!(list.is_empty(), "\n{}", Diagnostics { sources: unit.sources.clone(), list });
    Ok(())
}

fn test_rejection(program: &SuiteProgram, bless: bool) -> Result<()> {
    let diagnostics = program.sources()?.check(Strictness::Strict)?;
    ensure!(diagnostics.has_errors(), "it was accepted");
    let mut found = String::new();
    for diagnostic in &diagnostics.list {
        let line = diagnostic.span.map_or(0, |span| diagnostics.sources.line(span));
        found += &format!("{line}: {}\n", diagnostic.message);
    }
    if bless {
        fs::write(program.companion("errors"), &found)?;
    }
    compare("the diagnostics", found.as_bytes(), program.text("errors")?.as_bytes())
}

struct Run {
    outcome: Outcome,
    /// Whether the run met no limit. Each build meets one after another amount of work.
    is_whole: bool,
    output: Vec<u8>,
    /// Standard error, as `aliasc run` would leave it.
    errors: String,
}

impl Run {
    fn new(program: &SuiteProgram, runner: Runner<'_>) -> Result<Self> {
        let (input, mut output, mut errors) = (program.input()?, Vec::new(), Vec::new());
        let streams = Streams { input: &mut &input[..], output: &mut output, error: &mut errors };
        let Finished { outcome, stack_ran_low, .. } = runner.run(streams);
        let is_whole = match &outcome.end {
            End::Fault { message, .. } => message != "stack overflow",
            end => matches!(end, End::Exit(_)),
        } && !stack_ran_low;
        let mut errors = String::from_utf8_lossy(&errors).into_owned();
        if outcome.end.is_error() {
            errors += &format!("error: {}\n", outcome.end);
        }
        Ok(Self { outcome, is_whole, output, errors })
    }

    fn compare(&self, program: &SuiteProgram) -> Result<()> {
        let Some(expected) = program.read("out")? else {
            bail!("{} is missing, and --bless writes it", program.companion("out").display());
        };
        self.compare_status(program)?;
        // A file that was saved with CRLF or a byte-order mark still means the same lines.
        if self.output != program.text("out")?.as_bytes() {
            compare("the output", &self.output, &expected)?;
        }
        for line in program.text("err")?.lines() {
            ensure!(self.errors.contains(line), "standard error lacks {line:?}:\n{}", self.errors);
        }
        Ok(())
    }

    fn compare_status(&self, program: &SuiteProgram) -> Result<()> {
        let (status, expected) = (self.outcome.end.status(), program.status()?);
        ensure!(status == expected, "the status is {status}, not {expected}\n{}", self.errors);
        Ok(())
    }

    fn bless(&self, program: &SuiteProgram) -> Result<()> {
        fs::write(program.companion("out"), &self.output)?;
        match (self.outcome.end.status(), program.companion("exit")) {
            (0, exit) if exit.exists() => fs::remove_file(exit)?,
            (0, _) => {}
            (status, exit) => fs::write(exit, format!("{status}\n"))?,
        }
        Ok(())
    }
}

/// Fails with the first line that differs.
fn compare(what: &str, found: &[u8], expected: &[u8]) -> Result<()> {
    let same = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    let index = found[..same].iter().filter(|&&byte| byte == b'\n').count();
    let line = |text: &[u8]| match text.split_inclusive(|&byte| byte == b'\n').nth(index) {
        Some(line) => format!("{:?}", String::from_utf8_lossy(line)),
        None => "the end".to_owned(),
    };
    let (number, ours, theirs) = (index + 1, line(found), line(expected));
    ensure!(found == expected, "line {number} of {what}\n  expected: {theirs}\n     found: {ours}");
    Ok(())
}
