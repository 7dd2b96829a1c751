//! `aliasc check`: diagnostics only.

use std::time::Instant;

use aliasc_driver::{Diagnostics, Unit};

use crate::args::{CompileArgs, SourceArgs};
use crate::failure::Status;
use crate::messages::Messages;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
The options of optimisation are accepted, so that one set serves every command, and change nothing.

Examples:
  aliasc check --strict Queens.java        javac's verdict
  aliasc check --message-format json src   one line of JSON for each diagnostic")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    compile: CompileArgs,
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        let start = Instant::now();
        let diagnostics = match self.source.ir_file()? {
            Some(path) => Diagnostics { sources: Unit::read_ir(path)?.sources, list: Vec::new() },
            None => self.source.read()?.check(self.source.strictness())?,
        };
        let time = start.elapsed();
        messages.diagnostics(&diagnostics.sources, &diagnostics.list);
        if self.compile.time_passes {
            messages.timings(&[("front end", time)]);
        }
        Ok(diagnostics.has_errors().into())
    }
}
