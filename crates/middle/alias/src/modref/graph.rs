//! The equations of mod-ref analysis, as a graph in which an edge means "includes the effects of".

use aliasc_ir::Direction;
use aliasc_ir::{AccessId, Call, Callee, Constant, FuncId, Function, Module, Op, Type, Value};
use cranelift_entity::EntityRef;
use petgraph::graph::{DiGraph, NodeIndex};
use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::Construction;
use crate::call_graph::CallGraph;
use crate::joins::Joins;

/// The nodes of a function, or of a list of functions that one call chooses among.
#[derive(Clone, Copy)]
pub(super) struct Routine {
    first_node: usize,
    pub arity: usize,
}

impl Routine {
    /// Stands for code that the compiler cannot see.
    pub const UNKNOWN: Self = Self { first_node: 0, arity: 0 };

    /// Every effect.
    pub fn whole(self) -> NodeIndex {
        NodeIndex::new(self.first_node)
    }

    /// The effects on objects that no parameter is known to point to.
    pub fn elsewhere(self) -> NodeIndex {
        NodeIndex::new(self.first_node + 1)
    }

    /// The effects on the object that a parameter points into.
    pub fn through(self, param: usize) -> NodeIndex {
        if param < self.arity {
            NodeIndex::new(self.first_node + 2 + param)
        } else {
            self.elsewhere()
        }
    }

    fn end(self) -> usize {
        self.first_node + 2 + self.arity
    }
}

/// Every function's routine, and then every target list's.
pub(super) struct Routines {
    all: Vec<Routine>,
    functions: usize,
}

impl Routines {
    pub fn new(module: &Module, calls: &CallGraph) -> Self {
        let arity = |&id: &FuncId| module.functions[id].params().len();
        let of_lists = calls.lists().iter().map(|list| list.iter().map(arity).max().unwrap_or(0));
        let mut last = Routine::UNKNOWN;
        let place = |arity| {
            last = Routine { first_node: last.end(), arity };
            last
        };
        let all = module.functions.keys().map(|id| arity(&id)).chain(of_lists).map(place).collect();
        Self { all, functions: module.functions.len() }
    }

    pub fn of_function(&self, id: FuncId) -> Routine {
        self.all[..self.functions].get(id.index()).copied().unwrap_or(Routine::UNKNOWN)
    }

    /// `None` for a service of the host, which touches no memory.
    pub fn of_call(&self, calls: &CallGraph, call: &Call) -> Option<Routine> {
        match call.callee {
            Callee::External(_) => None,
            Callee::Direct(id) => Some(self.of_function(id)),
            Callee::Virtual { .. } | Callee::Indirect { .. } => Some(
                (calls.list_of(call.id))
                    .map_or(Routine::UNKNOWN, |list| self.all[self.functions + list as usize]),
            ),
        }
    }
}

/// A node's weight is the loads and stores that its own function makes.
pub(super) type Equations = DiGraph<Vec<(Direction, AccessId)>, ()>;

pub(super) fn equations(
    module: &Module,
    calls: &CallGraph,
    routines: &Routines,
    construction: Construction,
) -> Equations {
    let functions: Vec<_> = module.functions.iter().collect();
    let scan = |&(id, function): &(FuncId, &Function)| {
        let own = routines.of_function(id);
        Scan { function, own, joins: Joins::new(function), construction }.run(calls, routines)
    };
    let scanned: Vec<Effects> = functions.par_iter().map(scan).collect();

    let mut graph = Equations::new();
    for routine in std::iter::once(&Routine::UNKNOWN).chain(&routines.all) {
        let whole = graph.add_node(Vec::new());
        for _ in 0..=routine.arity {
            let part = graph.add_node(Vec::new());
            graph.add_edge(whole, part, ());
        }
    }
    for effects in scanned {
        graph.extend_with_edges(effects.edges);
        for (node, direction, access) in effects.accesses {
            graph[node].push((direction, access));
        }
    }
    for (list, choice) in calls.lists().iter().zip(&routines.all[routines.functions..]) {
        for target in list.iter().map(|&id| routines.of_function(id)) {
            graph.add_edge(choice.elsewhere(), target.elsewhere(), ());
            graph.extend_with_edges(
                (0..target.arity).map(|at| (choice.through(at), target.through(at))),
            );
        }
    }
    graph
}

/// What one function adds to the graph.
#[derive(Default)]
struct Effects {
    accesses: Vec<(NodeIndex, Direction, AccessId)>,
    edges: Vec<(NodeIndex, NodeIndex)>,
}

struct Scan<'a> {
    function: &'a Function,
    own: Routine,
    joins: Joins,
    construction: Construction,
}

impl Scan<'_> {
    fn run(&self, calls: &CallGraph, routines: &Routines) -> Effects {
        let mut effects = Effects::default();
        for inst in self.function.insts() {
            let op = &self.function[inst];
            if let Some(memory) = op.memory() {
                let Some(accesses) = self.function.judged_by(inst) else {
                    effects.edges.push((self.own.elsewhere(), Routine::UNKNOWN.whole()));
                    continue;
                };
                let is_store = matches!(op, Op::Store(..));
                let direction = if is_store { Direction::Write } else { Direction::Read };
                for node in self.nodes_for(memory.address) {
                    effects.accesses.extend(accesses.iter().map(|&it| (node, direction, it)));
                }
            } else if let Op::Call(call) = op
                && let Some(callee) = routines.of_call(calls, call)
            {
                self.bind(call, callee, &mut effects.edges);
            }
        }
        effects.edges.sort_unstable();
        effects.edges.dedup();
        effects
    }

    fn bind(&self, call: &Call, callee: Routine, edges: &mut Vec<(NodeIndex, NodeIndex)>) {
        if call.args.len() != callee.arity {
            edges.push((self.own.elsewhere(), callee.whole()));
            return;
        }
        edges.push((self.own.elsewhere(), callee.elsewhere()));
        for (at, &argument) in call.args.iter().enumerate() {
            if self.function.ty(argument) == Type::Ptr {
                edges.extend(self.nodes_for(argument).iter().map(|&it| (it, callee.through(at))));
            }
        }
    }

    /// The nodes that an effect through this pointer belongs to: none, if no caller can see it.
    fn nodes_for(&self, pointer: Value) -> SmallVec<[NodeIndex; 2]> {
        let Some(sources) = self.joins.sources(self.function, pointer) else {
            return smallvec![self.own.elsewhere()];
        };
        let node = |source: Value| match self.function[source] {
            Op::Constant(Constant::Slot(_)) => None,
            Op::Alloc { .. } if self.construction == Construction::Ignored => None,
            Op::Param(_) => {
                let position = self.function.params().iter().position(|&param| param == source);
                Some(position.map_or(self.own.elsewhere(), |at| self.own.through(at)))
            }
            _ => Some(self.own.elsewhere()),
        };
        sources.into_iter().filter_map(node).collect()
    }
}
