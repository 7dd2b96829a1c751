//! The judge of what a Java program means: one JVM that compiles and runs each program it is sent.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Mutex;

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;

pub struct Jvm(Mutex<Judge>);

pub struct JavaRun {
    pub output: String,
    /// The simple name of the class of the exception that ended the program.
    pub uncaught: Option<String>,
}

/// A running `Judge.java`, which describes the conversation.
struct Judge {
    process: Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    folder: TempDir,
}

impl Jvm {
    pub fn start() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let source = folder.path().join("Judge.java");
        fs::write(&source, include_str!("Judge.java"))?;
        let mut process = Command::new("java")
            .args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"])
            .args([&source, folder.path()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .context("cannot start `java`")?;
        let requests = process.stdin.take().expect("it is piped");
        let answers = BufReader::new(process.stdout.take().expect("it is piped"));
        let mut judge = Judge { process, requests, answers, folder };
        ensure!(judge.answer()? == "ready", "`java` is not that of a JDK, version 11 or later");
        Ok(Self(Mutex::new(judge)))
    }

    /// Fails if javac rejects the program, whose main class must be `Main`, or if it does not end.
    pub fn run(&self, text: &str) -> Result<JavaRun> {
        let judge = &mut *self.0.lock().expect("asking does not panic");
        fs::write(judge.folder.path().join("Main.java"), text)?;
        writeln!(judge.requests)?;
        let answer = judge.answer()?;
        let output = fs::read_to_string(judge.folder.path().join("output"))?.replace('\r', "");
        let uncaught = answer.strip_prefix("uncaught ").map(str::to_owned);
        if uncaught.is_none() && answer != "finished" {
            bail!("{answer}\n{output}");
        }
        Ok(JavaRun { output, uncaught })
    }
}

impl Judge {
    fn answer(&mut self) -> Result<String> {
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        Ok(line.trim_end().to_owned())
    }
}

impl Drop for Judge {
    fn drop(&mut self) {
        // These fail only if it has already gone.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
