//! The shape of a function's control flow: order, predecessors, dominators and loops.
//!
//! Nothing here recurses, since a function may have a hundred thousand blocks in a row.

mod dominators;
mod loops;

use cranelift_entity::{EntityRef, EntitySet, PrimaryMap, SecondaryMap};
use smallvec::SmallVec;

pub use dominators::Dominators;
pub use loops::{Loop, LoopData, Loops};

use crate::{Block, Edge, Function, Op, Value};

/// The blocks that the entry reaches, and the edges into each.
pub struct Cfg {
    order: Vec<Block>,
    incoming: SecondaryMap<Block, SmallVec<[Incoming; 2]>>,
}

/// The `index`th edge of the block `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Incoming {
    /// The block that the edge leaves.
    pub from: Block,
    /// Its position among that block's edges.
    pub index: u8,
}

impl Incoming {
    /// The edge itself.
    #[inline]
    pub fn edge(self, function: &Function) -> &Edge {
        &function[self.from].terminator.edges()[usize::from(self.index)]
    }

    /// What a value that is in scope at the start of the target is at the end of the source.
    #[inline]
    pub fn translate(self, function: &Function, value: Value) -> Value {
        let edge = self.edge(function);
        if function[value] != Op::Param(edge.target) {
            return value;
        }
        let position = function[edge.target].params.iter().position(|&param| param == value);
        position.map_or(value, |position| function.resolve(edge.args[position]))
    }

    /// The edge itself, to be changed.
    pub fn edge_mut(self, function: &mut Function) -> &mut Edge {
        &mut function[self.from].terminator.edges_mut()[usize::from(self.index)]
    }
}

impl Cfg {
    /// Walks the function from its entry.
    pub fn new(function: &Function) -> Self {
        let order = reverse_postorder(function);
        let mut incoming = SecondaryMap::<_, SmallVec<_>>::new();
        incoming.resize(function.blocks.len());
        for &from in &order {
            for (target, index) in function[from].terminator.successors().zip(0..) {
                incoming[target].push(Incoming { from, index });
            }
        }
        Self { order, incoming }
    }

    /// In reverse postorder: a block comes before its successors, except along back edges.
    #[inline]
    pub fn order(&self) -> &[Block] {
        &self.order
    }

    /// The edges into a block from reachable blocks.
    #[inline]
    pub fn incoming(&self, block: Block) -> &[Incoming] {
        &self.incoming[block]
    }

    /// The source of each edge into a block.
    pub fn predecessors(&self, block: Block) -> impl Iterator<Item = Block> + '_ {
        self.incoming[block].iter().map(|edge| edge.from)
    }
}

fn reverse_postorder(function: &Function) -> Vec<Block> {
    let mut order = Vec::with_capacity(function.blocks.len());
    let mut seen = EntitySet::with_capacity(function.blocks.len());
    let visit = |block: Block| (block, function[block].terminator.edges());
    let mut stack = Vec::with_capacity(function.blocks.len());
    stack.push(visit(function.entry()));
    while let Some((block, unvisited)) = stack.last_mut() {
        // Visiting the last edge first leaves a branch's first target straight after it.
        match unvisited.split_off_last() {
            Some(edge) if seen.insert(edge.target) => stack.push(visit(edge.target)),
            Some(_) => {}
            None => {
                order.push(*block);
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}

/// Drops the blocks that nothing reaches, and renumbers the rest in reverse postorder.
pub fn sort_blocks(function: &mut Function) {
    let order = reverse_postorder(function);
    if order.iter().copied().eq(function.blocks.keys()) {
        return;
    }
    let mut renamed = SecondaryMap::with_default(function.entry());
    for (position, &old) in order.iter().enumerate() {
        renamed[old] = Block::new(position);
    }
    let mut blocks = PrimaryMap::with_capacity(order.len());
    for old in order {
        let mut data = std::mem::take(&mut function[old]);
        for &param in &data.params {
            if let Op::Param(owner) = &mut function[param] {
                *owner = renamed[old];
            }
        }
        data.terminator.edges_mut().iter_mut().for_each(|edge| edge.target = renamed[edge.target]);
        blocks.push(data);
    }
    function.blocks = blocks;
}
