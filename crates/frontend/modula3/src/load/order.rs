//! The order in which the modules' bodies run.

use cranelift_entity::EntityRef;
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Loaded, UnitId};
use crate::syntax::ast::UnitKind;

impl Loaded {
    /// The modules, each after those that it depends on unless they also depend on it.
    pub fn initialisation_order(&self) -> Vec<UnitId> {
        // The search starts at node 0 and takes a node's newest edge first.
        let node = |unit: UnitId| NodeIndex::new(unit.index() + 1);
        let mut roots: Vec<_> = self.units.keys().collect();
        roots.sort_by_key(|&unit| self.is_main(unit));
        let mut edges: Vec<_> =
            roots.into_iter().map(|unit| (NodeIndex::new(0), node(unit))).collect();
        for (id, unit) in &self.units {
            edges.extend(unit.interfaces().map(|interface| (node(id), node(interface))));
            edges.extend(unit.exports.iter().map(|&(_, interface)| (node(interface), node(id))));
        }
        let graph: DiGraph<(), ()> = DiGraph::from_edges(edges.into_iter().rev());
        let mut order = Vec::new();
        for component in tarjan_scc(&graph) {
            let start = order.len();
            order.extend(
                component.iter().filter_map(|node| node.index().checked_sub(1)).map(UnitId::new),
            );
            order[start..]
                .sort_by_key(|&unit| (self.is_main(unit), std::cmp::Reverse(unit.index())));
        }
        order.retain(|&unit| self.units[unit].kind == UnitKind::Module);
        order
    }
}
