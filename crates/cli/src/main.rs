//! The `aliasc` command: arguments and printing only.

mod args;
mod commands;
mod failure;
mod help;
mod lab;
mod messages;
mod output;

use clap::{CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::messages::Messages;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Compiles Java and Modula-3, and measures what each alias analysis is worth
#[derive(Debug, Parser)]
#[command(name = "aliasc", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    messages: Messages,
}

fn main() {
    let matches = help::complete(Cli::command()).get_matches();
    let Cli { command, messages } = Cli::from_arg_matches(&matches).unwrap_or_else(|e| e.exit());
    let status = command.run(&messages).unwrap_or_else(|failure| {
        messages.failure(&failure);
        failure.status()
    });
    std::process::exit(status)
}
