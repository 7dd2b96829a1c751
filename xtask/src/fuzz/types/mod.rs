//! `--types`: damages the types in valid generic programs, and compares our verdict with javac's.
//!
//! A mutant that is still valid may now choose another overload or need another cast, so it is also
//! run.

mod damage;
mod syntax;

use std::collections::{BTreeMap, HashSet};
use std::sync::Mutex;
use std::{fmt, fs};

use aliasc_driver::{Sources, Strictness};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use super::batch::{Batch, catch_panic};
use super::compare;
use super::failure::Failure;
use super::jvm::{Jvm, Verdict};

/// The programs that are damaged. Each has a main class with the name of its file.
const FOLDER: &str = "testsuite/java/types";

/// Tries as many different mutants as `batch` has seeds, and runs the valid ones among the first
/// `against_java`. Returns the number of failures.
pub fn run(batch: &Batch, against_java: u64) -> Result<usize> {
    let corpus = Corpus::read()?;
    let jvm = Jvm::start()?;
    let mutants = corpus.different_mutants(batch);
    let tally = Mutex::new(Tally::default());
    let seeds = batch.seeds.start..mutants.last_key_value().map_or(0, |(last, _)| last + 1);
    let failures = Batch { seeds, failures: usize::MAX }.run(|seed| {
        let Some(mutant) = mutants.get(&seed) else { return Ok(()) };
        let is_run = seed - batch.seeds.start < against_java;
        mutant.judge(&jvm, is_run, &tally)
    });
    for (seed, complaint) in &failures {
        let Mutant { original, text, changes } = &mutants[seed];
        let path = super::save(&format!("types-{seed}.java"), text.as_bytes())?;
        println!(
            "{}, from {original} with {}\n  {complaint}\n",
            path.display(),
            changes.join(" and ")
        );
    }
    println!("{}", tally.into_inner()?);
    Ok(failures.len())
}

/// The mutant of one seed.
pub fn mutant(seed: u64) -> Result<String> {
    Ok(Corpus::read()?.mutant(seed).text)
}

#[derive(Default)]
struct Tally {
    both_accept: u64,
    both_reject: u64,
    /// Of `both_reject`, those with an error on the line of javac's first.
    same_line: u64,
    wrongly_accepted: u64,
    wrongly_rejected: u64,
    panics: u64,
    /// These are left out of every other count.
    javac_crashed: u64,
    run: u64,
    ran_alike: u64,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            both_accept, both_reject, same_line, wrongly_accepted, wrongly_rejected, ..
        } = self;
        let Self { panics, javac_crashed, run, ran_alike, .. } = self;
        let agreed = both_accept + both_reject;
        let all = agreed + wrongly_accepted + wrongly_rejected + panics;
        let share = 100.0 * agreed as f64 / all.max(1) as f64;
        writeln!(f, "{agreed} of {all} mutants ({share:.2}%) got javac's verdict")?;
        writeln!(
            f,
            "  {both_accept} are valid; {ran_alike} of the {run} that were run did as under java"
        )?;
        writeln!(
            f,
            "  {both_reject} are not; {same_line} have an error on the line of javac's first"
        )?;
        writeln!(
            f,
            "  {wrongly_accepted} were wrongly accepted, and {wrongly_rejected} wrongly rejected"
        )?;
        write!(f, "  {panics} made aliasc panic, and {javac_crashed} more made javac crash")
    }
}

struct Mutant {
    /// The name of the program, and of its main class.
    original: String,
    text: String,
    /// Each in words.
    changes: Vec<String>,
}

impl Mutant {
    fn judge(&self, jvm: &Jvm, is_run: bool, tally: &Mutex<Tally>) -> Result<(), String> {
        let count = |field: fn(&mut Tally) -> &mut u64| {
            *field(&mut tally.lock().expect("counting does not panic")) += 1;
        };
        let errors = catch_panic(|| self.errors()).map_err(|panic| {
            count(|it| &mut it.panics);
            Failure::from(panic).to_string()
        })?;
        match (jvm.check(&self.text).map_err(|error| format!("{error:#}"))?, errors.first()) {
            (Verdict::Crashed, _) => count(|it| &mut it.javac_crashed),
            (Verdict::Accepted, Some((line, message))) => {
                count(|it| &mut it.wrongly_rejected);
                return Err(format!("only aliasc rejects it, at line {line}: {message}"));
            }
            (Verdict::Rejected { line, message }, None) => {
                count(|it| &mut it.wrongly_accepted);
                return Err(format!("only javac rejects it, at line {line}: {message}"));
            }
            (Verdict::Rejected { line, .. }, Some(_)) => {
                count(|it| &mut it.both_reject);
                if errors.iter().any(|(own, _)| *own == line) {
                    count(|it| &mut it.same_line);
                }
            }
            (Verdict::Accepted, None) => {
                count(|it| &mut it.both_accept);
                let compare = || compare::with_java(jvm, &self.text, &self.original);
                if let Some(result) = is_run.then(compare).flatten() {
                    count(|it| &mut it.run);
                    result.map_err(|failure| failure.to_string())?;
                    count(|it| &mut it.ran_alike);
                }
            }
        }
        Ok(())
    }

    /// The line and the message of each error of `check --strict`.
    fn errors(&self) -> Vec<(u32, String)> {
        let found = Sources::in_memory(&[("Main.java", &self.text)])
            .and_then(|sources| sources.check(Strictness::Strict))
            .expect("one Java file in memory can be read");
        let errors = found.list.iter().filter(|it| it.is_error());
        errors
            .map(|it| (it.span.map_or(0, |at| found.sources.line(at)), it.message.clone()))
            .collect()
    }
}

/// The name and the text of each program.
struct Corpus(Vec<(String, String)>);

impl Corpus {
    fn read() -> Result<Self> {
        let mut programs = Vec::new();
        let folder = crate::root().join(FOLDER);
        for entry in folder.read_dir().with_context(|| format!("cannot read {FOLDER}"))? {
            let path = entry?.path();
            if let Some(name) = path.file_name().and_then(|it| it.to_str()?.strip_suffix(".java")) {
                programs.push((name.to_owned(), fs::read_to_string(&path)?));
            }
        }
        ensure!(!programs.is_empty(), "{FOLDER} has no programs");
        programs.sort();
        Ok(Self(programs))
    }

    /// A seed that repeats an earlier mutant is skipped, and a later seed takes its place.
    fn different_mutants(&self, batch: &Batch) -> BTreeMap<u64, Mutant> {
        let mut seen = HashSet::new();
        let all = (batch.seeds.start..=u64::MAX).map(|seed| (seed, self.mutant(seed)));
        all.filter(|(_, it)| seen.insert(it.text.clone()))
            .take(batch.seeds.clone().count())
            .collect()
    }

    fn mutant(&self, seed: u64) -> Mutant {
        let mut rng = Rng::with_seed(seed);
        let (original, mut text) = self.0[rng.usize(..self.0.len())].clone();
        let (count, mut changes) = (if rng.u8(..8) == 0 { 2 } else { 1 }, Vec::new());
        while changes.len() < count {
            if let Some(damage::Change { old, new }) = damage::damage(&text, &mut rng) {
                let line = 1 + text[..old.start].matches('\n').count();
                changes.push(format!("`{new}` for `{}` on line {line}", &text[old.clone()]));
                text.replace_range(old, &new);
            }
        }
        Mutant { original, text, changes }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;

    #[test]
    fn a_batch_of_mutants_causes_no_panic_and_gets_both_verdicts() {
        let (corpus, valid) = (Corpus::read().unwrap(), AtomicU64::new(0));
        let panics = Batch { seeds: 0..200, failures: 1 }.run(|seed| {
            let errors = catch_panic(|| corpus.mutant(seed).errors()).map_err(|it| it.message)?;
            valid.fetch_add(errors.is_empty().into(), Ordering::Relaxed);
            Ok::<_, String>(())
        });
        assert_eq!(panics, []);
        assert!((20..150).contains(&valid.into_inner()));
    }
}
