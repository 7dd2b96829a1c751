//! One program as a test: every level and every analysis must give what its companions expect.

use std::fs;

use aliasc_driver::alias::World;
use aliasc_driver::machine::{Collection, End, Outcome, Program, RunOptions, Runner, Streams};
use aliasc_driver::suite::SuiteProgram;
use aliasc_driver::{Diagnostics, Level, Options, Strictness, Unit};
use anyhow::{Context, Result, bail, ensure};

use crate::builds::{self, Build, Knowledge};

/// A program that runs this long is taken to be in an endless loop.
const MAX_STEPS: u64 = 20_000_000_000;
/// A program that runs for longer than this at -O0 has the collector stressed only under `all`.
const SHORT_RUN: u64 = 2_000_000;

pub fn test(program: &SuiteProgram, bless: bool) -> Result<()> {
    if program.is_rejected() {
        return test_rejection(program, bless);
    }
    let unit = program.sources()?.translate(Strictness::Lenient)?;
    let unoptimised = Options { level: Level::O0, verify: true, ..Options::default() };
    let mut limits =
        RunOptions { args: program.args()?, max_steps: Some(MAX_STEPS), ..RunOptions::default() };
    limits.observers.overlaps = true;
    let code = unit.clone().optimise(&unoptimised).generate();
    let reference = Run::new(program, Runner::new(&code, &limits))?;
    if bless {
        reference.bless(program)?;
    }
    reference.compare(program).context("at -O0")?;

    let (profile, steps) =
        (builds::profile(&reference.outcome), reference.outcome.stats.instructions);
    let fills_heap = matches!(reference.outcome.end, End::HeapLimit { .. });
    limits.observers.overlaps = false;
    limits.max_steps = Some(4 * steps + 1_000_000);
    let mut passed: Vec<Program> = Vec::new();
    for build in builds() {
        let options = build.options(&profile);
        let is_default = build.knowledge == Knowledge::all() && !options.check_alias;
        let is_stressed = !fills_heap && (is_default || steps <= SHORT_RUN);
        let collection = if is_stressed { Collection::Stress } else { Collection::Normal };
        let mut test_build = || {
            // Only -O0 executes every access, so its overlaps judge all the answers for the whole run.
            if options.check_alias && options.level == Level::O2 {
                ensure_sound(&unit, &options, &reference.outcome)?;
            }
            let code = unit.clone().optimise(&options).generate();
            if !passed.contains(&code) {
                let run = Run::new(program, Runner::new(&code, &limits).collection(collection))?;
                ensure_sound(&unit, &options, &run.outcome)?;
                run.compare(program)?;
                passed.push(code);
            }
            anyhow::Ok(())
        };
        let stress = if is_stressed { " --gc-stress" } else { "" };
        test_build().with_context(|| format!("with {build}{stress}"))?;
    }
    Ok(())
}

/// The plain build at both levels, under every analysis and in the open world. Then the checked
/// build of each at -O2, and of `all` at -O1 too.
fn builds() -> Vec<Build> {
    let mut choices = Vec::from_iter(Knowledge::every().map(|it| Build::new(Level::O2, it)));
    let mut open = Build::new(Level::O2, Knowledge::all());
    open.options.alias.world = World::Open;
    choices.push(open);
    // Builds with the same code share a run, so those that always stress the collector come first.
    choices.sort_by_key(|build| build.knowledge != Knowledge::all());

    let mut builds = Vec::new();
    for Build { knowledge, options } in choices {
        let is_all = knowledge == Knowledge::all();
        for (level, check_alias) in
            [(Level::O1, false), (Level::O2, false), (Level::O1, true), (Level::O2, true)]
        {
            if is_all || !check_alias || level == Level::O2 {
                // The verifier takes as long as the optimiser.
                let verify = is_all || !check_alias;
                let options = Options { level, check_alias, verify, ..options.clone() };
                builds.push(Build { knowledge, options });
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
    output: Vec<u8>,
    /// Standard error, as `aliasc run` would leave it.
    errors: String,
}

impl Run {
    fn new(program: &SuiteProgram, runner: Runner<'_>) -> Result<Self> {
        let (input, mut output, mut errors) = (program.input()?, Vec::new(), Vec::new());
        let streams = Streams { input: &mut &input[..], output: &mut output, error: &mut errors };
        let outcome = runner.run(streams).outcome;
        let mut errors = String::from_utf8_lossy(&errors).into_owned();
        if outcome.end.is_error() {
            errors += &format!("error: {}\n", outcome.end);
        }
        Ok(Self { outcome, output, errors })
    }

    fn compare(&self, program: &SuiteProgram) -> Result<()> {
        let Some(expected) = program.read("out")? else {
            bail!("{} is missing, and --bless writes it", program.companion("out").display());
        };
        let (status, expected_status) = (self.outcome.end.status(), program.status()?);
        let errors = &self.errors;
        ensure!(
            status == expected_status,
            "the status is {status}, not {expected_status}\n{errors}"
        );
        // A file that was saved with CRLF or a byte-order mark still means the same lines.
        if self.output != program.text("out")?.as_bytes() {
            compare("the output", &self.output, &expected)?;
        }
        for line in program.text("err")?.lines() {
            ensure!(errors.contains(line), "standard error lacks {line:?}:\n{errors}");
        }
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
