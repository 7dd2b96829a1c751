//! `cargo xtask fuzz`: random programs that must behave alike however they are compiled, and damaged
//! files that must be refused cleanly.

mod batch;
mod compare;
mod generate;
mod jvm;
mod mutate;
mod print;
mod program;
mod shrink;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, bail, ensure};

use batch::Batch;
use compare::{Ending, Failure, Trial};
use jvm::Jvm;
use program::Language;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Only this language, in place of both
    #[arg(long)]
    language: Option<Language>,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs of each language, or how many damaged files
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// Try each program under N builds, in place of every build
    #[arg(long, value_name = "N")]
    sample: Option<usize>,
    /// How many of the Java programs to compare with java, if it is installed
    #[arg(long, value_name = "N", default_value_t = 200)]
    against_java: u64,
    /// Stop after this many failures
    #[arg(long, value_name = "N", default_value_t = 1)]
    failures: usize,
    /// Feed damaged testsuite files to the parsers and the assembler
    #[arg(long, group = "mode")]
    mutate: bool,
    /// Print the program of the first seed
    #[arg(long, group = "mode", requires = "language")]
    show: bool,
    /// Try a program of your own, and shrink it if it fails
    #[arg(long, value_name = "FILE", group = "mode")]
    shrink: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    if let (true, Some(language)) = (args.show, args.language) {
        print!("{}", source(language, args.seed));
        return Ok(());
    }
    batch::silence_panics();
    if let Some(path) = &args.shrink {
        return shrink_file(path);
    }
    let batch =
        Batch { seeds: args.seed..args.seed.saturating_add(args.count), failures: args.failures };
    let failures = if args.mutate {
        mutate::run(&batch)?
    } else {
        let languages =
            args.language.map_or(vec![Language::Java, Language::Modula3], |one| vec![one]);
        languages.into_iter().map(|language| programs(language, &batch, args)).sum::<Result<_>>()?
    };
    ensure!(failures == 0, "{failures} failed");
    Ok(())
}

fn source(language: Language, seed: u64) -> String {
    print::print(language, &generate::generate(language, seed))
}

/// What became of the programs that passed.
#[derive(Default)]
struct Tally {
    finished: u64,
    faulted: u64,
    agreed_with_java: u64,
}

/// Returns the number of failures.
fn programs(language: Language, batch: &Batch, args: &Args) -> Result<usize> {
    let jvm = if language == Language::Java && args.against_java > 0 {
        Jvm::start().inspect_err(|error| println!("not comparing with java: {error:#}")).ok()
    } else {
        None
    };
    let trial = |seed| Trial {
        language,
        builds: compare::builds(seed, args.sample),
        jvm: jvm.as_ref().filter(|_| seed - args.seed < args.against_java),
    };
    let tally = Mutex::new(Tally::default());
    let failures = batch.run(|seed| {
        let trial = trial(seed);
        let ending = trial.run(&source(language, seed))?;
        let tally = &mut *tally.lock().expect("counting does not panic");
        tally.agreed_with_java += u64::from(trial.jvm.is_some());
        match ending {
            Ending::Finished => tally.finished += 1,
            Ending::Faulted => tally.faulted += 1,
        }
        Ok(())
    });
    let Tally { finished, faulted, agreed_with_java } = tally.into_inner()?;
    println!(
        "{language:?}: {} programs passed, of which {faulted} end in a fault and {agreed_with_java} were compared with java",
        finished + faulted
    );
    for (seed, failure) in &failures {
        report(&trial(*seed), &source(language, *seed), failure, &format!("seed-{seed}"))?;
    }
    Ok(failures.len())
}

fn shrink_file(path: &Path) -> Result<()> {
    let text =
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    let is_modula3 =
        path.extension().is_some_and(|extension| extension == Language::Modula3.extension());
    let language = if is_modula3 { Language::Modula3 } else { Language::Java };
    let trial = Trial { language, builds: compare::builds(0, None), jvm: None };
    let Err(failure) = trial.run(&text) else {
        println!("every build agrees");
        return Ok(());
    };
    report(&trial, &text, &failure, "shrunk")?;
    bail!("{} failed", path.display())
}

/// Shrinks a failing program, saves it, and says what is wrong.
fn report(trial: &Trial, text: &str, failure: &Failure, name: &str) -> Result<()> {
    let narrow = trial.narrowed_to(failure);
    let same_failure =
        |candidate: &str| narrow.run(candidate).err().filter(|other| other.is_like(failure));
    let small = aliasc_driver::on_workers(|| {
        shrink::shrink(text, |candidate| same_failure(candidate).is_some())
    });
    let path = save(&format!("{name}.{}", trial.language.extension()), small.as_bytes())?;
    let (before, after) = (text.lines().count(), small.lines().count());
    println!("\n{}, shrunk from {before} lines to {after}", path.display());
    println!("{}", same_failure(&small).as_ref().unwrap_or(failure));
    if failure.build.is_some() {
        println!("--disable hides it with one of: {}", narrow.suspects(&small).join(", "));
        if let Some(ir) = narrow.optimised_ir(&small) {
            save(&format!("{name}.ir"), ir.as_bytes())?;
        }
    }
    Ok(())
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

    const LANGUAGES: [Language; 2] = [Language::Java, Language::Modula3];

    #[test]
    fn a_seed_always_gives_the_same_program() {
        for language in LANGUAGES {
            assert_eq!(source(language, 7), source(language, 7));
            assert_ne!(source(language, 7), source(language, 8));
        }
    }

    #[test]
    fn a_batch_of_random_programs_agrees() {
        for language in LANGUAGES {
            let failures = Batch { seeds: 0..40, failures: 1 }.run(|seed| {
                let trial = Trial { language, builds: compare::builds(seed, Some(3)), jvm: None };
                trial.run(&source(language, seed)).map(drop)
            });
            if let Some((seed, failure)) = failures.first() {
                panic!("{language:?} program {seed}: {failure}");
            }
        }
    }

    #[test]
    fn an_unsound_analysis_is_caught() {
        let mut build = aliasc_driver::Options::default();
        build.alias.analyses = Analysis::Unsound.into();
        for language in LANGUAGES {
            let trial = Trial { language, builds: vec![build.clone()], jvm: None };
            let fails = |text: &str| trial.run(text).is_err_and(|failure| failure.build.is_some());
            assert!((0..20).any(|seed| fails(&source(language, seed))), "{language:?}");
        }
    }

    #[test]
    fn shrinking_keeps_only_what_the_failure_needs() {
        let text = "a = 1;\nwhile (a < 9) {\n    b = 2;\n    wrong = 3;\n}\nc = 4;\n";
        let compiles = |text: &str| text.contains('{') == text.contains('}');
        let small = shrink::shrink(text, |text| compiles(text) && text.contains("wrong = 3;"));
        assert_eq!(small.trim(), "wrong = 3;");
    }
}
