//! Who calls whom directly, and which functions may be called in other ways.

use aliasc_ir::{Callee, Constant, FuncId, Function, Module, Value};
use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};
use petgraph::graph::{DiGraph, NodeIndex};

pub struct DirectCallGraph {
    /// The caller, once for each direct call.
    pub callers: SecondaryMap<FuncId, Vec<FuncId>>,
    /// The functions that `callers` does not tell the whole story of.
    has_unseen_callers: EntitySet<FuncId>,
    /// The functions that call each other directly have the same number here.
    cycle: SecondaryMap<FuncId, usize>,
    /// Every function, in layers. Apart from its own cycle, one calls only into earlier layers.
    pub layers: Vec<Vec<FuncId>>,
}

impl DirectCallGraph {
    pub fn new(module: &Module, exports_are_called: bool) -> Self {
        let mut callers = SecondaryMap::<FuncId, Vec<FuncId>>::new();
        let mut graph = DiGraph::<(), ()>::new();
        module.functions.keys().for_each(|_| _ = graph.add_node(()));
        let mut has_unseen_callers = EntitySet::new();
        has_unseen_callers.insert(module.entry);
        let mut note_address = |constant| {
            if let Constant::Function(id) = constant {
                has_unseen_callers.insert(id);
            }
        };
        for (id, function) in &module.functions {
            for (_, callee) in direct_calls(function) {
                callers[callee].push(id);
                graph.add_edge(NodeIndex::new(id.index()), NodeIndex::new(callee.index()), ());
            }
            for_each_constant(function, &mut note_address);
            if exports_are_called && function.is_exported {
                note_address(Constant::Function(id));
            }
        }
        let data = module.globals.values().flat_map(|global| &global.contents);
        data.for_each(|datum| note_address(datum.value));

        let (mut cycle, mut layers) = (SecondaryMap::new(), Vec::<Vec<FuncId>>::new());
        let mut layer_of = vec![None; module.functions.len()];
        for (number, members) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
            let callees = members.iter().flat_map(|&member| graph.neighbors(member));
            let layer = callees.filter_map(|at| layer_of[at.index()]).max().map_or(0, |at| at + 1);
            layers.resize_with(layers.len().max(layer + 1), Vec::new);
            for member in members {
                layer_of[member.index()] = Some(layer);
                cycle[FuncId::new(member.index())] = number;
                layers[layer].push(FuncId::new(member.index()));
            }
        }
        Self { callers, has_unseen_callers, cycle, layers }
    }

    /// Whether every call of this function is a direct one in the module.
    pub fn knows_all_callers(&self, id: FuncId) -> bool {
        !self.has_unseen_callers.contains(id)
    }

    pub fn in_one_cycle(&self, one: FuncId, other: FuncId) -> bool {
        self.cycle[one] == self.cycle[other]
    }

    pub fn is_recursive(&self, id: FuncId) -> bool {
        self.callers[id].iter().any(|&caller| self.in_one_cycle(caller, id))
    }
}

pub fn direct_calls(function: &Function) -> impl Iterator<Item = (Value, FuncId)> {
    function.calls().filter_map(|(inst, call)| match call.callee {
        Callee::Direct(callee) => Some((inst, callee)),
        _ => None,
    })
}

/// Visits every use of a constant.
pub fn for_each_constant(function: &Function, mut visit: impl FnMut(Constant)) {
    let mut operand = |value| function.as_constant(value).into_iter().for_each(&mut visit);
    for data in function.blocks.values() {
        data.insts.iter().for_each(|&inst| function[inst].for_each_operand(&mut operand));
        data.terminator.for_each_operand(&mut operand);
    }
}
