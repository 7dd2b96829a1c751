//! What flows into each block parameter, and so where each pointer of a function comes from.

use aliasc_ir::{Address, Function, Op, Value};
use smallvec::{SmallVec, smallvec};

/// A copy of a function's edge arguments. It stays true while the optimiser edits the function,
/// and knows nothing of the parameters that are added later.
pub(crate) struct Joins {
    /// Pairs of a parameter and one of its arguments, sorted.
    flows: Vec<(Value, Value)>,
}

/// How many values one search for a pointer's sources may meet.
const SEARCH_LIMIT: usize = 24;

impl Joins {
    pub fn new(function: &Function) -> Self {
        let mut flows = Vec::new();
        for edge in function.blocks.values().flat_map(|block| block.terminator.edges()) {
            let params = function[edge.target].params.iter().copied();
            flows.extend(params.zip(edge.args.iter().copied()));
        }
        flows.sort_unstable();
        flows.dedup();
        Self { flows }
    }

    /// Nothing, unless the value is a block parameter that the function had when this was made.
    pub fn arguments(&self, param: Value) -> impl Iterator<Item = Value> + '_ {
        let first = self.flows.partition_point(|&(to, _)| to < param);
        self.flows[first..].iter().take_while(move |flow| flow.0 == param).map(|flow| flow.1)
    }

    pub fn every_argument(&self) -> impl Iterator<Item = Value> + '_ {
        self.flows.iter().map(|&(_, argument)| argument)
    }

    /// The values from which a pointer may be computed by copies, joins and arithmetic, or `None`
    /// if they are too many or not known.
    pub fn sources(&self, function: &Function, pointer: Value) -> Option<SmallVec<[Value; 4]>> {
        let mut met: SmallVec<[Value; 4]> = smallvec![root(function, pointer)];
        let mut next = 0;
        while let Some(&value) = met.get(next) {
            next += 1;
            if !is_join(function, value) {
                continue;
            }
            let mut arguments = self.arguments(value).peekable();
            arguments.peek()?;
            for source in arguments.map(|argument| root(function, argument)) {
                if !met.contains(&source) {
                    met.push(source);
                }
                if met.len() > SEARCH_LIMIT {
                    return None;
                }
            }
        }
        met.retain(|&mut value| !is_join(function, value) && function.as_int(value).is_none());
        Some(met)
    }
}

/// Whether the value is a parameter of a block other than the entry.
pub(crate) fn is_join(function: &Function, value: Value) -> bool {
    matches!(function[value], Op::Param(block) if block != function.entry())
}

/// The pointer from which the arithmetic that computes this one starts.
pub(crate) fn root(function: &Function, pointer: Value) -> Value {
    Address { base: pointer, subscript: None, offset: 0 }.root(function)
}
