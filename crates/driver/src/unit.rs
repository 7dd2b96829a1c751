//! A checked program, and its way through the optimiser and the back end.

use std::sync::Arc;
use std::time::Duration;

use aliasc_backend::{BackendOptions, BackendReport, BackendSettings, MachineAlias};
use aliasc_frontend::Diagnostic;
use aliasc_ir::source::SourceMap;
use aliasc_ir::text::Listing;
use aliasc_ir::{Function, Module};
use aliasc_machine::Program;
use aliasc_opt::{Pass, Pipeline, Report};

use crate::sources::Origin;
use crate::{Options, on_workers};

/// A whole program as unoptimised IR.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unit {
    /// The IR.
    pub module: Module,
    /// The files that its spans lie in.
    pub sources: Arc<SourceMap>,
    /// What the front end warned of.
    pub warnings: Vec<Diagnostic>,
    /// How long the front end took.
    pub time: Duration,
    /// How the back end may tell accesses apart, in every build of this unit. `None` follows the
    /// analyses that each build chooses for the middle end.
    pub machine_alias: Option<MachineAlias>,
    pub(crate) origin: Option<Arc<Origin>>,
}

impl Unit {
    /// For IR that no front end of ours made. Its spans must lie in `sources`.
    pub fn new(module: Module, sources: SourceMap) -> Self {
        Self {
            module,
            sources: Arc::new(sources),
            warnings: Vec::new(),
            time: Duration::ZERO,
            machine_alias: None,
            origin: None,
        }
    }

    /// Clone the unit first to optimise it in several ways.
    pub fn optimise(self, options: &Options) -> Optimised {
        self.optimise_with(options, Pipeline::default())
    }

    /// [`Self::optimise`], with other passes or with a watcher. The back end follows the options.
    pub fn optimise_with(self, options: &Options, pipeline: Pipeline<'_>) -> Optimised {
        let Self { mut module, sources, machine_alias, .. } = self;
        let report = on_workers(|| pipeline.run(&mut module, options));
        Optimised { module, sources, options: options.clone(), machine_alias, report }
    }
}

/// A whole program as the optimiser left it.
#[derive(Debug)]
pub struct Optimised {
    /// The IR.
    pub module: Module,
    /// The files that its spans lie in.
    pub sources: Arc<SourceMap>,
    /// What the optimiser did, and how long it took.
    pub report: Report,
    options: Options,
    machine_alias: Option<MachineAlias>,
}

impl Optimised {
    /// The machine code, whose `Display` is assembly text.
    pub fn generate(&self) -> Program {
        self.generate_with(&self.backend_settings()).0
    }

    /// The machine code under other settings, and what the back end did to get it.
    pub fn generate_with(&self, settings: &BackendSettings) -> (Program, BackendReport) {
        on_workers(|| aliasc_backend::generate_with(&self.module, &self.sources, settings))
    }

    /// The settings that [`Self::generate`] uses.
    pub fn backend_settings(&self) -> BackendSettings {
        let mut settings = BackendSettings::from(BackendOptions {
            remove_loads: self.options.runs(Pass::ModkLoads),
            remove_addresses: self.options.runs(Pass::ModkAddresses),
            schedule: self.options.runs(Pass::Schedule),
            mod_k: self.options.alias.mod_k,
            check_alias: self.options.check_alias,
        });
        let following = MachineAlias::following(self.options.alias.analyses);
        settings.machine_alias = self.machine_alias.unwrap_or(following);
        settings.hold_constants = self.options.runs(Pass::LoopConstants);
        settings.world = self.options.alias.world;
        settings
    }

    /// The IR as text, with its source lines.
    pub fn ir(&self) -> String {
        Listing::new(&self.module).with_lines(&self.sources).module()
    }

    /// The IR in LLVM's language, with type-based alias metadata.
    pub fn llvm(&self) -> String {
        on_workers(|| aliasc_backend::llvm::emit(&self.module, &self.sources))
    }

    /// The control-flow graphs of the user's procedures, for Graphviz.
    pub fn dot(&self) -> String {
        self.dot_of(|function| !self.sources.is_library(function.span))
    }

    /// The control-flow graphs of some procedures.
    pub fn dot_of(&self, is_wanted: impl Fn(&Function) -> bool) -> String {
        crate::dot::graphs(&self.module, is_wanted)
    }
}
