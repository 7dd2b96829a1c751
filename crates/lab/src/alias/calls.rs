//! The call graph: what each call of the source may run.

use aliasc_alias::{AliasOptions, Oracle};
use aliasc_ir::{Call, Callee, FuncId, Op};
use serde::Serialize;

use super::names::Names;
use crate::Place;

/// One call of the source, and what it may run.
#[derive(Clone, Debug, Serialize)]
pub struct CallEdges {
    pub caller: String,
    pub call: Place,
    /// Whether it goes through a method table or a procedure variable.
    pub is_dynamic: bool,
    /// `None` if unseen code may run.
    pub callees: Option<Vec<String>>,
}

/// The user's calls, but for direct calls of the library.
pub(super) fn all(names: Names, options: &AliasOptions) -> Vec<CallEdges> {
    let (oracle, functions) = (Oracle::new(names.module, options), &names.module.functions);
    let edges = |caller: FuncId, call: &Call| {
        let callees = match &call.callee {
            Callee::External(_) => return None,
            Callee::Direct(id) if names.sources.is_library(functions[*id].span) => return None,
            Callee::Direct(id) => Some(std::slice::from_ref(id)),
            Callee::Virtual { .. } | Callee::Indirect { .. } => oracle.targets(call),
        };
        Some(CallEdges {
            caller: names.procedure(caller),
            call: names.place(names.facts.calls[call.id].span),
            is_dynamic: !matches!(call.callee, Callee::Direct(_)),
            callees: callees.map(|ids| ids.iter().map(|&id| names.procedure(id)).collect()),
        })
    };
    let mut all = Vec::new();
    for (id, function) in names.functions() {
        let first = all.len();
        all.extend(function.insts().filter_map(|inst| match &function[inst] {
            Op::Call(call) => edges(id, call),
            _ => None,
        }));
        all[first..].sort_by_key(|edges| (edges.call.line, edges.call.column));
    }
    all
}
