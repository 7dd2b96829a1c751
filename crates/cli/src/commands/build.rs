//! `aliasc build`: the compiled program as text.

use std::path::PathBuf;
use std::time::Instant;

use aliasc_driver::ir::FuncId;
use aliasc_driver::ir::text::Listing;
use aliasc_driver::opt::{Pipeline, Watcher};
use aliasc_driver::{Level, Optimised, Options, Unit};

use crate::args::{CompileArgs, SourceArgs};
use crate::failure::{Failure, Status};
use crate::messages::Messages;
use crate::output::Output;
use crate::watch::WatchArgs;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  aliasc build Queens.java -o queens.s && aliasc run queens.s
  aliasc build -O1 --alias typedecl --emit ir Main.m3
  aliasc build --print-after all --only run -o /dev/null Cell.java
  aliasc build --passes simplify,loads --emit ir cell.ir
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
    #[command(flatten)]
    watch: WatchArgs,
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
            if self.watch.has_only() || self.watch.passes().is_some() {
                let problem = "--emit llvm writes the whole unoptimised program, so it takes neither --only nor --passes";
                return Err(Failure::Usage(problem.into()));
            }
            options.level = Level::O0;
        }
        let unit = self.source.translate(options.alias.world, messages)?;
        let unit = self.compile.configure(unit);
        let output = Output::new(self.output.as_deref(), &unit.sources)?;
        self.watch.check(&unit, &options)?;
        let text =
            self.compile.build(unit, &options, &self.watch, messages, |optimised| {
                match self.emit {
                    _ if self.watch.has_only() => self.excerpt(optimised, messages),
                    Form::Asm => optimised.generate().to_string(),
                    Form::Ir => optimised.ir(),
                    Form::Llvm => optimised.llvm(),
                    Form::Dot => optimised.dot(),
                }
            });
        output.write(&text)?;
        Ok(0)
    }

    /// The procedures that `--only` names.
    fn excerpt(&self, optimised: &Optimised, messages: &Messages) -> String {
        let Optimised { module, sources, .. } = optimised;
        let named = module.functions.iter().filter(|(_, function)| self.watch.names(function));
        let (gone, left): (Vec<_>, Vec<_>) = named.partition(|(_, it)| it.is_declaration());
        for (_, function) in gone {
            let name = &function.name;
            messages
                .warning(&format!("`{name}` is never called, or was inlined into all its callers"));
        }
        let each = |text: &dyn Fn(FuncId) -> String| {
            Vec::from_iter(left.iter().map(|&(id, _)| text(id))).join("\n")
        };
        match self.emit {
            Form::Asm => {
                let texts = optimised.generate().function_texts();
                each(&|id| texts[id.as_u32() as usize].clone())
            }
            Form::Dot => optimised.dot_of(|it| self.watch.names(it) && !it.is_declaration()),
            Form::Ir | Form::Llvm => {
                each(&|id| Listing::new(module).with_lines(sources).function(id))
            }
        }
    }
}

impl CompileArgs {
    /// Optimises a unit and hands it to a back end.
    pub fn build<T>(
        &self,
        unit: Unit,
        options: &Options,
        watch: &WatchArgs,
        messages: &Messages,
        back_end: impl FnOnce(&Optimised) -> T,
    ) -> T {
        let mut timings = vec![("front end", unit.time)];
        let sources = unit.sources.clone();
        let (printer, mut pipeline) = (watch.printer(&sources), Pipeline::default());
        pipeline.passes = watch.passes();
        pipeline.watcher = printer.as_ref().map(|printer| printer as &dyn Watcher);
        let optimised = unit.optimise_with(options, pipeline);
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
