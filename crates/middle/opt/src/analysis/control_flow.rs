//! A function's control flow, dominators and loops, computed together.

use aliasc_ir::cfg::{Cfg, Dominators, Incoming, Loop, Loops};
use aliasc_ir::{Block, Function};

pub struct ControlFlow {
    pub cfg: Cfg,
    pub dominators: Dominators,
    pub loops: Loops,
}

impl ControlFlow {
    pub fn new(function: &Function) -> Self {
        let cfg = Cfg::new(function);
        let dominators = Dominators::new(function, &cfg);
        Self { loops: Loops::new(&cfg, &dominators), cfg, dominators }
    }

    /// The edges that enter a loop from outside.
    pub fn entries(&self, id: Loop) -> impl Iterator<Item = Incoming> + '_ {
        let incoming = self.cfg.incoming(self.loops.all[id].header).iter().copied();
        incoming.filter(move |edge| !self.loops.contains(id, edge.from))
    }

    /// The edges that start another iteration.
    pub fn back_edges(&self, id: Loop) -> impl Iterator<Item = Incoming> + '_ {
        let incoming = self.cfg.incoming(self.loops.all[id].header).iter().copied();
        incoming.filter(move |edge| self.loops.contains(id, edge.from))
    }

    /// The edges that leave a loop.
    pub fn exits(&self, function: &Function, id: Loop) -> Vec<Incoming> {
        let edges = self.loops.all[id].blocks.iter().flat_map(|&from| {
            (0..function[from].terminator.edges().len() as u8)
                .map(move |index| Incoming { from, index })
        });
        edges.filter(|edge| !self.loops.contains(id, edge.edge(function).target)).collect()
    }

    /// The one block that leads into a loop, once [`crate::edit::preheaders`] has made it.
    pub fn preheader(&self, id: Loop) -> Block {
        self.entries(id).next().expect("a reachable loop has a way in").from
    }

    /// Whether an iteration that is followed by another always runs this block.
    pub fn runs_every_iteration(&self, id: Loop, block: Block) -> bool {
        self.back_edges(id).all(|edge| self.dominators.dominates(block, edge.from))
    }
}

/// Whether the blocks hold a cycle. Much cheaper than a [`ControlFlow`], and exact for sorted
/// blocks.
pub fn may_have_loop(function: &Function) -> bool {
    function.blocks.iter().any(|(block, data)| data.terminator.successors().any(|to| to <= block))
}
