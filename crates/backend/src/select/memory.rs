//! Addresses, loads and stores.

use aliasc_ir::{AccessKind, Cell, Memory, Op, Provenance, Type, Value};
use aliasc_machine::{AluOp, ImmOp, Inst, LoadKind, LoadOp, StoreOp};

use super::{ANY, Selector};
use crate::abi::Class;
use crate::code::Role;
use crate::vcode::{AliasClass, MemoryOp, Remat};
use crate::vreg::VReg;

impl Selector<'_> {
    pub(super) fn offset(&mut self, base: Value, bytes: i64) -> VReg {
        // Adding the constant first leaves a sum that a loop over the array can keep. The collector
        // needs that sum to lie inside the object, and it does: no subscript that is used is
        // negative, so the sum is between the array and the address.
        if let Op::Index { base: array, index, scale } = self.function[base]
            && self.use_counts[base] == 1
            && bytes >= 0
        {
            return self.index(array, bytes, index, scale);
        }
        let base = self.vreg(base);
        self.displaced(base, bytes)
    }

    /// `base + bytes + index × scale`.
    pub(super) fn index(&mut self, base: Value, bytes: i64, index: Value, scale: u32) -> VReg {
        let (base, index) = (self.vreg(base), self.vreg(index));
        if let Some(number) = self.as_int(index) {
            return self.displaced(base, number.wrapping_mul(scale.into()).wrapping_add(bytes));
        }
        let scaled = if scale == 1 {
            index
        } else if scale.is_power_of_two() {
            self.rematerialisable(Remat::Derived(ImmOp::Slli, index, scale.ilog2() as i32))
        } else {
            let scale = self.int(scale.into());
            self.alu(AluOp::Mul, index, scale)
        };
        let start = self.displaced(base, bytes);
        self.address_sum(start, scaled)
    }

    fn address_sum(&mut self, base: VReg, bytes: VReg) -> VReg {
        let address = self.alu(AluOp::Add, base, bytes);
        self.set_role(Role::Address);
        address
    }

    fn displaced(&mut self, base: VReg, bytes: i64) -> VReg {
        // Far enough inside 32 bits for a frame offset or a symbol's address to be added.
        const REACH: i64 = 1 << 28;
        let moved = |offset: i32, reach: i64| {
            let sum = bytes.wrapping_add(offset.into());
            (-reach..reach).contains(&sum).then_some(sum as i32)
        };
        let (origin, remat) = match self.vcode.remat(base) {
            Some(Remat::Derived(ImmOp::Addi, origin, offset)) => {
                (origin, moved(offset, 2048).map(|sum| Remat::Derived(ImmOp::Addi, origin, sum)))
            }
            Some(Remat::Symbol(symbol, offset)) => {
                (base, moved(offset, REACH).map(|sum| Remat::Symbol(symbol, sum)))
            }
            Some(Remat::Frame(place, offset)) => {
                (base, moved(offset, REACH).map(|sum| Remat::Frame(place, sum)))
            }
            Some(_) => (base, None),
            None => (base, moved(0, 2048).map(|sum| Remat::Derived(ImmOp::Addi, base, sum))),
        };
        match remat {
            Some(Remat::Derived(_, _, 0)) => origin,
            Some(remat) => self.rematerialisable(remat),
            None => {
                let bytes = self.int(bytes);
                self.address_sum(base, bytes)
            }
        }
    }

    pub(super) fn load(&mut self, inst: Value, memory: Memory, ty: Type) -> VReg {
        let facts = self.context.module.facts.accesses[memory.access];
        self.mark_line(facts.span);
        let (op, kind) = (load_op(memory.cell), load_kind(facts.kind));
        let access = Some(memory.access.as_u32());
        let uses = [self.vreg(memory.address), VReg::ZERO];
        let template = Inst::Load { op, rd: ANY, address: ANY, kind, access };
        let result = self.emit(Class::of(ty), template, uses);
        self.mark_access(inst, memory, None);
        result
    }

    pub(super) fn store(&mut self, inst: Value, memory: Memory, value: Value) {
        self.mark_line(self.context.module.facts.accesses[memory.access].span);
        let is_word = self.function.ty(value) == Type::I32;
        let mut value = self.vreg(value);
        if let Some(Remat::Float(bits, _)) = self.vcode.remat(value) {
            value = self.int(bits);
        }
        let (op, reads_back) = match (memory.cell.bytes(), self.vcode.class(value)) {
            (1, _) => (StoreOp::Sb, None),
            (2, _) => (StoreOp::Sh, None),
            (4, Class::Integer) => (StoreOp::Sw, is_word.then_some(LoadOp::Lw)),
            (4, Class::Float) => (StoreOp::Fsw, Some(LoadOp::Flw)),
            (_, Class::Integer) => (StoreOp::Sd, Some(LoadOp::Ld)),
            (_, Class::Float) => (StoreOp::Fsd, Some(LoadOp::Fld)),
        };
        let (access, uses) = (Some(memory.access.as_u32()), [self.vreg(memory.address), value]);
        self.emit_effect(Inst::Store { op, value: ANY, address: ANY, access }, uses);
        self.mark_access(inst, memory, reads_back);
    }

    /// Records the load or store that has just been emitted for `inst`.
    fn mark_access(&mut self, inst: Value, memory: Memory, reads_back: Option<LoadOp>) {
        let Memory { access, cell, .. } = memory;
        // A speculative load may come to supply another load, of which its facts say nothing.
        let class = match (&self.context.classes, self.function.provenance(inst)) {
            (Some(classes), Provenance::Exact) => {
                classes[access].map_or(AliasClass::Immutable, AliasClass::Numbered)
            }
            _ => AliasClass::Any,
        };
        let op = MemoryOp { access, bytes: cell.bytes() as u8, class, reads_back };
        let id = self.vcode.memory.push(op);
        self.set_role(Role::Access(id));
    }

    pub(super) fn verify(&mut self, memory: Memory, value: Value) {
        let (op, access) = (load_op(memory.cell), memory.access.as_u32());
        let uses = [self.vreg(memory.address), self.vreg(value)];
        self.emit_effect(Inst::Verify { op, expected: ANY, address: ANY, access }, uses);
    }
}

fn load_op(cell: Cell) -> LoadOp {
    match cell {
        Cell::I8 => LoadOp::Lb,
        Cell::U8 => LoadOp::Lbu,
        Cell::I16 => LoadOp::Lh,
        Cell::U16 => LoadOp::Lhu,
        Cell::I32 => LoadOp::Lw,
        Cell::I64 | Cell::Ptr => LoadOp::Ld,
        Cell::F32 => LoadOp::Flw,
        Cell::F64 => LoadOp::Fld,
    }
}

fn load_kind(kind: AccessKind) -> LoadKind {
    match kind {
        AccessKind::Field => LoadKind::Field,
        AccessKind::Element => LoadKind::Element,
        AccessKind::Deref => LoadKind::Deref,
        AccessKind::Length => LoadKind::Length,
        AccessKind::Header => LoadKind::Header,
        AccessKind::Global => LoadKind::Global,
        AccessKind::Stack => LoadKind::Stack,
        AccessKind::Table => LoadKind::Table,
        AccessKind::Library => LoadKind::Library,
    }
}
