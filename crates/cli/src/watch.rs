//! The options that choose the optimiser's passes one by one, and show what each does.

use aliasc_driver::ir::Function;
use aliasc_driver::opt::{Pass, UnknownPass, Watcher};
use aliasc_driver::{Options, SourceMap, Unit};

use crate::failure::Failure;
use crate::messages::say;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Watching the optimiser")]
pub struct WatchArgs {
    /// Run just these passes of the optimiser, in this order; `none` runs none
    #[arg(long, value_name = "LIST", value_parser = |list: &str| pass_list(list, "none", &[]))]
    passes: Option<PassList>,
    /// Write the IR to standard error after each run of these passes that changes it, or of `all`
    #[arg(long, value_name = "LIST", value_parser = |list: &str| pass_list(list, "all", Pass::ALL))]
    print_after: Vec<PassList>,
    /// Limit --print-after and --emit to the procedures with this name, as in `run` or `Cell.run`
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    only: Vec<String>,
}

#[derive(Clone, Debug)]
struct PassList(Vec<Pass>);

/// Names with commas between them, or else `word`, which stands for `meaning`.
fn pass_list(list: &str, word: &str, meaning: &[Pass]) -> Result<PassList, UnknownPass> {
    match list.trim() == word {
        true => Ok(PassList(meaning.to_vec())),
        false => {
            list.split(',').map(|name| name.trim().parse()).collect::<Result<_, _>>().map(PassList)
        }
    }
}

impl WatchArgs {
    /// Fails if an option could only do nothing.
    pub fn check(&self, unit: &Unit, options: &Options) -> Result<(), Failure> {
        if let Some(pass) =
            self.passes().into_iter().flatten().find(|it| it.level() > options.level)
        {
            let (least, level) = (pass.level(), options.level);
            return Err(Failure::Usage(format!(
                "`{pass}` is a pass of -{least}, and not of -{level}"
            )));
        }
        let is_known =
            |name: &&String| unit.module.functions.values().any(|it| is_called(it, name));
        match self.only.iter().find(|name| !is_known(name)) {
            Some(name) => Err(Failure::Usage(format!(
                "no procedure that the program can reach is called `{name}`"
            ))),
            None => Ok(()),
        }
    }

    pub fn passes(&self) -> Option<&[Pass]> {
        self.passes.as_ref().map(|list| &list.0[..])
    }

    pub fn has_only(&self) -> bool {
        !self.only.is_empty()
    }

    /// Whether `--only` names a function.
    pub fn names(&self, function: &Function) -> bool {
        self.only.iter().any(|name| is_called(function, name))
    }

    pub fn printer<'a>(&'a self, sources: &'a SourceMap) -> Option<Printer<'a>> {
        (!self.print_after.is_empty()).then_some(Printer { args: self, sources })
    }
}

/// By its whole name, or by the part after a dot.
fn is_called(function: &Function, name: &str) -> bool {
    function.name.strip_suffix(name).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

/// Does what `--print-after` asks.
pub struct Printer<'a> {
    args: &'a WatchArgs,
    sources: &'a SourceMap,
}

impl Printer<'_> {
    fn prints_after(&self, pass: &Pass) -> bool {
        self.args.print_after.iter().any(|list| list.0.contains(pass))
    }
}

impl Watcher for Printer<'_> {
    fn sources(&self) -> &SourceMap {
        self.sources
    }

    fn watches(&self, function: &Function) -> bool {
        match self.args.has_only() {
            true => self.args.names(function),
            false => !self.sources.is_library(function.span),
        }
    }

    fn show(&self, name: &str, after: Option<Pass>, text: &str) {
        let name = name.escape_debug();
        match after {
            Some(pass) if self.prints_after(&pass) => {
                say(&format!("; {name} after {pass}\n{text}\n"))
            }
            None if Pass::ALL.iter().all(|pass| self.prints_after(pass)) => {
                say(&format!("; {name} before any pass\n{text}\n"));
            }
            _ => {}
        }
    }
}
