//! The parts of `--help` that are not options: examples, the analyses, the passes and the statuses.

use aliasc_driver::alias::{AnalysisId, AnalysisSet};
use aliasc_driver::opt::Pass;

const EXAMPLES: &str = "\
Examples:
  aliasc run Queens.java -- 8               compile and run, with one argument
  aliasc measure Queens.java                loads left by each alias analysis
  aliasc measure src --html report.html     the whole evaluation as one page
  aliasc compare old.json new.json          what changed between two measurements
  aliasc explain -O1 --line 17 Queens.java  why each load on a line was kept or removed
  aliasc alias Main.m3 --query 12:9 14:5    whether two accesses may alias
  aliasc build -O1 --emit ir Main.m3        the optimised IR";

const STATUSES: &str = "\
Exit status, unless it is the program's own:
  1  a compile error or an uncaught fault
  2  wrong usage, or a file that cannot be read or written
  3  the step or heap limit, or the budget of a points-to analysis, was reached
  4  an alias analysis gave a wrong answer, or two builds behaved differently";

/// Adds those parts to the command, and to each subcommand the tables for its own options.
pub fn complete(command: clap::Command) -> clap::Command {
    let command = command.mut_subcommands(|subcommand| {
        let has = |option| subcommand.get_arguments().any(|argument| argument.get_id() == option);
        let examples = subcommand.get_after_help().map(|text| format!("{text}\n"));
        let parts = [examples, has("alias").then(analyses), has("disable").then(passes)];
        subcommand.after_long_help(Vec::from_iter(parts.into_iter().flatten()).join("\n"))
    });
    let whole = format!("{EXAMPLES}\n\n{}\n{}\n{STATUSES}", analyses(), passes());
    command.after_help(EXAMPLES).after_long_help(whole)
}

/// One line of a list of names, and a second for any other names that are accepted for it.
fn row(name: &str, meaning: &str, other_names: &[&str]) -> String {
    let others = match other_names {
        [] => String::new(),
        names => format!("  {:17}also called {}\n", "", names.join(", ")),
    };
    format!("  {name:16} {meaning}\n{others}")
}

fn analyses() -> String {
    let mut rows = vec![row("none", "every store and call may write anything", &[])];
    rows.extend(AnalysisId::every().map(|id| row(id.name(), id.summary(), id.other_names())));
    let is_outside_all = |&id: &AnalysisId| !AnalysisSet::all().includes(id.into());
    let outside = AnalysisSet::of(AnalysisId::every().filter(is_outside_all));
    let all = format!("the default: all of these but {}", outside.to_string().replace(',', ", "));
    rows.extend([
        row("all", &all, &[]),
        row("observed", "`all`, and what a profiling run saw (measure and explain only)", &[]),
        row("ideal", "a fresh answer for each execution: the limit (measure only)", &[]),
    ]);
    format!("Alias analyses, for --alias:\n{}", rows.concat())
}

fn passes() -> String {
    let line = |pass: &Pass| {
        row(pass.name(), &format!("-{}  {}", pass.level(), pass.summary()), pass.other_names())
    };
    format!("Passes, for --disable:\n{}", Pass::ALL.iter().map(line).collect::<String>())
}
