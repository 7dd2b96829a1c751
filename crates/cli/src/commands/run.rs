//! `aliasc run`: compiles a program and runs it on our own streams.

use std::io;
use std::path::{Path, PathBuf};

use aliasc_driver::machine::{
    Collection, End, Files, Outcome, Probes, Program, RunOptions, Runner, Streams,
};
use aliasc_driver::opt::Pipeline;
use aliasc_driver::{
    Assembly, Behaviour, Comparison, Diagnostic, Diagnostics, Level, Optimised, Options, Recording,
    SourceMap, Unit,
};

use crate::args::{CompileArgs, ExecutionArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::interrupt;
use crate::messages::Messages;
use crate::output::{self, Output};
use crate::watch::WatchArgs;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
FILE may also be one assembly file (.s).

Examples:
  aliasc run Queens.java -- 8
  aliasc run --file words.txt Count.java -- words.txt
  aliasc run -O1 --alias classes,modk --stats counts.json Main.m3
  aliasc run --check-alias --alias pointsto src")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    compile: CompileArgs,
    #[command(flatten)]
    execution: ExecutionArgs,
    /// Write the counts of instructions, loads and stores to this file, as JSON
    #[arg(long, value_name = "OUT.json")]
    stats: Option<PathBuf>,
    /// Test the analyses' answers against the run, and the build against -O0; exit with 4 if wrong
    #[arg(long)]
    check_alias: bool,
    /// Collect garbage very often and overwrite it, so that a use of a freed object shows
    #[arg(long)]
    gc_stress: bool,
    #[command(flatten)]
    watch: WatchArgs,
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        let files = self.execution.files()?;
        let files = files.contents();
        let (stats_file, outcome) = match self.assembly_file()? {
            Some(path) => {
                let Assembly { program, sources } = Assembly::read(path)?;
                (self.stats_file(&sources)?, self.execute(&program, files, messages))
            }
            None => {
                self.source.refuse_stray_arguments()?;
                let options = self.compile.options(messages);
                let unit = self.source.translate(options.alias.world, messages)?;
                let unit = self.compile.configure(unit);
                self.watch.check(&unit, &options)?;
                (
                    self.stats_file(&unit.sources)?,
                    self.compile_and_run(unit, &options, files, messages)?,
                )
            }
        };
        if let Some(file) = stats_file {
            file.write(&format!("{:#}\n", serde_json::json!(outcome.stats)))?;
        }
        interrupt::pass_on();
        match outcome.end {
            end if end.is_error() => Err(Failure::ended(&end)),
            end => Ok(end.status()),
        }
    }

    fn assembly_file(&self) -> Result<Option<&Path>, Failure> {
        let is_assembly = |file: &PathBuf| file.extension().is_some_and(|e| e == "s" || e == "S");
        let refuse = |message: &str| Err(Failure::Usage(message.into()));
        match &self.source.files[..] {
            files if !files.iter().any(is_assembly) => Ok(None),
            [_] if self.check_alias => refuse("--check-alias needs the source, not assembly"),
            [file] => Ok(Some(file)),
            _ => refuse("an assembly file must be the only file, and arguments go after `--`"),
        }
    }

    fn stats_file(&self, sources: &SourceMap) -> Result<Option<Output>, Failure> {
        let inputs = output::inputs(sources, self.execution.paths());
        self.stats.as_deref().map(|path| Output::apart_from(Some(path), inputs)).transpose()
    }

    /// Our standard input, for a run that is about to start. Ctrl-C must not lose its counts.
    fn start_input(&self) -> impl io::Read + Send + use<> {
        if self.stats.is_some() {
            interrupt::catch();
        }
        interrupt::stdin()
    }

    fn compile_and_run(
        &self,
        unit: Unit,
        options: &Options,
        files: &Files,
        messages: &Messages,
    ) -> Result<Outcome, Failure> {
        if self.check_alias {
            return self.check(unit, options, files, messages);
        }
        let program = self.compile.build(unit, options, &self.watch, messages, Optimised::generate);
        Ok(self.execute(&program, files, messages))
    }

    /// Runs the checked build on our streams, and then -O0 and the plain build silently.
    fn check(
        &self,
        unit: Unit,
        options: &Options,
        files: &Files,
        messages: &Messages,
    ) -> Result<Outcome, Failure> {
        let checked_options = Options { check_alias: true, ..options.clone() };
        let program = self.compile.build(
            unit.clone(),
            &checked_options,
            &self.watch,
            messages,
            Optimised::generate,
        );
        let (limits, input) = (self.execution.options(), Recording::new(self.start_input()));
        let checked = on_our_streams(input.replay(), |streams| {
            Behaviour::record(self.runner(&program, &limits, files), streams)
        });
        messages.missing_files(&checked.missing_files);
        let wrong =
            |list| Failure::WrongAnswer(Diagnostics { sources: unit.sources.clone(), list });
        match checked.outcome.end {
            // A silent run would not meet the same end, and so might meet none.
            End::ClosedPipe | End::HostError(_) => return Ok(checked.outcome),
            End::Mismatch { .. } => {
                return Err(wrong(unit.violations(&checked_options, &checked.outcome)));
            }
            _ => {}
        }
        let run_silently = |options: &Options, run_options: &RunOptions, probes| {
            let mut pipeline = Pipeline::default();
            pipeline.passes = self.watch.passes().filter(|_| options.level != Level::O0);
            let program = unit.clone().optimise_with(options, pipeline).generate();
            let runner = self.runner(&program, run_options, files).probes(probes);
            Behaviour::silent(runner, input.replay())
        };

        // Only -O0 executes every access, so only it shows every pair that touches one location.
        let mut watched = Probes::default();
        watched.overlap_sets = true;
        let reference =
            run_silently(&Options { level: Level::O0, ..options.clone() }, &limits, watched);
        if interrupt::has_come() {
            return Ok(checked.outcome);
        }
        let mut errors = unit.denied_overlaps(options, &reference.observations.overlap_sets);

        // The checks keep values and stores alive, which can hide a fault of the plain build.
        let max_steps = limits.max_steps.into_iter().chain(reference.step_bound()).min();
        let plain = match options.level {
            Level::O0 => reference.clone(),
            _ => run_silently(options, &RunOptions { max_steps, ..limits }, Probes::default()),
        };
        if interrupt::has_come() {
            return Ok(checked.outcome);
        }
        let mut obstacle = None;
        for (name, run) in [("without", &plain), ("with", &checked)] {
            match run.compare(&reference) {
                Comparison::Different(difference) => {
                    let build = format!("the -{} build {name} the checks", options.level);
                    let message = format!("{build} behaves differently from -O0: {difference}");
                    errors.push(Diagnostic::error(None, message));
                    break;
                }
                Comparison::Inconclusive(reason) => obstacle = obstacle.or(Some(reason)),
                _ => {}
            }
        }
        if !errors.is_empty() {
            return Err(wrong(errors));
        }
        if let Some(reason) = obstacle.filter(|_| options.level != Level::O0) {
            messages
                .warning(&format!("the run could not be compared with -O0 to its end: {reason}"));
        }
        Ok(Outcome { stats: plain.outcome.stats, ..checked.outcome })
    }

    fn execute(&self, program: &Program, files: &Files, messages: &Messages) -> Outcome {
        let options = self.execution.options();
        let runner = self.runner(program, &options, files);
        let finished = on_our_streams(self.start_input(), |streams| runner.run(streams));
        messages.missing_files(&finished.missing_files);
        finished.outcome
    }

    fn runner<'a>(
        &self,
        program: &'a Program,
        options: &'a RunOptions,
        files: &'a Files,
    ) -> Runner<'a> {
        let collection = if self.gc_stress { Collection::Stress } else { Collection::Normal };
        Runner::new(program, options)
            .files(files)
            .collection(collection)
            .monitor(&interrupt::MONITOR)
    }
}

fn on_our_streams<T>(mut input: impl io::Read, run: impl FnOnce(Streams<'_>) -> T) -> T {
    run(Streams { input: &mut input, output: &mut io::stdout().lock(), error: &mut io::stderr() })
}
