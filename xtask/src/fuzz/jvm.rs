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

/// What javac makes of a program.
pub enum Verdict {
    Accepted,
    /// With its first error.
    Rejected {
        line: u32,
        message: String,
    },
    Crashed,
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
        ensure!(judge.answer()? == "ready", "`java` is not that of a JDK, version 17 or later");
        Ok(Self(Mutex::new(judge)))
    }

    pub fn check(&self, text: &str) -> Result<Verdict> {
        let answer = self.0.lock().expect("asking does not panic").ask("check", text)?;
        Ok(match Vec::from_iter(answer.splitn(3, ' '))[..] {
            ["accepted"] => Verdict::Accepted,
            ["crashed"] => Verdict::Crashed,
            ["rejected", line, message] => {
                Verdict::Rejected { line: line.parse().unwrap_or(0), message: message.to_owned() }
            }
            _ => bail!("java answered {answer:?}"),
        })
    }

    /// Fails if javac rejects the program, or if it does not end.
    pub fn run(&self, text: &str, main_class: &str) -> Result<JavaRun> {
        let judge = &mut *self.0.lock().expect("asking does not panic");
        let answer = judge.ask(&format!("run {main_class}"), text)?;
        let output = fs::read_to_string(judge.folder.path().join("output"))?.replace('\r', "");
        let uncaught = answer.strip_prefix("uncaught ").map(str::to_owned);
        if uncaught.is_none() && answer != "finished" {
            bail!("{answer}\n{output}");
        }
        Ok(JavaRun { output, uncaught })
    }
}

impl Judge {
    fn ask(&mut self, request: &str, text: &str) -> Result<String> {
        fs::write(self.folder.path().join("Main.java"), text)?;
        writeln!(self.requests, "{request}")?;
        self.answer()
    }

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
