//! Where each value is used, and how often.
//!
//! A position counts through the blocks in their order: one for a block's parameters, one for each
//! instruction and one for its exit.

use std::ops::Range;

use cranelift_entity::EntityRef;

use crate::flow::Flow;
use crate::vcode::VCode;
use crate::vreg::VReg;

pub struct Uses {
    /// Each value's uses are together, in order of position.
    all: Vec<Use>,
    firsts: Vec<u32>,
    block_starts: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
pub struct Use {
    pub position: u32,
    pub block: u32,
    /// The frequencies of this use and the value's earlier ones, summed.
    weight_so_far: f64,
}

impl Uses {
    pub fn new(vcode: &VCode, flow: &Flow) -> Self {
        let mut found: Vec<(VReg, u32, u32)> = Vec::with_capacity(2 * vcode.vregs.len());
        let mut block_starts = Vec::with_capacity(vcode.blocks.len() + 1);
        let mut position = 0;
        for (data, block) in vcode.blocks.iter().zip(0..) {
            let mut note = |vreg: VReg, position: u32| {
                found.push((vreg, position, block));
                let operand = vcode.live_operand(vreg).filter(|&operand| operand != vreg);
                found.extend(operand.map(|operand| (operand, position, block)));
            };
            block_starts.push(position);
            for op in &data.ops {
                position += 1;
                op.for_each_use(|vreg| note(vreg, position));
            }
            data.exit.for_each_use(|vreg| note(vreg, position + 1));
            position += 2;
        }
        block_starts.push(position);

        let mut firsts = vec![0; vcode.vregs.len() + 1];
        found.iter().for_each(|(vreg, ..)| firsts[vreg.index() + 1] += 1);
        (1..firsts.len()).for_each(|index| firsts[index] += firsts[index - 1]);
        let mut all = vec![Use::default(); found.len()];
        let mut ends = firsts.clone();
        for (vreg, position, block) in found {
            let at = ends[vreg.index()] as usize;
            let is_first = ends[vreg.index()] == firsts[vreg.index()];
            let before = if is_first { 0.0 } else { all[at - 1].weight_so_far };
            let weight_so_far = before + f64::from(flow.nodes[block as usize].frequency);
            all[at] = Use { position, block, weight_so_far };
            ends[vreg.index()] += 1;
        }
        Self { all, firsts, block_starts }
    }

    pub fn of(&self, vreg: VReg) -> &[Use] {
        &self.all[self.firsts[vreg.index()] as usize..self.firsts[vreg.index() + 1] as usize]
    }

    /// The uses at this position and after it.
    pub fn from(&self, vreg: VReg, position: u32) -> &[Use] {
        let uses = self.of(vreg);
        &uses[uses.partition_point(|one| one.position < position)..]
    }

    /// How often the uses at these positions run.
    pub fn weight(&self, vreg: VReg, positions: Range<u32>) -> f32 {
        let uses = self.of(vreg);
        let before = |position| {
            let earlier = &uses[..uses.partition_point(|one| one.position < position)];
            earlier.last().map_or(0.0, |last| last.weight_so_far)
        };
        (before(positions.end) - before(positions.start)).max(0.0) as f32
    }

    pub fn positions(&self, blocks: Range<usize>) -> Range<u32> {
        self.block_starts[blocks.start]..self.block_starts[blocks.end]
    }

    pub fn start(&self, block: usize) -> u32 {
        self.block_starts[block]
    }
}
