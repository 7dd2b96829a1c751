//! `cargo xtask fuzz --library`: random calls of the Java library, compared with java's.
//!
//! One program can call every public member, since it is generated from the library's own
//! declarations. It is compiled once by javac and once by aliasc, and both run the same seeds.

mod declarations;
mod driver;
mod rules;
mod runners;
mod transcript;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::root;
use declarations::Library;
use runners::{Jvm, Machine, Start};
use transcript::{Call, Sequence};

#[derive(Debug, clap::Args)]
#[group(id = "library-args")]
pub struct Args {
    /// Compare this many random calls of the Java library with java's
    #[arg(long, value_name = "CALLS", num_args = 0..=1, default_missing_value = "200000")]
    pub library: Option<usize>,
    /// Begin every sequence of calls with a member whose name starts so, such as TreeMap.
    #[arg(long, value_name = "PREFIX,...", value_delimiter = ',', requires = "library")]
    member: Vec<String>,
}

/// How many sequences each run of the program makes.
const BATCH: u64 = 1000;

pub fn run(args: &Args, calls: usize, first_seed: u64) -> Result<()> {
    let folder = root().join("target/library-fuzz");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let library = Library::read(&folder)?;
    let labels = Vec::from_iter(library.members.iter().map(|member| library.label(member)));
    let is_chosen =
        |label: &str| args.member.is_empty() || args.member.iter().any(|it| label.starts_with(it));
    let chosen = Vec::from_iter((0..labels.len()).filter(|&id| is_chosen(&labels[id])));
    let (callable, uncallable): (Vec<_>, Vec<_>) =
        chosen.iter().partition(|&&id| rules::is_callable(&labels[id]));
    ensure!(!callable.is_empty(), "the library has no such member");

    let program = driver::write(&library);
    let files = [
        ("Session.java", include_str!("Session.java")),
        ("Shown.java", include_str!("Shown.java")),
        ("Values.java", driver::VALUES),
        ("Calls.java", &program),
    ];
    let (jvm, machine) = rayon::join(|| Jvm::compile(&folder, &files), || Machine::compile(&files));
    let (jvm, machine) = (jvm?, machine?);

    let mut tally = Tally::default();
    let mut seed = first_seed;
    // The members take turns to begin a sequence, and each has at least one turn.
    while tally.compared < calls || seed - first_seed < callable.len() as u64 {
        let count = BATCH.min(calls.max(callable.len()) as u64);
        let start = |seed| Start { seed, member: callable[seed as usize % callable.len()] };
        let mut starts = Vec::from_iter((seed..seed + count).map(start));
        let expected = jvm.run(&starts)?;
        starts.retain(|start| expected.get(&start.seed).is_some_and(Sequence::is_judged));
        let found = machine.run(&starts);
        let before = tally.compared;
        starts
            .iter()
            .for_each(|start| tally.add(start.seed, &expected[&start.seed], &found[&start.seed]));
        ensure!(tally.compared > before, "no call could be compared");
        tally.unjudged += count as usize - starts.len();
        seed += count;
    }

    let missed = Vec::from_iter(
        callable.iter().filter(|id| !tally.reached.contains(id)).map(|&id| labels[id].as_str()),
    );
    tally.print();
    println!("{} of {} public members were called", callable.len() - missed.len(), chosen.len());
    println!(
        "never called, by rule: {}",
        Vec::from_iter(uncallable.iter().map(|&id| labels[id].as_str())).join(" ")
    );
    ensure!(tally.differences.is_empty(), "{} members differ from java's", tally.differences.len());
    ensure!(missed.is_empty(), "not reached: {}", missed.join(" "));
    Ok(())
}

#[derive(Default)]
struct Tally {
    compared: usize,
    agreed: usize,
    unjudged: usize,
    reached: BTreeSet<usize>,
    /// For each member that differs: how often, and the shortest report.
    differences: BTreeMap<String, (usize, String)>,
    /// For each member whose exception is worded differently, an example.
    wordings: BTreeMap<String, String>,
}

impl Tally {
    fn add(&mut self, seed: u64, expected: &Sequence, found: &Sequence) {
        let agreed = expected.agreement(found);
        self.agreed += agreed;
        self.compared += agreed;
        for (its, own) in expected.calls.iter().zip(&found.calls).take(agreed) {
            self.reached.insert(its.id);
            if its.message != own.message {
                self.wordings.insert(
                    its.label().to_owned(),
                    format!("{:?}, and here {:?}", its.message, own.message),
                );
            }
        }
        if agreed == expected.calls.len() && agreed == found.calls.len() && found.is_complete {
            return;
        }
        self.compared += 1;
        let nothing = Call { outcome: "no answer".to_owned(), ..Call::default() };
        let [its, own] =
            [expected, found].map(|sequence| sequence.calls.get(agreed).unwrap_or(&nothing));
        let mut report = format!("seed {seed}\n");
        for call in &expected.calls[..agreed] {
            report += &format!("        {} -> {}\n", call.text, call.outcome);
        }
        for (who, call) in [("java", its), ("here", own)] {
            report += &format!("  {who}: {} -> {} {}\n", call.text, call.outcome, call.message);
        }
        let (count, shortest) = self.differences.entry(its.label().to_owned()).or_default();
        *count += 1;
        if shortest.is_empty() || report.len() < shortest.len() {
            *shortest = report;
        }
    }

    fn print(&self) {
        for (label, example) in &self.wordings {
            println!("note: the message from {label} is {example}");
        }
        for (label, (count, report)) in &self.differences {
            println!("{label} differs in {count} sequences, such as that of {report}");
        }
        let Self { agreed, compared, unjudged, .. } = self;
        println!(
            "{agreed} of {compared} calls agree with java, which ran out of time or memory in {unjudged} sequences"
        );
    }
}

/// A JVM that starts quickly, and whose defaults are those of our library.
fn java() -> Command {
    let mut command = Command::new("java");
    command.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"]);
    command.args(["-Duser.language=en", "-Duser.country=US", "-Duser.timezone=UTC"]);
    command
}
