//! Removes the loads and the address arithmetic whose results a register still holds.
//!
//! Such an instruction becomes a copy, later instructions read the original instead, and a backward
//! sweep drops the copy along with any address that only the load wanted.

use aliasc_machine::{ImmOp, Inst, LoadOp, Reg, StoreOp, li_length};

use super::Walk;
use super::contents::Content;
use super::memory::Reference;
use crate::abi::RegSet;
use crate::code::{Step, as_move, move_bits, registers_mut};

impl Walk<'_> {
    pub(super) fn step(&mut self, step: Step) {
        let Step::Inst(mut inst) = step else {
            self.known -= step.writes();
            if !matches!(step.inst(), Inst::CallHost(_)) {
                self.memory.keep_only_private();
            }
            return self.out.push((step, None));
        };
        let mut operands = [Content::ZERO; 2];
        let (result, read) = registers_mut(&mut inst);
        let result = result.copied();
        for (reg, content) in read.into_iter().flatten().zip(&mut operands) {
            *reg = self.earliest_holder(*reg);
            *content = self.get(*reg);
        }
        let address = operands[0];
        match (inst, result) {
            (Inst::Load { op, rd, access, .. }, _) => {
                let reference =
                    Reference { address, bytes: op.bytes(), is_private: access.is_none() };
                self.load(inst, op, rd, reference);
            }
            (Inst::Store { op, access, .. }, _) => {
                let reference =
                    Reference { address, bytes: op.bytes(), is_private: access.is_none() };
                self.store(inst, op, operands[1], reference);
            }
            (_, Some(rd)) => self.compute(inst, rd, operands),
            (_, None) => self.out.push((Step::Inst(inst), None)),
        }
    }

    fn load(&mut self, inst: Inst, op: LoadOp, rd: Reg, reference: Reference) {
        let remembered = self.memory.recall(reference, op);
        let holder = remembered.and_then(|value| self.holder(value, rd));
        if let Some(holder) = holder.filter(|_| self.options.remove_loads) {
            if let Inst::Load { address, access: Some(access), .. } = inst
                && self.options.check_alias
            {
                self.out.push((
                    Step::Inst(Inst::Verify { op, expected: holder, address, access }),
                    None,
                ));
            }
            return self.copy(rd, holder);
        }
        let value = remembered.unwrap_or_else(|| {
            let name = if op == LoadOp::Lw { self.names.fresh_word() } else { self.names.fresh() };
            self.memory.remember(reference, op, name.into());
            name.into()
        });
        self.set(rd, value);
        self.out.push((Step::Inst(inst), Some(reference)));
    }

    fn store(&mut self, inst: Inst, op: StoreOp, value: Content, reference: Reference) {
        self.memory.overwrite(reference, &self.names);
        let reads_back = match op {
            StoreOp::Sd => Some(LoadOp::Ld),
            StoreOp::Fsd => Some(LoadOp::Fld),
            StoreOp::Fsw => Some(LoadOp::Flw),
            StoreOp::Sw => self.names.is_word(value).then_some(LoadOp::Lw),
            StoreOp::Sb | StoreOp::Sh => None,
        };
        reads_back.into_iter().for_each(|op| self.memory.remember(reference, op, value));
        self.out.push((Step::Inst(inst), Some(reference)));
    }

    fn compute(&mut self, mut inst: Inst, rd: Reg, operands: [Content; 2]) {
        if let Some((rd, source)) = as_move(inst) {
            return self.copy(rd, source);
        }
        let value = self.names.result(inst, operands);
        if self.options.remove_addresses && !rd.is_float() && rd != Reg::SP {
            if let Some(holder) = self.holder(value, rd) {
                return self.copy(rd, holder);
            }
            inst = self.shortened(inst, rd, value).unwrap_or(inst);
        }
        self.set(rd, value);
        self.out.push((Step::Inst(inst), None));
    }

    /// One addition to a register that holds a neighbouring value, in place of a longer way there.
    fn shortened(&self, inst: Inst, rd: Reg, value: Content) -> Option<Inst> {
        match inst {
            Inst::Li { value, .. } if li_length(value) > 1 => {}
            Inst::Lla { .. } | Inst::Alu { .. } => {}
            _ => return None,
        }
        self.known.iter().find_map(|rs| {
            let near = self.registers[rs.index()];
            let distance = value.offset.wrapping_sub(near.offset);
            (near.name == value.name && !rs.is_float() && ImmOp::Addi.range().contains(&distance))
                .then_some(Inst::AluImm { op: ImmOp::Addi, rd, rs, imm: distance as i32 })
        })
    }

    /// A register of the same kind as `rd` that holds the value, and `rd` itself if it does.
    fn holder(&self, value: Content, rd: Reg) -> Option<Reg> {
        let holds =
            |reg: &Reg| self.registers[reg.index()] == value && reg.is_float() == rd.is_float();
        (self.known & RegSet::of(rd)).iter().chain(self.known.iter()).find(holds)
    }

    fn copy(&mut self, rd: Reg, source: Reg) {
        let value = self.get(source);
        if self.known.contains(rd) && self.registers[rd.index()] == value {
            return;
        }
        self.set(rd, value);
        let is_same_kind = |source: &Reg| source.is_float() == rd.is_float();
        let original =
            [Some(source), self.original[source.index()]].into_iter().flatten().find(is_same_kind);
        self.original[rd.index()] = original.or(Some(source));
        self.out.push((Step::Inst(move_bits(rd, source)), None));
    }

    /// The register that this one is a copy of, if that still holds the same value.
    pub(super) fn earliest_holder(&self, reg: Reg) -> Reg {
        let is_same = |&original: &Reg| {
            original.is_float() == reg.is_float()
                && self.known.includes(RegSet::of(reg) | RegSet::of(original))
                && self.registers[original.index()] == self.registers[reg.index()]
        };
        self.original[reg.index()].filter(is_same).unwrap_or(reg)
    }
}

/// Drops the arithmetic whose result nothing reads, given what is `live` after the last step.
pub fn remove_dead(steps: &mut Vec<(Step, Option<Reference>)>, mut live: RegSet) {
    let mut first_kept = steps.len();
    for index in (0..steps.len()).rev() {
        let (step, reference) = steps[index];
        let writes = step.writes();
        let is_arithmetic =
            matches!(step, Step::Inst(_)) && reference.is_none() && !writes.is_empty();
        if !is_arithmetic || !(writes & live).is_empty() {
            live = (live - writes) | step.reads() | super::ALWAYS_SHARED;
            first_kept -= 1;
            steps[first_kept] = steps[index];
        }
    }
    steps.drain(..first_kept);
}
