//! Which values are live into each block, found by walking back from each use to the definition.

use cranelift_entity::{EntitySet, SecondaryMap};
use smallvec::SmallVec;

use super::uses::Uses;
use crate::flow::Flow;
use crate::vcode::VCode;
use crate::vreg::VReg;

pub struct Liveness {
    /// Sorted. A block's own parameters are left out, and so are rematerialisable values.
    live_in: Vec<SmallVec<[VReg; 8]>>,
    /// The values that live in memory, and pass through registers only within a block. Thousands
    /// of values across thousands of blocks would take quadratic time to follow.
    always_spilled: EntitySet<VReg>,
}

/// The sets may hold this many values on average, and a small function any number.
const BUDGET_PER_BLOCK: usize = 48;
const BASE_BUDGET: usize = 1 << 17;
/// A value that is live into at most this many blocks is followed whatever the budget.
const SHORT_LIFE: usize = 32;

impl Liveness {
    pub fn new(vcode: &VCode, flow: &Flow, uses: &Uses) -> Self {
        let mut home = SecondaryMap::with_capacity(vcode.vregs.len());
        for (block, at) in vcode.blocks.iter().zip(0u32..) {
            block.params.iter().for_each(|&param| home[param] = at);
            block.ops.iter().for_each(|op| op.for_each_def(|def| home[def] = at));
        }
        let mut live_in = vec![SmallVec::new(); vcode.blocks.len()];
        let mut always_spilled = EntitySet::new();
        let mut budget = BASE_BUDGET + BUDGET_PER_BLOCK * vcode.blocks.len();
        let (mut pending, mut visited) = (Vec::new(), Vec::new());
        for vreg in vcode.vregs.keys().filter(|&vreg| vcode.remat(vreg).is_none()) {
            pending.extend(uses.of(vreg).iter().map(|one| one.block as usize));
            visited.clear();
            while let Some(block) = pending.pop() {
                if block == home[vreg] as usize || live_in[block].last() == Some(&vreg) {
                    continue;
                }
                live_in[block].push(vreg);
                visited.push(block);
                pending.extend(&flow.nodes[block].predecessors);
                if visited.len() > budget.max(SHORT_LIFE) {
                    visited.iter().for_each(|&block| _ = live_in[block].pop());
                    always_spilled.insert(vreg);
                    pending.clear();
                }
            }
            budget = budget.saturating_sub(visited.len());
        }
        Self { live_in, always_spilled }
    }

    pub fn entering(&self, block: usize) -> &[VReg] {
        &self.live_in[block]
    }

    pub fn enters(&self, block: usize, vreg: VReg) -> bool {
        self.live_in[block].binary_search(&vreg).is_ok()
    }

    pub fn is_always_spilled(&self, vreg: VReg) -> bool {
        self.always_spilled.contains(vreg)
    }
}
