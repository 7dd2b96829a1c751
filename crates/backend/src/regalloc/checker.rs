//! Proves an allocation right on every path, in builds with debug assertions.
//!
//! The allocator leaves a [`Note`] wherever an instruction of the original code reads or writes a
//! register. The checker believes only the notes of writes. It follows each value through the
//! copies, spills and joins to a fixed point, and then every read must find its value in place.

use std::collections::BTreeSet;

use aliasc_machine::Reg;

use super::parallel_move::Location;
use crate::abi::{RegSet, SCRATCH};
use crate::code::{Block, FrameObject, Note, Pseudo, Step, as_move};
use crate::flow::Flow;
use crate::vcode::{Exit, VCode};
use crate::vreg::VReg;

/// The check takes quadratic time.
const MOST_BLOCKS: usize = 200;

/// Checks the notes, and removes them.
pub fn check(vcode: &VCode, flow: &Flow, blocks: &mut [Block<Pseudo>]) {
    if blocks.len() <= MOST_BLOCKS {
        assert_eq!(first_error(vcode, flow, blocks), None, "the register allocation is wrong");
    }
    for block in blocks {
        block.steps.retain(|step| !matches!(step, Pseudo::Note(_)));
    }
}

/// What is known only shrinks, so a read that fails on the way fails at the fixed point too.
fn first_error(vcode: &VCode, flow: &Flow, blocks: &[Block<Pseudo>]) -> Option<String> {
    let mut on_entry: Vec<Option<Known>> = vec![None; blocks.len()];
    on_entry[0] = Some(Known::default());
    let mut pending = BTreeSet::from([0]);
    while let Some(at) = pending.pop_first() {
        let mut known = on_entry[at].clone().unwrap_or_default();
        for &step in &blocks[at].steps {
            if let Pseudo::Note(Note::Reads(reg, vreg)) = step
                && !known.holds(reg, vreg)
            {
                return Some(format!("block {at} reads {vreg} from {reg}"));
            }
            known.step(step, vcode);
        }
        let successors = &flow.nodes[at].successors;
        if let Exit::Jump(arguments) = &vcode.blocks[at].exit {
            known.pass(arguments, &vcode.blocks[successors[0]].params, vcode);
        }
        for &next in successors {
            let mut merged = on_entry[next].clone().unwrap_or_else(|| known.clone());
            merged.0.retain(|fact| known.0.contains(fact));
            if on_entry[next].as_ref().is_none_or(|old| old.0.len() != merged.0.len()) {
                on_entry[next] = Some(merged);
                pending.insert(next);
            }
        }
    }
    None
}

/// Each location with each value that it certainly holds.
#[derive(Clone, Default)]
struct Known(Vec<(Location, VReg)>);

impl Known {
    fn holds(&self, reg: Reg, vreg: VReg) -> bool {
        (reg, vreg) == (Reg::ZERO, VReg::ZERO) || self.0.contains(&(Location::Reg(reg), vreg))
    }

    fn step(&mut self, step: Pseudo, vcode: &VCode) {
        match step {
            Pseudo::Note(Note::Wrote(reg, vreg)) => {
                if vcode.remat(vreg).is_none() {
                    self.forget(&[vreg], vcode);
                }
                self.0.push((Location::Reg(reg), vreg));
            }
            Pseudo::Save(reg, FrameObject::Spill(slot)) => {
                self.clobber(RegSet::of(SCRATCH));
                self.copy(Location::Memory(slot), Location::Reg(reg));
            }
            Pseudo::Restore(reg, FrameObject::Spill(slot)) => {
                self.clobber(RegSet::of(SCRATCH));
                self.copy(Location::Reg(reg), Location::Memory(slot));
            }
            Pseudo::Address(reg, ..) => self.clobber(RegSet::of(SCRATCH) | RegSet::of(reg)),
            Pseudo::Step(Step::Inst(inst, _)) if let Some((rd, rs)) = as_move(inst) => {
                self.copy(Location::Reg(rd), Location::Reg(rs));
            }
            _ => self.clobber(step.writes()),
        }
    }

    fn pass(&mut self, arguments: &[VReg], params: &[VReg], vcode: &VCode) {
        let mut passed = Vec::new();
        for (&argument, &param) in arguments.iter().zip(params) {
            let holders = self.0.iter().filter(|&&(_, vreg)| vreg == argument);
            passed.extend(holders.map(|&(location, _)| (location, param)));
        }
        self.forget(params, vcode);
        self.0.extend(passed);
    }

    /// These are being defined anew, which also spoils what was derived from them.
    fn forget(&mut self, vregs: &[VReg], vcode: &VCode) {
        self.0.retain(|&(_, held)| {
            vcode.live_operand(held).is_none_or(|vreg| !vregs.contains(&vreg))
        });
    }

    fn clobber(&mut self, regs: RegSet) {
        self.0.retain(|fact| !matches!(fact.0, Location::Reg(reg) if regs.contains(reg)));
    }

    fn copy(&mut self, to: Location, from: Location) {
        let held = self.0.iter().filter(|fact| fact.0 == from).map(|fact| fact.1);
        let zero = (from == Location::Reg(Reg::ZERO)).then_some(VReg::ZERO);
        let copied: Vec<_> = held.chain(zero).map(|vreg| (to, vreg)).collect();
        self.0.retain(|fact| fact.0 != to);
        self.0.extend(copied);
    }
}

#[cfg(test)]
mod tests {
    use aliasc_ir::source::Span;
    use aliasc_ir::{FileId, Function, Type};
    use aliasc_machine::Inst;
    use cranelift_entity::{EntityRef, PrimaryMap};

    use super::*;
    use crate::abi::Class;
    use crate::code::SpillSlot;
    use crate::vcode::{self, VRegData};

    /// Whether `ra` still holds the return address after these steps.
    fn is_accepted(steps: &[Pseudo]) -> bool {
        let function = Function::new("f", Span::new(FileId::new(0), 0..0), &[], Type::Void);
        let vregs = PrimaryMap::from_iter(
            [(); 2].map(|()| VRegData { class: Class::Integer, remat: None }),
        );
        let blocks = vec![vcode::Block { params: vec![], ops: vec![], exit: Exit::Stop }];
        let vcode = VCode { blocks, vregs, arguments: vec![], memory: PrimaryMap::new() };
        let [wrote, reads] =
            [Note::Wrote, Note::Reads].map(|note| [Pseudo::Note(note(Reg::RA, VReg::LINK))]);
        let steps = [&wrote, steps, &reads].concat();
        let block = Block { steps, exit: Default::default(), live_in: RegSet::EMPTY };
        first_error(&vcode, &Flow::new(&function), &[block]).is_none()
    }

    #[test]
    fn a_value_must_be_saved_before_it_is_overwritten() {
        let slot = FrameObject::Spill(SpillSlot::Own(VReg::LINK));
        let (save, restore) = (Pseudo::Save(Reg::RA, slot), Pseudo::Restore(Reg::RA, slot));
        let overwrite = Inst::Li { rd: Reg::RA, value: 1 }.into();
        assert!(is_accepted(&[save, overwrite, restore]));
        assert!(!is_accepted(&[overwrite, save, restore]));
        assert!(!is_accepted(&[save, overwrite]));
    }
}
