//! What every points-to analysis ends with.

use aliasc_ir::{CallId, FuncId};

use super::graph::{Graph, NodeId};
use super::procedure::Var;
use crate::set::SparseSet;

pub(super) struct Solution {
    pub graph: Graph,
    /// Each procedure that can run, once for each context in which it was analysed.
    pub instances: Vec<(FuncId, Nodes)>,
    /// The edges of the call graph. `None` is unseen code.
    pub callees: Vec<(CallId, Option<FuncId>)>,
    /// The objects that unseen code can reach.
    pub escaped: SparseSet,
}

/// The nodes of one instance's variables.
pub(super) enum Nodes {
    From(NodeId),
    Listed(Vec<NodeId>),
}

impl Nodes {
    pub fn of(&self, var: Var) -> NodeId {
        match self {
            Self::From(first) => first + var,
            Self::Listed(nodes) => nodes[var as usize],
        }
    }
}
