//! The dominator tree.
//!
//! This is the semi-NCA algorithm of Georgiadis, Tarjan and Werneck, "Finding Dominators in
//! Practice". The simpler iterative algorithm that petgraph offers is quadratic on a long
//! `else if` chain, and hashes every block.

use cranelift_entity::SecondaryMap;

use super::Cfg;
use crate::{Block, Function};

/// Which blocks lie on every path to which others.
pub struct Dominators {
    nodes: SecondaryMap<Block, Node>,
    preorder: Vec<Block>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    parent: Option<Block>,
    depth: u32,
    /// The block dominates those at `position..position + size` in the preorder.
    position: u32,
    size: u32,
}

impl Dominators {
    /// Builds the tree for the reachable blocks.
    pub fn new(function: &Function, cfg: &Cfg) -> Self {
        let mut nodes = SecondaryMap::<Block, Node>::new();
        nodes.resize(function.blocks.len());
        for (block, parent) in immediate_dominators(function, cfg) {
            nodes[block].parent = Some(parent);
        }
        for &block in cfg.order().iter().rev() {
            nodes[block].size += 1;
            if let Some(parent) = nodes[block].parent {
                nodes[parent].size += nodes[block].size;
            }
        }
        let mut preorder = cfg.order().to_vec();
        let mut next_child = SecondaryMap::with_default(1);
        next_child.resize(function.blocks.len());
        for &block in cfg.order() {
            let Some(parent) = nodes[block].parent else { continue };
            let position = next_child[parent];
            next_child[parent] += nodes[block].size;
            next_child[block] = position + 1;
            nodes[block] = Node { position, depth: nodes[parent].depth + 1, ..nodes[block] };
            preorder[position as usize] = block;
        }
        Self { nodes, preorder }
    }

    /// The immediate dominator.
    #[inline]
    pub fn parent(&self, block: Block) -> Option<Block> {
        self.nodes[block].parent
    }

    /// How many other blocks dominate this one.
    pub fn depth(&self, block: Block) -> u32 {
        self.nodes[block].depth
    }

    /// Whether every path to the reachable block `below` passes `above`, or they are the same.
    #[inline]
    pub fn dominates(&self, above: Block, below: Block) -> bool {
        let above = self.nodes[above];
        (above.position..above.position + above.size).contains(&self.nodes[below].position)
    }

    /// Every reachable block, each followed at once by all that it dominates. Siblings are in
    /// reverse postorder, so a block also follows its predecessors, except along back edges.
    pub fn preorder(&self) -> &[Block] {
        &self.preorder
    }
}

/// Each reachable block but the entry, with its immediate dominator.
fn immediate_dominators(function: &Function, cfg: &Cfg) -> impl Iterator<Item = (Block, Block)> {
    let count = cfg.order().len();
    // From here on a block is known by its number in a depth-first walk.
    let (mut blocks, mut parent) = (Vec::with_capacity(count), Vec::with_capacity(count));
    let mut number = SecondaryMap::with_default(usize::MAX);
    number.resize(function.blocks.len());
    let mut stack = Vec::with_capacity(count);
    stack.push((function.entry(), 0));
    while let Some((block, from)) = stack.pop() {
        if number[block] == usize::MAX {
            number[block] = blocks.len();
            stack.extend(function[block].terminator.successors().map(|next| (next, blocks.len())));
            blocks.push(block);
            parent.push(from);
        }
    }

    let mut semi: Vec<usize> = (0..blocks.len()).collect();
    let (mut lowest, mut ancestor, mut path) = (semi.clone(), parent.clone(), Vec::new());
    for node in (1..blocks.len()).rev() {
        for predecessor in cfg.predecessors(blocks[node]).map(|block| number[block]) {
            let mut top = predecessor;
            while ancestor[top] > node {
                path.push(top);
                top = ancestor[top];
            }
            while let Some(below) = path.pop() {
                lowest[below] = lowest[below].min(lowest[ancestor[below]]);
                ancestor[below] = ancestor[ancestor[below]];
            }
            semi[node] = semi[node].min(lowest[predecessor]);
        }
        lowest[node] = semi[node];
    }

    let mut dominator = parent;
    for node in 1..blocks.len() {
        while dominator[node] > semi[node] {
            dominator[node] = dominator[dominator[node]];
        }
    }
    (1..blocks.len()).map(move |node| (blocks[node], blocks[dominator[node]]))
}
