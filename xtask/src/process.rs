//! Running other programs.

use std::env;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::root;

/// A cargo command in the workspace, with the words of `args` as its arguments.
pub fn cargo(args: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root()).args(args.split_whitespace());
    // These describe xtask itself. A build script that watches them would run again.
    let is_about_xtask = |name: &str| name.starts_with("CARGO_PKG_") || name.contains("_MANIFEST_");
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_about_xtask)) {
        command.env_remove(name);
    }
    command
}

/// Runs a command on our own streams, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let line = words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");
    let status = command.status().with_context(|| format!("cannot start `{line}`"))?;
    ensure!(status.success(), "`{line}` ended with {status}");
    Ok(())
}
