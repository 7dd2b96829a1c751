//! `aliasc run`: compiles a program and runs it on our own streams.

use std::io;
use std::path::{Path, PathBuf};

use aliasc_driver::machine::{self, End, Outcome, Program, RunOptions, Streams};
use aliasc_driver::{Assembly, Diagnostics, Level, Optimised, Options, Recording, SourceMap, Unit};

use crate::args::{CompileArgs, ExecutionArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::messages::Messages;
use crate::output::Output;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
FILE may also be one assembly file (.s).

Examples:
  aliasc run Queens.java -- 8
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
    /// Hold the analyses' answers against the run, and exit with 4 if one is wrong
    #[arg(long)]
    check_alias: bool,
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        let (stats_file, outcome) = match self.assembly_file()? {
            Some(path) => {
                let Assembly { program, sources } = Assembly::read(path)?;
                let options = self.execution.options();
                (self.stats_file(&sources)?, execute(&program, &options, io::stdin()))
            }
            None => {
                self.source.refuse_stray_arguments()?;
                let options = self.compile.options(messages);
                let unit = self.source.translate(messages)?;
                (self.stats_file(&unit.sources)?, self.compile_and_run(unit, &options, messages)?)
            }
        };
        if let Some(file) = stats_file {
            file.write(&format!("{:#}\n", serde_json::json!(outcome.stats)))?;
        }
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
        self.stats.as_deref().map(|path| Output::new(Some(path), sources)).transpose()
    }

    fn compile_and_run(
        &self,
        unit: Unit,
        options: &Options,
        messages: &Messages,
    ) -> Result<Outcome, Failure> {
        let build = |unit, options: &Options| {
            self.compile.build(unit, options, messages, Optimised::generate)
        };
        let plain = self.execution.options();
        if !self.check_alias {
            return Ok(execute(&build(unit, options), &plain, io::stdin()));
        }
        let checked = Options { check_alias: true, ..options.clone() };
        let (program, input) = (build(unit.clone(), &checked), Recording::new(io::stdin()));
        let outcome = execute(&program, &plain, input.replay());
        let run_silently = |options: &Options, run_options: &RunOptions| {
            let (input, output, error) = (&mut input.replay(), &mut io::sink(), &mut io::sink());
            let program = unit.clone().optimise(options).generate();
            machine::run(&program, run_options, Streams { input, output, error })
        };
        // A silent run would not meet the same end, and so might meet none.
        if matches!(outcome.end, End::ClosedPipe | End::HostError(_)) {
            return Ok(outcome);
        }
        let mut list = unit.violations(&checked, &outcome);
        if list.is_empty() {
            // Only -O0 executes every access, so only it shows every pair that touches one location.
            let mut watched = plain.clone();
            watched.observers.overlaps = true;
            let profile = run_silently(&Options { level: Level::O0, ..options.clone() }, &watched);
            list = unit.violations(&checked, &profile);
        }
        if !list.is_empty() {
            return Err(Failure::WrongAnswer(Diagnostics { sources: unit.sources, list }));
        }
        if self.stats.is_none() {
            return Ok(outcome);
        }
        // The checks hold registers and so change the code. The counts are those of the real build.
        let real = run_silently(options, &plain);
        Ok(Outcome { stats: real.stats, ..outcome })
    }
}

fn execute(program: &Program, options: &RunOptions, mut input: impl io::Read) -> Outcome {
    let (input, output, error) = (&mut input, &mut io::stdout().lock(), &mut io::stderr());
    machine::run(program, options, Streams { input, output, error })
}
