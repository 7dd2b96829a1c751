//! Collecting a module's functions, data and facts, as both front ends do.

use std::sync::Arc;

use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{
    Access, AccessId, AccessKind, Builder, CallId, CallSite, Facts, FaultId, FuncId, Function,
    Global, GlobalId, Merge, Module, Site, SiteId, TypeId, ssa,
};
use cranelift_entity::PrimaryMap;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::probe::ProbeLoad;

/// A module under construction. Tables that need no interning are filled through `facts`.
pub struct ProgramBuilder<'a> {
    /// The files that spans point into.
    pub sources: &'a SourceMap,
    /// What the alias analyses will be told.
    pub facts: Facts,
    /// The static data.
    pub globals: PrimaryMap<GlobalId, Global>,
    /// What [`Self::probe`] has added, once the probed statement has been reached.
    pub probe_loads: Option<Vec<ProbeLoad>>,
    functions: PrimaryMap<FuncId, Option<Function>>,
    faults: FxHashMap<String, FaultId>,
    merges: FxHashSet<Merge>,
}

impl<'a> ProgramBuilder<'a> {
    /// An empty module.
    pub fn new(sources: &'a SourceMap) -> Self {
        Self {
            sources,
            facts: Facts::default(),
            globals: PrimaryMap::new(),
            probe_loads: None,
            functions: PrimaryMap::new(),
            faults: FxHashMap::default(),
            merges: FxHashSet::default(),
        }
    }

    /// Names a function, so that calls can be built before its body is.
    pub fn declare(&mut self) -> FuncId {
        self.functions.push(None)
    }

    /// Gives a declared function its body. [`Self::finish`] puts it into SSA form.
    pub fn define(&mut self, id: FuncId, body: Builder) {
        self.functions[id] = Some(body.function);
    }

    /// Whatever its kind, an access written in the library is counted as the library's.
    pub fn access(&mut self, mut access: Access) -> AccessId {
        if self.sources.is_library(access.span) {
            access.kind = AccessKind::Library;
        }
        self.facts.accesses.push(access)
    }

    /// Numbers a call that is written at `span` in `function`.
    pub fn call_site(&mut self, span: Span, function: FuncId) -> CallId {
        self.facts.calls.push(CallSite { span, function })
    }

    /// Numbers an allocation site, whose objects have exactly the type `ty`.
    pub fn site(&mut self, span: Span, ty: TypeId, holds_pointers: bool) -> SiteId {
        self.facts.sites.push(Site { span, ty, holds_pointers })
    }

    /// The one fault that prints `message`.
    pub fn fault(&mut self, message: &str) -> FaultId {
        if let Some(&known) = self.faults.get(message) {
            return known;
        }
        let fault = self.facts.faults.push(message.to_owned());
        self.faults.insert(message.to_owned(), fault);
        fault
    }

    /// Notes that a reference moves from one static type to another, unless they are the same.
    pub fn merge(&mut self, from: TypeId, to: TypeId) {
        let merge = Merge { from, to };
        if from != to && self.merges.insert(merge) {
            self.facts.merges.push(merge);
        }
    }

    /// Every declared function must have been defined.
    pub fn finish(self, entry: FuncId) -> Module {
        let defined = |(_, body): (_, Option<Function>)| body.expect("declared and never defined");
        let mut functions: Vec<Function> = self.functions.into_iter().map(defined).collect();
        // A small program is done before a thread has started.
        const FUNCTIONS_PER_TASK: usize = 64;
        if functions.len() <= FUNCTIONS_PER_TASK {
            functions.iter_mut().for_each(ssa::promote_source_locals);
        } else {
            functions.par_iter_mut().for_each(ssa::promote_source_locals);
        }
        let (globals, facts) = (self.globals, Arc::new(self.facts));
        Module { functions: functions.into_iter().collect(), globals, entry, facts }
    }
}
