//! What an analysis of types knows besides aliases: the objects and the methods that a type admits.

use std::sync::Arc;

use aliasc_ir::{AccessId, CallId, Facts, FuncId};

use super::TypeRefs;
use crate::call_graph::CallGraph;
use crate::origins::OriginsByType;
use crate::{Origin, ProgramInput, Verdict, WholeRun, World};

pub(crate) struct TypeBased<A> {
    analysis: A,
    facts: Arc<Facts>,
    /// In an open world, a type admits objects from anywhere.
    origins: Option<OriginsByType>,
    calls: Option<CallGraph>,
}

impl<A> TypeBased<A> {
    pub fn new(analysis: A, program: &ProgramInput, types: &Arc<TypeRefs>) -> Self {
        let (module, is_closed) = (program.module(), program.options().world == World::Closed);
        let origins = is_closed.then(|| OriginsByType::new(module, types.clone()));
        Self { analysis, facts: module.facts.clone(), origins, calls: None }
    }

    /// For types that are narrower than the declared ones, which every chain knows.
    pub fn narrowing_calls(self, program: &ProgramInput, types: &TypeRefs) -> Self {
        Self { calls: Some(CallGraph::by_types(program.module(), types)), ..self }
    }
}

impl<A: WholeRun> WholeRun for TypeBased<A> {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        self.analysis.judge(first, second)
    }

    fn class(&self, access: AccessId) -> u32 {
        self.analysis.class(access)
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        self.analysis.keys(access)
    }

    fn callees(&self, call: CallId) -> Option<Vec<FuncId>> {
        Some(self.calls.as_ref()?.targets(call)?.to_vec())
    }

    fn origins(&self, access: AccessId) -> Option<Vec<Origin>> {
        self.origins.as_ref()?.of(&self.facts, self.facts.accesses[access].location)
    }
}
