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

use std::collections::VecDeque;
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
    /// For each node, the groups of its stores themselves. Only remarks need them.
    stored: OnceLock<Vec<Arc<SparseSet>>>,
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
        Self {
            routines,
            equations,
            written,
            read: OnceLock::new(),
            stored: OnceLock::new(),
            components,
        }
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

    /// The stores that a call may run and that may alias a location of this group, or with no group
    /// an immutable one. The nearest come first, and the search goes only as far as it is read.
    pub fn conflicting_stores<'a>(
        &'a self,
        chain: &'a AnalysisChain,
        calls: &CallGraph,
        call: &Call,
        group: Option<u32>,
    ) -> impl Iterator<Item = AccessId> + use<'a> {
        let callee = self.routines.of_call(calls, call).map(Routine::whole);
        let (mut queue, mut seen) = (VecDeque::from_iter(callee), FxHashSet::from_iter(callee));
        let leads_to_one =
            move |node: &NodeIndex| group.is_none_or(|it| self.written[node.index()].contains(it));
        let breadth_first = std::iter::from_fn(move || {
            let node = queue.pop_front()?;
            let below = self.equations.neighbors(node).filter(leads_to_one);
            queue.extend(below.filter(|&below| seen.insert(below)));
            Some(node)
        });
        let stores = breadth_first.flat_map(|node| own(&self.equations, node, Direction::Write));
        stores.filter(move |&store| match (group, chain.group(store)) {
            (Some(group), Some(other)) => chain.conflicts(group).contains(other),
            (group, other) => group == other,
        })
    }

    /// The groups of the stores that a call may run, or `None` for a service of the host.
    pub fn stores_of_call(
        &self,
        chain: &AnalysisChain,
        calls: &CallGraph,
        call: &Call,
    ) -> Option<&SparseSet> {
        Some(self.stores(chain, self.routines.of_call(calls, call)?))
    }

    pub fn stores_of_function(&self, chain: &AnalysisChain, function: FuncId) -> &SparseSet {
        self.stores(chain, self.routines.of_function(function))
    }

    fn stores(&self, chain: &AnalysisChain, routine: Routine) -> &SparseSet {
        let groups = |component: &[NodeIndex]| {
            own_groups(&self.equations, component, chain, Direction::Write)
        };
        let nothing = SparseSet::default();
        let solve = || propagate(&self.equations, &self.components, nothing, groups);
        &self.stored.get_or_init(solve)[routine.whole().index()]
    }
}

/// For each node, the groups that its loads or its stores may alias.
fn solve(
    equations: &Equations,
    components: &[Vec<NodeIndex>],
    chain: &AnalysisChain,
    direction: Direction,
) -> Vec<Arc<SparseSet>> {
    propagate(equations, components, chain.every_group(), |component| {
        let groups = own_groups(equations, component, chain, direction);
        SparseSet::union_of(groups.iter().map(|group| chain.conflicts(group)))
    })
}

/// Gives each node what its own cycle makes, and all that the nodes below it have. Unknown code has
/// `unknown`, which is either nothing or everything.
fn propagate(
    equations: &Equations,
    components: &[Vec<NodeIndex>],
    unknown: SparseSet,
    made_by: impl Fn(&[NodeIndex]) -> SparseSet,
) -> Vec<Arc<SparseSet>> {
    let nothing = Arc::new(SparseSet::default());
    let mut sets = vec![nothing; equations.node_count()];
    let unknown = Arc::new(unknown);
    sets[Routine::UNKNOWN.elsewhere().index()] = unknown.clone();
    for component in components {
        let below = component.iter().flat_map(|&node| equations.neighbors(node));
        let mut parts: Vec<_> =
            below.map(|node| &sets[node.index()]).filter(|set| !set.is_empty()).collect();
        parts.sort_unstable_by_key(|&set| Arc::as_ptr(set));
        parts.dedup_by_key(|set| Arc::as_ptr(set));
        let set = if parts.iter().any(|set| Arc::ptr_eq(set, &unknown)) {
            unknown.clone()
        } else {
            let made = made_by(component);
            match parts[..] {
                [] if made.is_empty() => continue,
                [] => Arc::new(made),
                [only] if made.is_empty() => only.clone(),
                _ => Arc::new(SparseSet::union_of(parts.iter().map(|set| &***set).chain([&made]))),
            }
        };
        component.iter().for_each(|node| sets[node.index()] = set.clone());
    }
    sets
}

fn own_groups(
    equations: &Equations,
    nodes: &[NodeIndex],
    chain: &AnalysisChain,
    direction: Direction,
) -> SparseSet {
    let accesses = nodes.iter().flat_map(|&node| own(equations, node, direction));
    accesses.filter_map(|access| chain.group(access)).collect()
}

/// The loads or the stores that a node's own function makes.
fn own(
    equations: &Equations,
    node: NodeIndex,
    direction: Direction,
) -> impl Iterator<Item = AccessId> {
    equations[node].iter().filter(move |it| it.0 == direction).map(|it| it.1)
}
