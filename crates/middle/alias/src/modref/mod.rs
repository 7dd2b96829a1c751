//! Mod-ref summaries: the memory that a call may write or read, in the chosen analyses' own terms.
//!
//! A summary is the set of alias groups that may alias some access of the callee, or of anything
//! that it calls. Sound because the call graph has every target, and unknown code touches every
//! group. A function's accesses to its own frame are left out, since no caller can see that frame.
//!
//! Each summary is kept in parts, one for each parameter and one for the rest, so that a caller
//! which knows its arguments can discount the parts that do not concern it. Recursion needs no
//! iteration: every node of a cycle in the [`graph`] has the same solution.

mod graph;

use std::sync::{Arc, OnceLock};

use aliasc_ir::{AccessId, Call, Direction, FuncId, Module, Value};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::NodeIndex;
use rustc_hash::FxHashSet;

use self::graph::{Equations, Routine, Routines};
use crate::call_graph::CallGraph;
use crate::chain::AnalysisChain;
use crate::set::SparseSet;

/// Whether a summary counts accesses to objects that the call itself allocates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construction {
    /// The summary has every access that the call may make.
    Counted,
    /// The summary then speaks only of the memory that existed before the call.
    Ignored,
}

pub(crate) struct ModRef {
    routines: Routines,
    equations: Equations,
    /// For each node, the groups that its stores may alias.
    written: Vec<Arc<SparseSet>>,
    /// Few passes ask what a call reads.
    read: OnceLock<Vec<Arc<SparseSet>>>,
    /// The cycles of the equations, each after those that it includes.
    components: Vec<Vec<NodeIndex>>,
}

impl ModRef {
    pub fn new(
        module: &Module,
        chain: &AnalysisChain,
        calls: &CallGraph,
        construction: Construction,
    ) -> Self {
        let routines = Routines::new(module, calls);
        let equations = graph::equations(module, calls, &routines, construction);
        let components = kosaraju_scc(&equations);
        let written = solve(&equations, &components, chain, Direction::Write);
        Self { routines, equations, written, read: OnceLock::new(), components }
    }

    /// Whether a call may touch a location of this group. `may_reach` says whether an argument may
    /// point into the location's object.
    pub fn touches(
        &self,
        chain: &AnalysisChain,
        calls: &CallGraph,
        call: &Call,
        direction: Direction,
        group: u32,
        may_reach: Option<&dyn Fn(Value) -> bool>,
    ) -> bool {
        let Some(callee) = self.routines.of_call(calls, call) else { return false };
        let sets = match direction {
            Direction::Write => &self.written,
            Direction::Read => {
                self.read.get_or_init(|| solve(&self.equations, &self.components, chain, direction))
            }
        };
        let holds = |node: NodeIndex| sets[node.index()].contains(group);
        holds(callee.whole())
            && may_reach.filter(|_| call.args.len() == callee.arity).is_none_or(|may_reach| {
                let mut arguments = call.args.iter().enumerate();
                holds(callee.elsewhere())
                    || arguments.any(|(at, &it)| holds(callee.through(at)) && may_reach(it))
            })
    }

    /// Every store that a call may run, the nearest first.
    pub fn stores_of_call(&self, calls: &CallGraph, call: &Call) -> Vec<AccessId> {
        self.stores(self.routines.of_call(calls, call))
    }

    pub fn stores_of_functions(&self, functions: impl Iterator<Item = FuncId>) -> Vec<AccessId> {
        self.stores(functions.map(|id| self.routines.of_function(id)))
    }

    fn stores(&self, routines: impl IntoIterator<Item = Routine>) -> Vec<AccessId> {
        let mut queue: Vec<NodeIndex> = routines.into_iter().map(Routine::whole).collect();
        let mut seen: FxHashSet<NodeIndex> = queue.iter().copied().collect();
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            queue.extend(self.equations.neighbors(node).filter(|&below| seen.insert(below)));
            next += 1;
        }
        let accesses = queue.into_iter().flat_map(|node| &self.equations[node]);
        accesses.filter(|it| it.0 == Direction::Write).map(|it| it.1).collect()
    }
}

fn solve(
    equations: &Equations,
    components: &[Vec<NodeIndex>],
    chain: &AnalysisChain,
    direction: Direction,
) -> Vec<Arc<SparseSet>> {
    let nothing = Arc::new(SparseSet::default());
    let mut sets = vec![nothing; equations.node_count()];
    let everything = Arc::new(chain.every_group());
    sets[Routine::UNKNOWN.elsewhere().index()] = everything.clone();
    for component in components {
        let own = component.iter().flat_map(|&node| &equations[node]);
        let groups: SparseSet =
            own.filter(|it| it.0 == direction).filter_map(|it| chain.group(it.1)).collect();
        let below = component.iter().flat_map(|&node| equations.neighbors(node));
        let mut parts: Vec<_> =
            below.map(|node| &sets[node.index()]).filter(|set| !set.is_empty()).collect();
        parts.sort_unstable_by_key(|&set| Arc::as_ptr(set));
        parts.dedup_by_key(|set| Arc::as_ptr(set));
        let set = match parts[..] {
            [] if groups.is_empty() => continue,
            [only] if groups.is_empty() => only.clone(),
            _ if parts.iter().any(|set| Arc::ptr_eq(set, &everything)) => everything.clone(),
            _ => {
                let own = groups.iter().map(|group| chain.conflicts(group));
                Arc::new(SparseSet::union_of(own.chain(parts.iter().map(|set| &***set))))
            }
        };
        component.iter().for_each(|node| sets[node.index()] = set.clone());
    }
    sets
}
