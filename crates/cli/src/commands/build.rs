//! `aliasc build`: the compiled program as text.

use std::path::PathBuf;
use std::time::Instant;

use aliasc_driver::{Level, Optimised, Options, Unit};

use crate::args::{CompileArgs, SourceArgs};
use crate::failure::Status;
use crate::messages::Messages;
use crate::output::Output;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  aliasc build Queens.java -o queens.s && aliasc run queens.s
  aliasc build -O1 --alias typedecl --emit ir Main.m3
  aliasc build --emit dot Queens.java | dot -Tsvg > queens.svg")]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// What to write
    #[arg(long, value_name = "FORM", default_value = "asm")]
    emit: Form,
    #[command(flatten)]
    compile: CompileArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Form {
    /// Assembly, for `aliasc run` or GNU as
    Asm,
    /// The optimised IR
    Ir,
    /// The unoptimised IR for LLVM, with type-based alias metadata
    Llvm,
    /// Control-flow graphs, for Graphviz
    Dot,
}

impl Args {
    pub fn run(self, messages: &Messages) -> Status {
        let mut options = self.compile.options(messages);
        if self.emit == Form::Llvm {
            options.level = Level::O0;
        }
        let unit = self.source.translate(options.alias.world, messages)?;
        let unit = self.compile.configure(unit);
        let output = Output::new(self.output.as_deref(), &unit.sources)?;
        let text = self.compile.build(unit, &options, messages, |optimised| match self.emit {
            Form::Asm => optimised.generate().to_string(),
            Form::Ir => optimised.ir(),
            Form::Llvm => optimised.llvm(),
            Form::Dot => optimised.dot(),
        });
        output.write(&text)?;
        Ok(0)
    }
}

impl CompileArgs {
    /// Optimises a unit and hands it to a back end.
    pub fn build<T>(
        &self,
        unit: Unit,
        options: &Options,
        messages: &Messages,
        back_end: impl FnOnce(&Optimised) -> T,
    ) -> T {
        let mut timings = vec![("front end", unit.time)];
        let optimised = unit.optimise(options);
        if let Some(problem) = optimised.report.gave_up {
            messages.warning(&format!("{problem}; the program is optimised without it"));
        }
        timings.extend(&optimised.report.timings);
        let start = Instant::now();
        let result = back_end(&optimised);
        timings.push(("back end", start.elapsed()));
        if self.time_passes {
            messages.timings(&timings);
        }
        result
    }
}
