//! One module for each command.

mod alias;
mod build;
mod check;
mod compare;
mod explain;
mod measure;
mod run;

use clap_complete::Shell;

use crate::failure::Status;
use crate::messages::Messages;
use crate::output::Output;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Compile and run; input, output and status are the program's own
    Run(run::Args),
    /// Report errors and warnings; needs no main
    Check(check::Args),
    /// Write assembly, IR, LLVM IR or control-flow graphs
    Build(build::Args),
    /// Count the loads that each alias analysis leaves
    Measure(measure::Args),
    /// Show why each load was kept or removed
    Explain(explain::Args),
    /// Show what changed between two saved measurements
    Compare(compare::Args),
    /// Show alias pairs, points-to sets and the call graph, or ask about two references
    Alias(alias::Args),
    /// Print a script that completes this command in a shell
    #[command(after_help = "Example:\n  source <(aliasc completions bash)")]
    Completions { shell: Shell },
}

impl Command {
    pub fn run(self, messages: &Messages) -> Status {
        match self {
            Self::Run(args) => args.run(messages),
            Self::Check(args) => args.run(messages),
            Self::Build(args) => args.run(messages),
            Self::Measure(args) => args.run(messages),
            Self::Explain(args) => args.run(messages),
            Self::Compare(args) => args.run(),
            Self::Alias(args) => args.run(messages),
            Self::Completions { shell } => completions(shell),
        }
    }
}

fn completions(shell: Shell) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut crate::command(), "aliasc", &mut script);
    Output::Stdout.write(&String::from_utf8_lossy(&script))?;
    Ok(0)
}
