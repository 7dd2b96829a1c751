//! The alias graph: a set of targets for each pointer variable and each cell of an object.

use std::collections::VecDeque;

use aliasc_ir::TypeId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::location::{AbstractLocation, Object, Position};
use crate::numbering::Numbering;
use crate::set::SparseSet;

pub(super) type NodeId = u32;

pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub objects: Numbering<Object>,
    pub places: Numbering<AbstractLocation>,
    /// The nodes whose `fresh` is not empty.
    pub changed: VecDeque<NodeId>,
    /// Roughly the time and memory spent so far.
    pub cost: usize,
    /// The cost past which the analysis gives up. The graph is then incomplete.
    pub budget: usize,
    cells: FxHashMap<AbstractLocation, NodeId>,
    edges: FxHashSet<(NodeId, NodeId)>,
}

#[derive(Default)]
pub(super) struct Node {
    /// Numbers of places.
    pub targets: SparseSet,
    /// The targets that have not been passed on yet.
    pub fresh: SparseSet,
    /// Burke's deferred relations: these nodes point wherever this one does.
    pub copies: Vec<NodeId>,
    pub rules: Vec<Rule>,
}

/// What a statement does with each target of one of its operands.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    Displace {
        distance: Position,
        to: NodeId,
    },
    Narrow {
        ty: TypeId,
        to: NodeId,
    },
    Load {
        distance: Position,
        to: NodeId,
    },
    Store {
        distance: Position,
        from: NodeId,
    },
    /// The target is the receiver or the code of the call with this number.
    Call(u32),
    /// Unseen code has the target.
    Escape,
}

impl Rule {
    /// Whether the left-hand side is a variable, which is known without any analysis.
    pub fn has_direct_target(self) -> bool {
        matches!(self, Self::Displace { .. } | Self::Narrow { .. } | Self::Load { .. })
    }
}

/// Nodes and edges take memory as well as time.
const NODE_COST: usize = 4;
const EDGE_COST: usize = 6;

impl Graph {
    pub fn within(budget: usize) -> Self {
        let (nodes, objects, places, changed, cells, edges) = Default::default();
        Self { nodes, objects, places, changed, cost: 0, budget, cells, edges }
    }

    /// A new start, which keeps the numbers of the objects and places, and what has been spent.
    pub fn without_nodes(self) -> Self {
        let Self { objects, places, cost, budget, .. } = self;
        Self { objects, places, cost, ..Self::within(budget) }
    }

    pub fn has_budget(&self) -> bool {
        self.cost <= self.budget
    }

    /// The places at some distance from a node's targets.
    pub fn displaced(&mut self, node: NodeId, distance: Position) -> SparseSet {
        let Self { nodes, places, cost, .. } = self;
        let moved = |target| {
            *cost += 1;
            let AbstractLocation { object, position } = places[target];
            places.number(AbstractLocation { object, position: position.plus(distance) })
        };
        nodes[node as usize].targets.iter().map(moved).collect()
    }

    /// Returns the first of the new nodes.
    pub fn add_nodes(&mut self, count: u32) -> NodeId {
        self.cost += count as usize * NODE_COST;
        let first = self.nodes.len();
        self.nodes.resize_with(first + count as usize, Node::default);
        first as NodeId
    }

    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }

    pub fn node_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node as usize]
    }

    pub fn start_of(&mut self, object: Object) -> AbstractLocation {
        let position = if object == Object::Unknown { Position::Anywhere } else { Position::START };
        AbstractLocation { object: self.objects.number(object), position }
    }

    pub fn add_target(&mut self, node: NodeId, place: AbstractLocation) {
        let target = self.places.number(place);
        self.add_targets(node, &[target].into_iter().collect());
    }

    pub fn add_targets(&mut self, id: NodeId, targets: &SparseSet) {
        self.cost += targets.words();
        let node = &mut self.nodes[id as usize];
        let added = node.targets.absorb(targets);
        if node.fresh.is_empty() && !added.is_empty() {
            node.fresh = added;
            self.changed.push_back(id);
        } else {
            node.fresh.absorb(&added);
        }
    }

    /// From now on, `to` points wherever `from` does.
    pub fn add_copy(&mut self, from: NodeId, to: NodeId) {
        if from != to && self.edges.insert((from, to)) {
            self.cost += EDGE_COST;
            self.node_mut(from).copies.push(to);
            let targets = std::mem::take(&mut self.node_mut(from).targets);
            self.add_targets(to, &targets);
            self.node_mut(from).targets = targets;
        }
    }

    /// The node that a store to this place adds to.
    pub fn cell_to_write(&mut self, place: AbstractLocation) -> NodeId {
        if let Some(&cell) = self.cells.get(&place) {
            return cell;
        }
        // The node after the cell for `Anywhere` gathers all that the object holds.
        let cell = self.add_nodes(if place.position == Position::Anywhere { 2 } else { 1 });
        self.cells.insert(place, cell);
        match place.position {
            Position::Header => {}
            Position::Anywhere => self.add_copy(cell, cell + 1),
            Position::At(_) => {
                let anywhere =
                    self.cell_to_write(AbstractLocation { position: Position::Anywhere, ..place });
                self.add_copy(anywhere, cell);
                self.add_copy(cell, anywhere + 1);
            }
        }
        cell
    }

    /// The node that holds all that a load from this place may fetch.
    pub fn cell_to_read(&mut self, place: AbstractLocation) -> NodeId {
        self.cell_to_write(place) + NodeId::from(place.position == Position::Anywhere)
    }
}
