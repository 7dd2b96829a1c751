//! The fuzzer's program under java and on our machine.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use aliasc_driver::machine::{self, Program, RunOptions, Streams};
use aliasc_driver::{Level, Options, Sources, Strictness};
use anyhow::Result;

use super::java;
use super::transcript::{self, Sequence};
use crate::subject::succeed;

/// The seed of a sequence, and the member that it calls first.
pub struct Start {
    pub seed: u64,
    pub member: usize,
}

type Sequences = BTreeMap<u64, Sequence>;

/// Runs all the sequences. If one stops the program, another run takes up the rest.
fn run_all<E>(
    mut starts: &[Start],
    mut run: impl FnMut(Vec<String>) -> Result<String, E>,
) -> Result<Sequences, E> {
    let mut all = Sequences::new();
    while let [first, ..] = starts {
        let args = starts.iter().flat_map(|it| [it.seed.to_string(), it.member.to_string()]);
        let mut sequences = transcript::parse(&run(args.collect())?);
        sequences.entry(first.seed).or_default();
        // Those before it may have used up the run's allowance, so it gets a run of its own.
        sequences.retain(|&seed, sequence| sequence.is_complete || seed == first.seed);
        starts = &starts[sequences.len()..];
        all.append(&mut sequences);
    }
    Ok(all)
}

pub struct Jvm {
    folder: PathBuf,
}

impl Jvm {
    /// A sequence that prints nothing for this long is given up.
    const PATIENCE: Duration = Duration::from_secs(10);

    pub fn compile(folder: &Path, files: &[(&str, &str)]) -> Result<Self> {
        let mut javac = Command::new("javac");
        javac.current_dir(folder).args(["-J-XX:TieredStopAtLevel=1", "-nowarn", "-d", "classes"]);
        for (name, text) in files {
            fs::write(folder.join(name), text)?;
            javac.arg(name);
        }
        succeed(&mut javac)?;
        Ok(Self { folder: folder.to_owned() })
    }

    pub fn run(&self, starts: &[Start]) -> Result<Sequences> {
        run_all(starts, |args| self.output(&args))
    }

    fn output(&self, args: &[String]) -> Result<String> {
        // The calls make and delete files.
        let scratch = tempfile::tempdir()?;
        let path = self.folder.join("output");
        let mut command = java();
        command.current_dir(&scratch).arg(format!("-Djava.io.tmpdir={}", scratch.path().display()));
        command
            .args(["-Xmx128m", "-cp"])
            .arg(self.folder.join("classes"))
            .arg("Session")
            .args(args);
        let mut child = command
            .stdin(Stdio::null())
            .stdout(File::create(&path)?)
            .stderr(Stdio::null())
            .spawn()?;
        let (mut printed, mut since) = (0, Instant::now());
        while child.try_wait()?.is_none() {
            sleep(Duration::from_millis(100));
            let length = fs::metadata(&path)?.len();
            if length > printed {
                (printed, since) = (length, Instant::now());
            } else if since.elapsed() > Self::PATIENCE {
                child.kill()?;
            }
        }
        Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned())
    }
}

pub struct Machine {
    code: Program,
}

impl Machine {
    /// The instructions that one run may take.
    const FUEL: u64 = 4_000_000_000;

    pub fn compile(files: &[(&str, &str)]) -> Result<Self> {
        let unit = Sources::in_memory(files)?.translate(Strictness::Lenient)?;
        Ok(Self {
            code: unit.optimise(&Options { level: Level::O0, ..Options::default() }).generate(),
        })
    }

    pub fn run(&self, starts: &[Start]) -> Sequences {
        let Ok(sequences) = run_all::<std::convert::Infallible>(starts, |args| {
            let mut output = Vec::new();
            let streams =
                Streams { input: &mut io::empty(), output: &mut output, error: &mut io::sink() };
            machine::run(
                &self.code,
                &RunOptions { args, max_steps: Some(Self::FUEL), ..RunOptions::default() },
                streams,
            );
            Ok(String::from_utf8_lossy(&output).into_owned())
        });
        sequences
    }
}
