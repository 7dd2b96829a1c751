//! `--passes`: in what share of the random programs does each pass do anything?
//!
//! A pass that seldom fires is hardly tested, however many programs agree.

use std::sync::Mutex;

use aliasc_driver::alias::World;
use aliasc_driver::machine::RunOptions;
use aliasc_driver::opt::Pass;
use aliasc_driver::{Level, Options};

use super::batch::{Batch, catch_panic};
use super::failure::Failure;
use super::notation::Notation;
use super::run::Run;

/// What `--disable` does to one program at -O2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Effect {
    changes_code: bool,
    /// The change is in code that runs, since the counts of the run differ.
    changes_counts: bool,
}

/// Prints a table, and returns the number of programs that could not be compiled.
pub fn report(
    notation: Notation,
    batch: &Batch,
    program: impl Fn(u64) -> String + Sync,
    passes: &[Pass],
) -> usize {
    let all = Mutex::new(Vec::new());
    let failures = batch.run(|seed| {
        let effects = catch_panic(|| effects(notation, &program(seed), passes))??;
        all.lock().expect("pushing does not panic").push(effects);
        Ok::<_, Failure>(())
    });
    let all = all.into_inner().expect("pushing does not panic");
    println!("{notation:?}: the share of {} programs in which --disable changes", all.len());
    println!("  {:<20} {:>10} {:>10}", "", "the code", "the counts");
    for (index, pass) in passes.iter().enumerate() {
        let share = |holds: fn(Effect) -> bool| {
            let count = all.iter().filter(|effects| holds(effects[index])).count();
            100.0 * count as f64 / all.len().max(1) as f64
        };
        let (code, counts) = (share(|it| it.changes_code), share(|it| it.changes_counts));
        println!("  {pass:<20} {code:>9.1}% {counts:>9.1}%");
    }
    for (seed, failure) in &failures {
        println!("seed {seed}: {failure}");
    }
    failures.len()
}

fn effects(notation: Notation, text: &str, passes: &[Pass]) -> Result<Vec<Effect>, Failure> {
    let unit = notation.translate(text, World::Closed)?;
    let build = |without: Option<Pass>| {
        let disabled = without.into_iter().collect();
        unit.clone()
            .optimise(&Options { level: Level::O2, disabled, ..Options::default() })
            .generate()
    };
    let counts = |code: &_| Run::new(code, &RunOptions::default()).behaviour.outcome.stats;
    let whole = build(None);
    let usual = counts(&whole);
    let effect = |&pass: &Pass| {
        let code = build(Some(pass));
        let changes_code = code != whole;
        Effect { changes_code, changes_counts: changes_code && counts(&code) != usual }
    };
    Ok(passes.iter().map(effect).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_pass_that_has_work_to_do_counts() {
        let text = "class Main { static int twice(int n) { return 2 * n; }
            public static void main(String[] args) { System.out.println(twice(args.length)); } }";
        let found = effects(Notation::Java, text, &[Pass::Inline, Pass::Unroll]).ok();
        let both = |changes| Effect { changes_code: changes, changes_counts: changes };
        assert_eq!(found, Some(vec![both(true), both(false)]));
    }
}
