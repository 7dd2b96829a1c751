//! A program of a suite, ready to run on our machine or on another.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use aliasc_driver::machine::{self, Host, Inst, Outcome, Program, RunOptions, Streams};
use aliasc_driver::suite::SuiteProgram;
use aliasc_driver::{Level, Optimised, Options, Strictness, Unit};
use anyhow::{Context, Result, bail, ensure};

pub struct Subject<'a> {
    pub program: &'a SuiteProgram,
    pub args: Vec<String>,
    unit: Unit,
}

/// A run on our machine.
pub struct Run {
    pub outcome: Outcome,
    pub output: Vec<u8>,
    /// The program calls a function, such as `exp`, that the C library may round differently.
    is_inexact: bool,
}

impl<'a> Subject<'a> {
    pub fn new(program: &'a SuiteProgram) -> Result<Self> {
        let unit = program.sources()?.translate(Strictness::Lenient)?;
        Ok(Self { program, args: program.args()?, unit })
    }

    pub fn optimised(&self, level: Level) -> Optimised {
        self.with(&Options { level, ..Options::default() })
    }

    pub fn with(&self, options: &Options) -> Optimised {
        self.unit.clone().optimise(options)
    }

    pub fn interpret(&self, code: &Program, options: RunOptions) -> Result<Run> {
        let options = RunOptions { args: self.args.clone(), ..options };
        let (input, mut output) = (self.program.input()?, Vec::new());
        let streams =
            Streams { input: &mut input.as_slice(), output: &mut output, error: &mut Vec::new() };
        let is_inexact = code.functions.iter().flat_map(|function| &function.code).any(|inst| {
            use Host::*;
            matches!(
                inst,
                Inst::CallHost(
                    Sin | Cos | Tan | Asin | Acos | Atan | Atan2 | Exp | Log | Log10 | Pow
                )
            )
        });
        Ok(Run { outcome: machine::run(code, &options, streams), output, is_inexact })
    }

    /// Runs a command that stands for the program, on the program's arguments and input.
    pub fn execute(&self, command: &mut Command) -> Result<Output> {
        let input = File::open(self.program.companion("in")).map_or(Stdio::null(), Stdio::from);
        output_of(command.args(&self.args).stdin(input))
    }
}

impl Run {
    /// Fails unless `other` printed the same and ended the same way.
    pub fn compare(&self, other: &Output, who: &str) -> Result<()> {
        let status = self.outcome.end.status();
        let complaint = String::from_utf8_lossy(&other.stderr);
        ensure!(
            other.status.code() == Some(status & 0xff),
            "{who} ended with {}, and we with {status}: {}",
            other.status,
            complaint.lines().last().unwrap_or_default()
        );
        if other.stdout != self.output
            && !(self.is_inexact && nearly_equal(&other.stdout, &self.output))
        {
            let same = self.output.iter().zip(&other.stdout).take_while(|(own, its)| own == its);
            let line = 1 + same.filter(|(own, _)| **own == b'\n').count();
            bail!("the output of {who} differs from ours at line {line}");
        }
        Ok(())
    }
}

/// Whether two outputs differ only in the last digits of fractions.
fn nearly_equal(one: &[u8], other: &[u8]) -> bool {
    let (one, other) = (String::from_utf8_lossy(one), String::from_utf8_lossy(other));
    let [one, other] = [&one, &other].map(|text| Vec::from_iter(text.split_whitespace()));
    let fraction = |word: &str| word.parse::<f64>().ok().filter(|_| word.contains('.'));
    let agree = |(one, other): (&&str, &&str)| {
        let numbers = fraction(one).zip(fraction(other));
        one == other || numbers.is_some_and(|(x, y)| (x - y).abs() <= 1e-9 * x.abs().max(1.0))
    };
    one.len() == other.len() && one.iter().zip(&other).all(agree)
}

/// A program from another project, and the Debian packages that provide it.
#[derive(Clone, Copy)]
pub struct Tool {
    pub name: &'static str,
    pub packages: &'static str,
}

impl Tool {
    pub fn command(self) -> Command {
        Command::new(self.name)
    }

    /// Fails, with how to install it, if it is missing.
    pub fn require(self) -> Result<()> {
        match self.command().arg("--version").output() {
            Err(error) if error.kind() == ErrorKind::NotFound => bail!(
                "`{}` is not installed. On Debian: sudo apt-get install {}",
                self.name,
                self.packages
            ),
            result => result.map(drop).with_context(|| format!("cannot start `{}`", self.name)),
        }
    }
}

fn output_of(command: &mut Command) -> Result<Output> {
    command.output().with_context(|| format!("cannot start `{}`", command.get_program().display()))
}

/// Runs a command that must succeed, and returns what it printed.
pub fn succeed(command: &mut Command) -> Result<String> {
    let Output { status, stdout, stderr } = output_of(command)?;
    let (name, complaint) = (command.get_program().display(), String::from_utf8_lossy(&stderr));
    ensure!(status.success(), "`{name}` ended with {status}:\n{complaint}");
    Ok(String::from_utf8(stdout)?)
}

/// Compiles the C shim, and then `more` C, to an object file in `folder`.
pub fn compile_shim(compiler: &mut Command, more: &str, folder: &Path) -> Result<PathBuf> {
    let (source, object) = (folder.join("shim.c"), folder.join("shim.o"));
    fs::write(&source, [aliasc_runtime::C_SHIM, more].concat())?;
    succeed(compiler.args(["-O2", "-c"]).arg(source).arg("-o").arg(&object))?;
    Ok(object)
}

#[cfg(test)]
mod tests {
    use super::nearly_equal;

    #[test]
    fn only_the_last_digits_of_fractions_may_differ() {
        assert!(nearly_equal(b"x 0.608865341377423", b"x 0.6088653413774229"));
        assert!(!nearly_equal(b"x 0.6088", b"x 0.6089"));
        assert!(!nearly_equal(b"100000000000", b"100000000001"));
        assert!(!nearly_equal(b"0.5", b"0.5 0.5"));
    }
}
