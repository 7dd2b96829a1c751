//! Natural loops and their nesting. A cycle with two ways in is not a loop here.

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};

use super::{Cfg, Dominators};
use crate::Block;

/// A loop of one function. An inner loop has a lower id than the loops around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Loop(u32);
entity_impl!(Loop, "loop");

/// One natural loop.
pub struct LoopData {
    /// The block through which the loop is entered.
    pub header: Block,
    /// The nearest loop around it.
    pub parent: Option<Loop>,
    /// One for an outermost loop.
    pub depth: u32,
    /// In reverse postorder, so the header is first. Those of inner loops are included.
    pub blocks: Vec<Block>,
    /// It holds no other loop.
    pub is_innermost: bool,
}

/// The loop nest of one function.
pub struct Loops {
    /// Every loop, inner ones first.
    pub all: PrimaryMap<Loop, LoopData>,
    innermost: SecondaryMap<Block, Option<Loop>>,
}

impl Loops {
    /// Finds the loops.
    pub fn new(cfg: &Cfg, dominators: &Dominators) -> Self {
        let mut loops = Self { all: PrimaryMap::new(), innermost: SecondaryMap::new() };
        for &header in cfg.order().iter().rev() {
            let is_latch = |&from: &Block| dominators.dominates(header, from);
            let latches: Vec<Block> = cfg.predecessors(header).filter(is_latch).collect();
            if !latches.is_empty() {
                loops.discover(cfg, header, latches);
            }
        }
        for id in loops.all.keys().rev() {
            loops.all[id].depth = loops.all[id].parent.map_or(0, |up| loops.all[up].depth) + 1;
        }
        for &block in cfg.order() {
            let mut around = loops.innermost[block];
            while let Some(id) = around {
                loops.all[id].blocks.push(block);
                around = loops.all[id].parent;
            }
        }
        loops
    }

    /// Walks back from the latches to the header, adopting the loops that were found before.
    fn discover(&mut self, cfg: &Cfg, header: Block, mut pending: Vec<Block>) {
        let data = LoopData { header, parent: None, depth: 0, blocks: vec![], is_innermost: true };
        let id = self.all.push(data);
        self.innermost[header] = Some(id);
        while let Some(block) = pending.pop() {
            match self.around(block).last() {
                None => {
                    self.innermost[block] = Some(id);
                    pending.extend(cfg.predecessors(block));
                }
                Some(inner) if inner != id => {
                    self.all[inner].parent = Some(id);
                    self.all[id].is_innermost = false;
                    pending.extend(cfg.predecessors(self.all[inner].header));
                }
                Some(_) => {}
            }
        }
    }

    /// The smallest loop that holds a block.
    #[inline]
    pub fn innermost(&self, block: Block) -> Option<Loop> {
        self.innermost[block]
    }

    /// The loops that hold a block, from the inside out.
    pub fn around(&self, block: Block) -> impl Iterator<Item = Loop> + '_ {
        std::iter::successors(self.innermost[block], |&id| self.all[id].parent)
    }

    /// How many loops hold a block.
    pub fn depth(&self, block: Block) -> u32 {
        self.innermost[block].map_or(0, |id| self.all[id].depth)
    }

    /// Whether a block is in a loop, or in one of its inner loops.
    #[inline]
    pub fn contains(&self, id: Loop, block: Block) -> bool {
        self.around(block).find(|&around| around >= id) == Some(id)
    }

    /// The loop whose header this block is.
    pub fn headed_by(&self, block: Block) -> Option<Loop> {
        self.innermost[block].filter(|&id| self.all[id].header == block)
    }
}
