//! `cargo xtask check-analysis`: the testsuite and random programs, under someone's own analysis.
//!
//! The analysis is in another binary, or in a script, so everything goes through the command line.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use aliasc_driver::alias::World;
use aliasc_driver::suite::{self, SuiteProgram};
use anyhow::{Context, Result, ensure};
use libtest_mimic::{Arguments, Trial};

use crate::fuzz::notation::Notation;
use crate::root;
use crate::subject::succeed;

/// A wrong answer can make a loop endless. No program that is tested comes near this many steps.
const MAX_STEPS: &str = "20000000000";

#[derive(Clone, Debug, clap::Args)]
pub struct Args {
    /// The aliasc command to test: yours, or the usual one if there is a --script
    binary: PathBuf,
    /// The name of the analysis
    name: String,
    /// A command that is given a folder of facts, and prints the answers
    #[arg(long, value_name = "COMMAND")]
    script: Option<String>,
    /// Run the programs in this folder, in place of the testsuite; repeat it for more
    #[arg(long, value_name = "DIR")]
    suite: Vec<PathBuf>,
    /// How many random programs of each language
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Whether the analysis must allow for unseen code
    #[arg(long, value_name = "closed|open", default_value_t)]
    world: World,
    /// Run only the programs whose names contain this
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
}

pub fn run(args: &Args) -> Result<()> {
    succeed(Command::new(&args.binary).arg("--version"))?;
    let mut trials = Vec::new();
    let testsuite = [root().join("testsuite")];
    for folder in if args.suite.is_empty() { &testsuite[..] } else { &args.suite } {
        for program in suite::discover(folder)?.into_iter().filter(|it| !it.is_rejected()) {
            trials.push(args.trial(program.name.clone(), move |args| args.test(&program)));
        }
    }
    for seed in args.seed..args.seed.saturating_add(args.count) {
        for notation in [Notation::Java, Notation::Modula3] {
            let name = format!("seed-{seed}.{}", notation.extension());
            trials.push(
                args.trial(name.clone(), move |args| {
                    args.test_text(&name, &notation.program(seed))
                }),
            );
        }
    }
    let arguments = Arguments { filter: args.filter.clone(), ..Arguments::default() };
    let conclusion = libtest_mimic::run(&arguments, trials);
    ensure!(!conclusion.has_failed(), "{} of the programs failed", conclusion.num_failed);
    ensure!(conclusion.num_passed > 0, "no program's name has the filter");
    Ok(())
}

impl Args {
    fn trial(
        &self,
        name: String,
        test: impl FnOnce(&Self) -> Result<()> + Send + 'static,
    ) -> Trial {
        let args = self.clone();
        Trial::test(name, move || Ok(test(&args).map_err(|error| format!("{error:#}"))?))
    }

    /// A random program's file is kept if it fails.
    fn test_text(&self, name: &str, text: &str) -> Result<()> {
        let folder = root().join("target/fuzz").join(&self.name);
        let program = SuiteProgram { name: name.into(), path: folder.join(name), include: vec![] };
        fs::create_dir_all(folder)?;
        fs::write(&program.path, text)?;
        self.test(&program).with_context(|| program.path.display().to_string())?;
        Ok(fs::remove_file(&program.path)?)
    }

    /// At both levels the checker must find nothing, and the program must behave as at -O0.
    fn test(&self, program: &SuiteProgram) -> Result<()> {
        let scratch = tempfile::tempdir()?;
        let mut options = vec!["--check-alias".into(), format!("--alias={}", self.name)];
        if let Some(script) = &self.script {
            let answers = self.answers(program, script, scratch.path())?;
            options.push(format!("--answers={}={}", self.name, answers.display()));
        }
        let expected = self.execute(program, "-O0", &[])?;
        for level in ["-O1", "-O2"] {
            let found = self.execute(program, level, &options)?;
            let complaint = String::from_utf8_lossy(&found.stderr);
            ensure!(found.status == expected.status, "{level}: {}\n{complaint}", found.status);
            ensure!(found.stdout == expected.stdout, "{level}: the output differs from -O0's");
        }
        // Two runs that failed to start would agree too.
        if program.companion("out").is_file() {
            let status = program.status()? & 0xff;
            let complaint = String::from_utf8_lossy(&expected.stderr);
            ensure!(
                expected.status.code() == Some(status),
                "-O0: {}\n{complaint}",
                expected.status
            );
        } else {
            succeed(self.command("build", program).arg("-O0"))?;
        }
        Ok(())
    }

    fn answers(&self, program: &SuiteProgram, script: &str, scratch: &Path) -> Result<PathBuf> {
        let (facts, answers) = (scratch.join("facts"), scratch.join("answers.tsv"));
        succeed(self.command("alias", program).arg("--facts").arg(&facts))?;
        let mut words = script.split_whitespace();
        let mut script = Command::new(words.next().context("--script is empty")?);
        fs::write(&answers, succeed(script.args(words).arg(facts))?)?;
        Ok(answers)
    }

    fn execute(&self, program: &SuiteProgram, level: &str, options: &[String]) -> Result<Output> {
        let input = File::open(program.companion("in")).map_or(Stdio::null(), Stdio::from);
        let mut command = self.command("run", program);
        command.args([level, "--max-steps", MAX_STEPS]).args(options);
        Ok(command.arg("--").args(program.args()?).stdin(input).output()?)
    }

    fn command(&self, subcommand: &str, program: &SuiteProgram) -> Command {
        let mut command = Command::new(&self.binary);
        command.arg(subcommand).arg(&program.path).args(["--world", self.world.name()]);
        for folder in &program.include {
            command.arg("-I").arg(folder);
        }
        command
    }
}
