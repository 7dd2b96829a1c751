//! `cargo xtask fuzz`: random programs that must behave alike however they are compiled, and damaged
//! files that must be refused cleanly.

mod batch;
mod compare;
mod explanations;
mod failure;
mod generate;
mod jvm;
mod mutate;
pub mod notation;
pub mod ordering;
mod plan;
mod print;
mod program;
mod run;
mod shares;
mod shrink;
mod types;
mod widths;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use aliasc_driver::Level;
use aliasc_driver::opt::Pass;
use anyhow::{Context, Result, bail, ensure};

use crate::builds::{Build, Knowledge};
use batch::Batch;
use compare::Trial;
use failure::Failure;
use generate::ScenarioKind;
use jvm::Jvm;
use notation::Notation;
use plan::Plan;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Only this language, in place of all three
    #[arg(long)]
    language: Option<Notation>,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// How many programs of each language, or how many damaged files
    #[arg(long, default_value_t = 200)]
    pub count: u64,
    /// Write small programs around this one kind of scenario
    #[arg(long, value_name = "KIND")]
    scenario: Option<ScenarioKind>,
    /// In place of testing, report how often these passes, or all, change a program at -O2
    #[arg(long, value_name = "PASS,...", num_args = 0.., value_delimiter = ',')]
    passes: Option<Vec<Pass>>,
    /// Which builds of each program to try
    #[arg(long, value_enum, default_value_t)]
    builds: Plan,
    /// Try only the first N of those builds
    #[arg(long, value_name = "N")]
    sample: Option<usize>,
    /// How many of the Java programs to compare with java, if it is installed
    #[arg(long, value_name = "N", default_value_t = 200)]
    against_java: u64,
    /// How many programs of each language have the sentences of `aliasc explain` tested
    #[arg(long, value_name = "N", default_value_t = 50)]
    explain: u64,
    /// Stop after this many failures
    #[arg(long, value_name = "N", default_value_t = 1)]
    failures: usize,
    /// Save failing programs as they are, without shrinking them
    #[arg(long)]
    no_shrink: bool,
    /// Feed damaged testsuite files to the parsers and the assembler
    #[arg(long)]
    mutate: bool,
    /// Damage the types in generic programs, and compare `check --strict` with javac
    #[arg(long, conflicts_with = "mutate")]
    types: bool,
    /// Print the program, or the damaged file, of the first seed
    #[arg(long)]
    show: bool,
    /// Try a program of your own, and shrink it if it fails
    #[arg(long, value_name = "FILE", conflicts_with_all = ["mutate", "types", "show"])]
    shrink: Option<PathBuf>,
}

impl Args {
    fn notations(&self) -> Result<Vec<Notation>> {
        let mut notations = self.language.map_or(Notation::ALL.into(), |one| vec![one]);
        notations.retain(|notation| self.scenario.is_none_or(|it| notation.has(it)));
        ensure!(!notations.is_empty(), "that language has no such scenario");
        Ok(notations)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let notations = args.notations()?;
    if args.show {
        let bytes = match args.language {
            _ if args.mutate => mutate::mutant(args.seed)?,
            _ if args.types => types::mutant(args.seed)?.into(),
            Some(notation) => notation.program_with(args.seed, args.scenario).into(),
            None => bail!("--show needs --language, --mutate or --types"),
        };
        return Ok(io::stdout().write_all(&bytes)?);
    }
    batch::silence_panics();
    if let Some(path) = &args.shrink {
        return shrink_file(path);
    }
    let batch =
        Batch { seeds: args.seed..args.seed.saturating_add(args.count), failures: args.failures };
    let failures = if args.mutate {
        mutate::run(&batch)?
    } else if args.types {
        types::run(&batch, args.against_java)?
    } else if let Some(passes) = &args.passes {
        let passes = if passes.is_empty() { Pass::ALL } else { passes };
        let report = |it: Notation| {
            shares::report(it, &batch, |seed| it.program_with(seed, args.scenario), passes)
        };
        notations.into_iter().map(report).sum()
    } else {
        notations.into_iter().map(|notation| programs(notation, &batch, args)).sum::<Result<_>>()?
    };
    ensure!(failures == 0, "{failures} failed");
    Ok(())
}

/// What became of the programs that passed.
#[derive(Default)]
struct Tally {
    passed: u64,
    faulted: u64,
    agreed_with_java: u64,
    sentences: u64,
}

/// Returns the number of failures.
fn programs(notation: Notation, batch: &Batch, args: &Args) -> Result<usize> {
    let jvm = if notation == Notation::Java && args.against_java > 0 {
        Jvm::start().inspect_err(|error| println!("not comparing with java: {error:#}")).ok()
    } else {
        None
    };
    let trial = |seed| Trial {
        notation,
        builds: args
            .builds
            .builds(seed)
            .into_iter()
            .take(args.sample.unwrap_or(usize::MAX))
            .collect(),
        jvm: jvm.as_ref().filter(|_| seed - args.seed < args.against_java),
        explained: (seed - args.seed < args.explain && notation != Notation::Ir)
            .then(|| plan::explained(seed)),
    };
    let program = |seed| notation.program_with(seed, args.scenario);
    let tally = Mutex::new(Tally::default());
    let failures = batch.run(|seed| {
        let trial = trial(seed);
        let success = trial.run(&program(seed))?;
        let tally = &mut *tally.lock().expect("counting does not panic");
        tally.agreed_with_java += u64::from(trial.jvm.is_some());
        tally.passed += 1;
        tally.faulted += u64::from(success.ends_in_fault);
        tally.sentences += success.sentences_tested;
        Ok(())
    });
    let Tally { passed, faulted, agreed_with_java, sentences } = tally.into_inner()?;
    println!(
        "{notation:?}: {passed} programs passed, of which {faulted} end in a fault and \
         {agreed_with_java} were compared with java; {sentences} sentences of `explain` held"
    );
    for (seed, failure) in &failures {
        let (trial, text) = (trial(*seed).narrowed_to(failure), program(*seed));
        let text = if args.no_shrink { text } else { shrunk(&trial, &text, failure) };
        report(&trial, &text, failure, &format!("seed-{seed}"))?;
    }
    Ok(failures.len())
}

fn shrink_file(path: &Path) -> Result<()> {
    let text =
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    let is_written_in =
        |notation: &Notation| path.extension().is_some_and(|own| own == notation.extension());
    let notation = Notation::ALL.into_iter().find(is_written_in).unwrap_or(Notation::Java);
    let mut builds = Plan::Every.builds(0);
    builds.iter_mut().for_each(|build| build.options.verify = true);
    let explained = (notation != Notation::Ir).then(|| Build::new(Level::O2, Knowledge::all()));
    let trial = Trial { notation, builds, jvm: None, explained };
    let Err(failure) = trial.run(&text) else {
        println!("every build agrees");
        return Ok(());
    };
    let trial = trial.narrowed_to(&failure);
    report(&trial, &shrunk(&trial, &text, &failure), &failure, "shrunk")?;
    bail!("{} failed", path.display())
}

/// A smaller program that fails in the same way.
fn shrunk(trial: &Trial, text: &str, failure: &Failure) -> String {
    let fails_alike = |candidate: &str| trial.run(candidate).is_err_and(|it| it.is_like(failure));
    aliasc_driver::on_workers(|| shrink::shrink(text, fails_alike))
}

/// Saves a failing program, and says what is wrong.
fn report(trial: &Trial, text: &str, failure: &Failure, name: &str) -> Result<()> {
    let path = save(&format!("{name}.{}", trial.notation.extension()), text.as_bytes())?;
    println!("\n{}, {} lines", path.display(), text.lines().count());
    aliasc_driver::on_workers(|| {
        println!("{}", trial.run(text).err().as_ref().unwrap_or(failure));
        if !failure.builds.is_empty() {
            println!("--disable hides it with one of: {}", trial.suspects(text).join(", "));
            if let Some(ir) = trial.optimised_ir(text) {
                save(&format!("{name}.optimised.ir"), ir.as_bytes())?;
            }
        }
        Ok(())
    })
}

fn save(name: &str, contents: &[u8]) -> Result<PathBuf> {
    let folder = crate::root().join("target/fuzz");
    let path = folder.join(name);
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(&path, contents))
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use aliasc_driver::alias::Analysis;

    use super::*;

    #[test]
    fn a_seed_always_gives_the_same_program() {
        for notation in Notation::ALL {
            assert_eq!(notation.program(7), notation.program(7));
            assert_ne!(notation.program(7), notation.program(8));
        }
    }

    #[test]
    fn a_batch_of_random_programs_agrees() {
        for notation in Notation::ALL {
            let failures = Batch { seeds: 0..40, failures: 1 }.run(|seed| {
                let builds = Plan::Sample.builds(seed).into_iter().take(4).collect();
                let trial = Trial { notation, builds, jvm: None, explained: None };
                trial.run(&notation.program(seed)).map(drop)
            });
            if let Some((seed, failure)) = failures.first() {
                panic!("{notation:?} program {seed}: {failure}");
            }
        }
    }

    #[test]
    fn an_unsound_analysis_is_caught() {
        let build = Build::new(Level::O2, Knowledge::Analyses(Analysis::Unsound.into()));
        for notation in Notation::ALL {
            let trial = Trial { notation, builds: vec![build.clone()], jvm: None, explained: None };
            let fails =
                |text: &str| trial.run(text).is_err_and(|failure| !failure.builds.is_empty());
            assert!((0..20).any(|seed| fails(&notation.program(seed))), "{notation:?}");
        }
    }
}
