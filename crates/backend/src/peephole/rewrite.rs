//! The rewriting of one block.
//!
//! An instruction whose result a register holds becomes a copy, later instructions read the
//! original instead, and a backward sweep drops the copy along with any address that only a removed
//! reload wanted.

use aliasc_machine::{ImmOp, Inst, LoadOp, Reg, li_length};

use super::{ALWAYS_LIVE, PrivateWord, Rewritten, Walk};
use crate::abi::RegSet;
use crate::code::{Role, Step, as_move, move_bits, registers_mut};
use crate::values::Content;

impl Walk<'_> {
    pub(super) fn step(&mut self, step: Step) {
        let Step::Inst(mut inst, role) = step else {
            self.known -= step.writes();
            return self.out.push((step, None));
        };
        let mut operands = [Content::ZERO; 2];
        let (result, read) = registers_mut(&mut inst);
        let result = result.copied();
        for (reg, content) in read.into_iter().flatten().zip(&mut operands) {
            *reg = self.earliest_holder(*reg);
            *content = self.get(*reg);
        }
        let (step, word) = (Step::Inst(inst, role), PrivateWord(operands[0]));
        match (inst, result) {
            (Inst::Load { op, rd, access: None, .. }, _) => self.reload(step, op, rd, word),
            (Inst::Store { op, access: None, .. }, _) => {
                self.memory.overwrite(word);
                let reads_back = if op.is_float() { LoadOp::Fld } else { LoadOp::Ld };
                self.memory.remember(word, reads_back, operands[1]);
                self.out.push((step, Some(word)));
            }
            (Inst::Load { .. }, _) | (_, None) => {
                self.known -= step.writes();
                self.out.push((step, None));
            }
            (_, Some(rd)) => self.compute(inst, role, rd, operands),
        }
    }

    fn reload(&mut self, step: Step, op: LoadOp, rd: Reg, word: PrivateWord) {
        let remembered = self.memory.recall(word, op);
        let holder = remembered.and_then(|value| self.holder(value, rd));
        if let Some(holder) = holder.filter(|_| self.options.remove_loads) {
            return self.copy(rd, holder);
        }
        let value = remembered.unwrap_or_else(|| {
            let value = self.names.fresh().into();
            self.memory.remember(word, op, value);
            value
        });
        self.set(rd, value);
        self.out.push((step, Some(word)));
    }

    fn compute(&mut self, mut inst: Inst, role: Role, rd: Reg, operands: [Content; 2]) {
        if let Some((rd, source)) = as_move(inst) {
            return self.copy(rd, source);
        }
        match self.names.exact(inst, operands) {
            Some(value) => {
                if self.options.remove_addresses && rd != Reg::SP {
                    if let Some(holder) = self.holder(value, rd) {
                        return self.copy(rd, holder);
                    }
                    inst = self.shortened(inst, rd, value).unwrap_or(inst);
                }
                self.set(rd, value);
            }
            None => self.known -= RegSet::of(rd),
        }
        self.out.push((Step::Inst(inst, role), None));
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
        self.out.push((move_bits(rd, source).into(), None));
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

/// The registers that are live across each call, last call first.
pub fn live_across_calls(steps: &[Step], mut live: RegSet) -> Vec<RegSet> {
    let Some(first_call) = steps.iter().position(Step::is_call) else { return Vec::new() };
    let mut across = Vec::new();
    for step in steps[first_call..].iter().rev() {
        live -= step.writes();
        across.extend(step.is_call().then_some(live));
        live |= step.reads();
    }
    across
}

/// Drops the arithmetic whose result nothing reads, given what is `live` after the last step.
/// Each call counts as reading its `roots`, as the collector may.
pub fn remove_dead(steps: &mut Vec<Rewritten>, mut live: RegSet, roots: &[RegSet]) {
    let (mut first_kept, mut roots) = (steps.len(), roots.iter());
    for index in (0..steps.len()).rev() {
        let step = steps[index].0;
        let writes = step.writes();
        let is_arithmetic =
            !step.is_call() && !matches!(step.inst(), Inst::Load { .. }) && !writes.is_empty();
        if !is_arithmetic || !(writes & live).is_empty() {
            live = (live - writes) | step.reads() | ALWAYS_LIVE;
            if step.is_call() {
                live |= *roots.next().expect("no call is added or removed");
            }
            first_kept -= 1;
            steps[first_kept] = steps[index];
        }
    }
    steps.drain(..first_kept);
}
