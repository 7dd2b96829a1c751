//! Tells apart the copies that `-O2` makes of a load.
//!
//! Inlining, unrolling and speculation leave several loads with the id of one access, and the machine
//! counts by id. Giving each its own id in the finished IR lets it be charged to the right line.

use std::sync::Arc;

use aliasc_driver::{SourceMap, Span};
use aliasc_ir::{AccessId, CallId, CallSite, Facts, FuncId, Module, Op, Provenance};
use aliasc_machine::SourceLine;

/// Every load of an optimised module, in the order of its functions and instructions.
pub(crate) struct Copies {
    /// The id of the first. The others follow it.
    first: u32,
    list: Vec<LoadCopy>,
}

pub(crate) struct LoadCopy {
    /// The access of the source that it is a copy of.
    pub access: AccessId,
    /// The function that holds it now.
    pub function: FuncId,
    /// If it may run where the source has no load, the accesses that take their value from it.
    pub serves: Vec<AccessId>,
    /// The user's innermost call among those that it was inlined through.
    pub caller: Option<SourceLine>,
}

impl Copies {
    /// Gives each load a new id. A call that was inlined from the library also takes the place of
    /// the user's call that led to it, which is where the machine then sees it.
    pub fn number(module: &mut Module, sources: &SourceMap) -> Self {
        let facts = Arc::make_mut(&mut module.facts);
        let mut copies = Self { first: facts.accesses.len() as u32, list: Vec::new() };
        for (id, function) in &mut module.functions {
            for inst in Vec::from_iter(function.insts()) {
                let caller = users_call(facts, sources, function.inlined_at(inst));
                let serves = match function.provenance(inst) {
                    Provenance::Speculative(served) => served.to_vec(),
                    _ => Vec::new(),
                };
                match (&mut function[inst], caller) {
                    (Op::Load(memory), _) => {
                        let (access, caller) = (memory.access, caller.map(|it| line(sources, it)));
                        memory.access = facts.accesses.push(facts.accesses[access]);
                        copies.list.push(LoadCopy { access, function: id, serves, caller });
                    }
                    (Op::Call(call), Some(span))
                        if sources.is_library(facts.calls[call.id].span) =>
                    {
                        call.id = facts.calls.push(CallSite { span, ..facts.calls[call.id] });
                    }
                    _ => {}
                }
            }
        }
        copies
    }

    /// The copy that has this id.
    pub fn get(&self, id: u32) -> Option<&LoadCopy> {
        self.list.get(id.checked_sub(self.first)? as usize)
    }
}

/// The first of these calls that the user wrote.
fn users_call(facts: &Facts, sources: &SourceMap, calls: &[CallId]) -> Option<Span> {
    calls.iter().map(|&call| facts.calls[call].span).find(|&span| !sources.is_library(span))
}

/// The line on which a span starts, as the machine names it.
pub(crate) fn line(sources: &SourceMap, span: Span) -> SourceLine {
    let (file, line) = sources.origin(span);
    SourceLine { file: file.as_u32(), line }
}
