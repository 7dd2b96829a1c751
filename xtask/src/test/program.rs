//! One program as a test: every level and every analysis must give what its companions expect.

use std::fs;

use aliasc_driver::alias::{AliasOptions, AnalysisSet, World};
use aliasc_driver::machine::{self, Outcome, Program, RunOptions, Streams};
use aliasc_driver::suite::SuiteProgram;
use aliasc_driver::{Diagnostics, Level, Options, Strictness, Unit};
use anyhow::{Context, Result, bail, ensure};

/// A program that runs this long is taken to be in an endless loop.
const MAX_STEPS: u64 = 20_000_000_000;

pub fn test(program: &SuiteProgram, bless: bool) -> Result<()> {
    if program.is_rejected() {
        return test_rejection(program, bless);
    }
    let unit = program.sources()?.translate(Strictness::Lenient)?;
    let unoptimised = Options { level: Level::O0, verify: true, ..Options::default() };
    let mut options =
        RunOptions { args: program.args()?, max_steps: Some(MAX_STEPS), ..RunOptions::default() };
    options.observers.overlaps = true;
    let profile = Run::new(program, &unit.clone().optimise(&unoptimised).generate(), &options)?;
    if bless {
        profile.bless(program)?;
    }
    profile.compare(program).context("at -O0")?;

    // Only -O0 executes every access, so its overlaps judge all the answers for the whole run.
    options.observers.overlaps = false;
    options.max_steps = Some(4 * profile.outcome.stats.instructions + 1_000_000);
    let mut passed: Vec<Program> = Vec::new();
    for build in builds() {
        let mut test_build = || {
            if build.check_alias && build.level == Level::O1 {
                ensure_sound(&unit, &build, &profile.outcome)?;
            }
            let code = unit.clone().optimise(&build).generate();
            if !passed.contains(&code) {
                let run = Run::new(program, &code, &options)?;
                ensure_sound(&unit, &build, &run.outcome)?;
                run.compare(program)?;
                passed.push(code);
            }
            anyhow::Ok(())
        };
        test_build().with_context(|| format!("with {}", flags(&build)))?;
    }
    Ok(())
}

/// Each analysis under the checker at both levels. The checker changes the code, so the default
/// analysis also runs without it.
fn builds() -> Vec<Options> {
    let all = AliasOptions::default();
    let alone = AnalysisSet::all().iter().map(AnalysisSet::from).chain([AnalysisSet::NONE]);
    let mut checked = Vec::from_iter(alone.map(|analyses| all.with(analyses)));
    checked.extend([all.clone(), AliasOptions { world: World::Open, ..all.clone() }]);
    let choices = checked.into_iter().map(|alias| (alias, true)).chain([(all, false)]);
    let at_both_levels = |(alias, check_alias): (AliasOptions, bool)| {
        let options = Options { alias, check_alias, verify: true, ..Options::default() };
        [Level::O1, Level::O2].map(|level| Options { level, ..options.clone() })
    };
    choices.flat_map(at_both_levels).collect()
}

fn flags(build: &Options) -> String {
    let AliasOptions { analyses, world, .. } = build.alias;
    let check = if build.check_alias { " --check-alias" } else { "" };
    format!("-{} --alias {analyses} --world {world}{check}", build.level)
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
    fn new(program: &SuiteProgram, code: &Program, options: &RunOptions) -> Result<Self> {
        let (input, mut output, mut errors) = (program.input()?, Vec::new(), Vec::new());
        let streams = Streams { input: &mut &input[..], output: &mut output, error: &mut errors };
        let outcome = machine::run(code, options, streams);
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
