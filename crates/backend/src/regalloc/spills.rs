//! Stores a spilled value once, at its definition, when that runs less often than the stores at
//! the places where it lost its register.

use aliasc_machine::Reg;
use cranelift_entity::SecondaryMap;

use super::webs::Webs;
use crate::code::{Block, FrameObject, Pseudo};
use crate::flow::Flow;
use crate::vreg::VReg;

#[derive(Default)]
pub struct Spills {
    definitions: SecondaryMap<VReg, Option<(Point, Reg)>>,
    saves: Vec<(VReg, Point)>,
}

/// Before one step of one block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    block: u32,
    step: u32,
}

impl Point {
    fn at_end(block: usize, blocks: &[Block<Pseudo>]) -> Self {
        Self { block: block as u32, step: blocks[block].steps.len() as u32 }
    }
}

impl Spills {
    pub fn note_definition(
        &mut self,
        vreg: VReg,
        reg: Reg,
        block: usize,
        blocks: &[Block<Pseudo>],
    ) {
        self.definitions[vreg] = Some((Point::at_end(block, blocks), reg));
    }

    /// The next step of `block` will save the value.
    pub fn note_save(&mut self, vreg: VReg, block: usize, blocks: &[Block<Pseudo>]) {
        self.saves.push((vreg, Point::at_end(block, blocks)));
    }

    pub fn settle(mut self, flow: &Flow, webs: &Webs, blocks: &mut [Block<Pseudo>]) {
        let frequency = |point: Point| flow.nodes[point.block as usize].frequency;
        // A step to insert at a point, or none to remove the step that is there.
        let mut edits: Vec<(Point, Option<Pseudo>)> = Vec::new();
        self.saves.sort_unstable();
        for saves in self.saves.chunk_by(|a, b| a.0 == b.0) {
            let vreg = saves[0].0;
            let Some((definition, reg)) = self.definitions[vreg] else { continue };
            let cost: f32 = saves.iter().map(|&(_, point)| frequency(point)).sum();
            if cost > 1.05 * frequency(definition) {
                edits.push((
                    definition,
                    Some(Pseudo::Save(reg, FrameObject::Spill(webs.slot(vreg)))),
                ));
                edits.extend(saves.iter().map(|&(_, point)| (point, None)));
            }
        }
        edits.sort_by_key(|(point, edit)| (*point, edit.is_none()));
        for edits in edits.chunk_by(|a, b| a.0.block == b.0.block) {
            let steps = &mut blocks[edits[0].0.block as usize].steps;
            let old = std::mem::take(steps);
            let mut done = 0;
            for &(point, edit) in edits {
                steps.extend(&old[done..point.step as usize]);
                steps.extend(edit);
                done = point.step as usize + usize::from(edit.is_none());
            }
            steps.extend(&old[done..]);
        }
    }
}
