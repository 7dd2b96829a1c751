//! The blocks of the machine code: their order, their loops and how often each is expected to run.
//!
//! Every stage from selection to layout shares one [`Flow`], in which
//! - a block follows its predecessors, except along edges that close a cycle;
//! - the blocks of a loop are consecutive, with the header first;
//! - a branch leads only to blocks that have no other predecessor and no parameters, so code for an
//!   edge always has a home.

use std::ops::Range;

use aliasc_ir::cfg::{self, Cfg, Dominators, Incoming};
use aliasc_ir::{Block, Cond, Function, Op, Terminator};
use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

pub struct Flow {
    pub nodes: Vec<Node>,
    /// A loop comes before the loops inside it.
    pub loops: Vec<Loop>,
}

pub struct Node {
    pub origin: Origin,
    pub successors: SmallVec<[usize; 2]>,
    pub predecessors: SmallVec<[usize; 2]>,
    /// Executions for each call of the function.
    pub frequency: f32,
    /// Reached only by an exception, a fault or the like, within its loop.
    pub is_cold: bool,
    /// The innermost loop that holds it.
    pub within: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Origin {
    Block(Block),
    Edge(Incoming),
}

pub struct Loop {
    pub blocks: Range<usize>,
    pub parent: Option<usize>,
    /// How often it is entered from outside.
    pub entries: f32,
}

/// How many times a loop is taken to go round.
const TRIPS: f32 = 8.0;
const UNLIKELY: f32 = 1.0 / 1024.0;

impl Flow {
    pub fn new(function: &Function) -> Self {
        let cfg = Cfg::new(function);
        let mut flow = Self { nodes: Vec::with_capacity(cfg.order().len() * 3 / 2), loops: vec![] };
        flow.arrange(function, &cfg);
        flow.connect(function);
        flow.estimate_frequencies(function);
        flow
    }

    /// The loop whose header this block is.
    pub fn headed_by(&self, block: usize) -> Option<usize> {
        self.nodes[block].within.filter(|&id| self.loops[id].blocks.start == block)
    }

    /// Whether only its own blocks jump back to a loop's header. Others can when the loop is part
    /// of a cycle with two ways in.
    pub fn is_closed_from_within(&self, id: usize) -> bool {
        let blocks = &self.loops[id].blocks;
        self.nodes[blocks.start].predecessors.iter().all(|&from| from < blocks.end)
    }

    /// Says of each block whether it reaches one of the `targets`, itself included.
    pub fn reaching(&self, targets: impl Iterator<Item = usize>) -> Vec<bool> {
        self.closure(targets, |node| &node.predecessors)
    }

    /// Says of each block whether one of the `sources` reaches it.
    pub fn reached_from(&self, sources: impl Iterator<Item = usize>) -> Vec<bool> {
        self.closure(sources, |node| &node.successors)
    }

    fn closure(
        &self,
        seeds: impl Iterator<Item = usize>,
        next: fn(&Node) -> &[usize],
    ) -> Vec<bool> {
        let mut found = vec![false; self.nodes.len()];
        let mut pending: Vec<usize> = seeds.collect();
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut found[block], true) {
                pending.extend(next(&self.nodes[block]));
            }
        }
        found
    }

    /// Lists the blocks in reverse postorder, but finishes a loop before going on.
    fn arrange(&mut self, function: &Function, cfg: &Cfg) {
        let loops = cfg::Loops::new(cfg, &Dominators::new(function, cfg));
        let mut is_placed = SecondaryMap::<Block, bool>::with_capacity(function.blocks.len());
        let mut open = vec![(cfg.order().iter(), None)];
        let mut within = None;
        while let Some((blocks, header)) = open.last_mut() {
            let Some(&block) = blocks.find(|&&block| !is_placed[block]) else {
                if let (Some(header), Some(id)) = (*header, within) {
                    let inside = |from| loops.contains(loops.innermost(header).unwrap(), from);
                    self.add_edges_into(function, cfg, header, within, inside);
                    self.loops[id].blocks.end = self.nodes.len();
                    within = self.loops[id].parent;
                }
                open.pop();
                continue;
            };
            is_placed[block] = true;
            let headed = loops.headed_by(block);
            let outside = |from| headed.is_none_or(|id| !loops.contains(id, from));
            self.add_edges_into(function, cfg, block, within, outside);
            if let Some(id) = headed {
                open.push((loops.all[id].blocks.iter(), Some(block)));
                let blocks = self.nodes.len()..self.nodes.len();
                self.loops.push(Loop { blocks, parent: within, entries: 0.0 });
                within = Some(self.loops.len() - 1);
            }
            if !only_returns(function, block) {
                self.add(Origin::Block(block), within);
            }
        }
        self.nodes.shrink_to_fit();
    }

    /// Gives a block of its own to each chosen branch into `target` that needs one.
    fn add_edges_into(
        &mut self,
        function: &Function,
        cfg: &Cfg,
        target: Block,
        within: Option<usize>,
        is_chosen: impl Fn(Block) -> bool,
    ) {
        let edges = cfg.incoming(target);
        if edges.len() > 1 || !function[target].params.is_empty() || only_returns(function, target)
        {
            for &edge in edges {
                if function[edge.from].terminator.edges().len() > 1 && is_chosen(edge.from) {
                    self.add(Origin::Edge(edge), within);
                }
            }
        }
    }

    fn add(&mut self, origin: Origin, within: Option<usize>) {
        let (successors, predecessors) = Default::default();
        self.nodes.push(Node {
            origin,
            successors,
            predecessors,
            frequency: 0.0,
            is_cold: true,
            within,
        });
    }

    fn connect(&mut self, function: &Function) {
        let mut of_block = SecondaryMap::<Block, Option<usize>>::new();
        let mut of_edge = SecondaryMap::<Block, [Option<usize>; 2]>::new();
        for (index, node) in self.nodes.iter().enumerate() {
            match node.origin {
                Origin::Block(block) => of_block[block] = Some(index),
                Origin::Edge(edge) => of_edge[edge.from][usize::from(edge.index)] = Some(index),
            }
        }
        for index in 0..self.nodes.len() {
            let successors: SmallVec<_> = match self.nodes[index].origin {
                Origin::Block(block) => (function[block].terminator.successors())
                    .zip(of_edge[block])
                    .filter_map(|(target, middle)| middle.or(of_block[target]))
                    .collect(),
                Origin::Edge(edge) => of_block[edge.edge(function).target].into_iter().collect(),
            };
            successors.iter().for_each(|&next: &usize| self.nodes[next].predecessors.push(index));
            self.nodes[index].successors = successors;
        }
    }

    /// The optimiser's estimate cannot serve here: it has no figure for an edge, nor for a return
    /// that was copied into its predecessors, and those are where spills and restores go.
    fn estimate_frequencies(&mut self, function: &Function) {
        // What flows out of a loop is scaled to match what flows in.
        let mut outflow = vec![0.0; self.loops.len()];
        let mut shares = vec![[1.0; 2]; self.nodes.len()];
        for index in 0..self.nodes.len() {
            let (mut frequency, mut is_cold) = if index == 0 { (1.0, false) } else { (0.0, true) };
            for &from in self.nodes[index].predecessors.iter().filter(|&&from| from < index) {
                let source = &self.nodes[from];
                let share = shares[from][usize::from(source.successors[0] != index)];
                let left = self.loop_left(from, index);
                let scale = left.map_or(1.0, |id| self.loops[id].entries / outflow[id]);
                frequency += source.frequency * share * scale;
                is_cold &= source.is_cold || share == UNLIKELY;
            }
            if let Some(id) = self.headed_by(index) {
                self.loops[id].entries = frequency.max(1e-6);
                (frequency, is_cold) = (frequency * TRIPS, false);
            }
            self.nodes[index].frequency = frequency.clamp(1e-6, 1e9);
            self.nodes[index].is_cold = is_cold;
            shares[index] = self.branch_shares(function, index);
            for (&next, share) in self.nodes[index].successors.iter().zip(shares[index]) {
                if let Some(id) = self.loop_left(index, next) {
                    outflow[id] += self.nodes[index].frequency * share;
                }
            }
        }
    }

    fn loop_left(&self, from: usize, to: usize) -> Option<usize> {
        self.nodes[from].within.filter(|&id| !self.loops[id].blocks.contains(&to))
    }

    /// How a block's executions divide between its successors.
    fn branch_shares(&self, function: &Function, index: usize) -> [f32; 2] {
        let node = &self.nodes[index];
        let Origin::Block(block) = node.origin else { return [1.0; 2] };
        let Terminator::Branch(test, edges) = &function[block].terminator else { return [1.0; 2] };
        let is_rare = |side: usize| {
            let target = &function[edges[side].target];
            let is_handler = matches!(function[test.left], Op::Raised(_))
                && (test.cond == Cond::Ne) == (side == 0);
            let is_dead_end =
                matches!(target.terminator, Terminator::Raise(_) | Terminator::Unreachable);
            target.is_cold || is_handler || is_dead_end
        };
        let leaves = |side: usize| self.loop_left(index, node.successors[side]).is_some();
        match ([0, 1].map(is_rare), [0, 1].map(leaves)) {
            ([true, false], _) => [UNLIKELY, 1.0],
            ([false, true], _) => [1.0, UNLIKELY],
            (_, [true, false]) => [1.0 / TRIPS, 1.0 - 1.0 / TRIPS],
            (_, [false, true]) => [1.0 - 1.0 / TRIPS, 1.0 / TRIPS],
            _ => [0.5; 2],
        }
    }
}

/// Such a block is copied into its predecessors, so that each path restores only what it saved.
pub fn only_returns(function: &Function, block: Block) -> bool {
    block != function.entry()
        && function[block].insts.is_empty()
        && matches!(function[block].terminator, Terminator::Return(_))
}
