//! Machine instructions on real registers, still in blocks.

use aliasc_ir::Slot;
use aliasc_machine::{Cond, ImmOp, Inst, LoadKind, LoadOp, Precision, Reg, StoreOp, UnaryOp};
use cranelift_entity::entity_impl;

use crate::abi::RegSet;
use crate::flow::Flow;
use crate::vreg::VReg;

/// One block of the function's [`crate::flow::Flow`], which has its successors.
#[derive(Clone)]
pub struct Block<S = Step> {
    pub steps: Vec<S>,
    pub exit: Exit,
    /// At least the registers whose values on entry are used.
    pub live_in: RegSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Inst(Inst, Role),
    Call { inst: Inst, arguments: RegSet, clobbers: RegSet },
}

/// What an instruction is for, where the instruction itself does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a load or store of the source program.
    Access(MemoryId),
    /// It computes an address.
    Address,
    /// It touches a new frame, to find out whether the stack has overflowed. It overwrites the
    /// frame's first word, which may belong to a variable, so nothing may pass it.
    StackProbe,
    Other,
}

/// One of the loads and stores that were selected for a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemoryId(u32);
entity_impl!(MemoryId);

/// A step of a function whose frame has yet to be laid out. [`crate::frame`] expands the others.
#[derive(Clone, Copy)]
pub enum Pseudo {
    Step(Step),
    Save(Reg, FrameObject),
    Restore(Reg, FrameObject),
    /// Computes the address of a frame object, plus an offset.
    Address(Reg, FrameObject, i32),
    /// For the allocator's checker, which removes it.
    Note(Note),
}

/// Something that has a place in the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FrameObject {
    Slot(Slot),
    Spill(SpillSlot),
    /// The caller's value of a preserved register.
    Saved(Reg),
    /// An argument of this function, by its word on the stack.
    Incoming(u32),
    /// An argument of a callee.
    Outgoing(u32),
}

/// A word of the frame that holds spilled values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SpillSlot {
    /// Shared by the values that block parameters connect, of which this one is the root.
    Web(VReg),
    /// For one value alone.
    Own(VReg),
}

/// Which virtual register an instruction means by a real one.
#[derive(Clone, Copy)]
pub enum Note {
    Reads(Reg, VReg),
    Wrote(Reg, VReg),
}

impl Note {
    pub fn leave(self, steps: &mut Vec<Pseudo>) {
        if cfg!(debug_assertions) {
            steps.push(Pseudo::Note(self));
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Exit {
    Jump,
    /// To the first successor if the condition holds.
    Branch(Cond, [Reg; 2]),
    Return {
        link: Reg,
        results: RegSet,
    },
    /// The last step never finishes.
    #[default]
    Stop,
}

impl Exit {
    pub fn reads(self) -> RegSet {
        match self {
            Self::Branch(_, operands) => operands.into_iter().collect(),
            Self::Return { link, results } => results | RegSet::of(link),
            Self::Jump | Self::Stop => RegSet::EMPTY,
        }
    }
}

impl Step {
    pub fn inst(&self) -> Inst {
        let (Self::Inst(inst, _) | Self::Call { inst, .. }) = *self;
        inst
    }

    pub fn role(&self) -> Role {
        match *self {
            Self::Inst(_, role) => role,
            Self::Call { .. } => Role::Other,
        }
    }

    pub fn is_call(&self) -> bool {
        matches!(self, Self::Call { .. })
    }

    /// Whether it only adds a constant to an address, which a displacement field would do for free.
    pub fn is_displacement(&self) -> bool {
        self.role() == Role::Address
            && matches!(self.inst(), Inst::AluImm { op: ImmOp::Addi, imm, .. } if imm != 0)
    }

    pub fn reads(&self) -> RegSet {
        let own = self.inst().read().collect();
        match self {
            Self::Inst(..) => own,
            Self::Call { arguments, .. } => own | *arguments,
        }
    }

    pub fn writes(&self) -> RegSet {
        match self {
            Self::Inst(inst, _) => inst.written().into_iter().collect(),
            Self::Call { clobbers, .. } => *clobbers | RegSet::RESERVED,
        }
    }
}

impl Pseudo {
    pub fn writes(&self) -> RegSet {
        match *self {
            Self::Step(step) => step.writes(),
            Self::Save(..) | Self::Note(_) => RegSet::EMPTY,
            Self::Restore(reg, _) | Self::Address(reg, ..) => RegSet::of(reg),
        }
    }
}

impl From<Inst> for Step {
    fn from(inst: Inst) -> Self {
        Self::Inst(inst, Role::Other)
    }
}

impl From<Inst> for Pseudo {
    fn from(inst: Inst) -> Self {
        Self::Step(inst.into())
    }
}

/// Says of each block whether the function can return after it. Nobody sees the registers that
/// the others leave behind.
pub fn returning<S>(flow: &Flow, blocks: &[Block<S>]) -> Vec<bool> {
    flow.reaching((0..blocks.len()).filter(|&at| matches!(blocks[at].exit, Exit::Return { .. })))
}

/// Loads a whole register from the stack.
pub fn stack_load(rd: Reg, address: Reg) -> Inst {
    let op = if rd.is_float() { LoadOp::Fld } else { LoadOp::Ld };
    Inst::Load { op, rd, address, kind: LoadKind::Stack, access: None }
}

/// Stores a whole register on the stack.
pub fn stack_store(value: Reg, address: Reg) -> Inst {
    let op = if value.is_float() { StoreOp::Fsd } else { StoreOp::Sd };
    Inst::Store { op, value, address, access: None }
}

/// Copies all 64 bits between two registers of any kinds.
pub fn move_bits(rd: Reg, rs: Reg) -> Inst {
    let op = if rd.is_float() { UnaryOp::FromBits } else { UnaryOp::ToBits };
    match rd.is_float() == rs.is_float() {
        true => Inst::copy(rd, rs),
        false => Inst::FloatUnary { op, precision: Precision::Double, rd, rs },
    }
}

/// The destination and source of an instruction that is a [`move_bits`].
pub fn as_move(inst: Inst) -> Option<(Reg, Reg)> {
    match inst {
        Inst::AluImm { rd, rs, .. }
        | Inst::FloatUnary { rd, rs, .. }
        | Inst::Float { rd, rs1: rs, .. } => (inst == move_bits(rd, rs)).then_some((rd, rs)),
        _ => None,
    }
}

/// The result and the operands of an instruction that the compiler selects.
pub fn registers_mut(inst: &mut Inst) -> (Option<&mut Reg>, [Option<&mut Reg>; 2]) {
    match inst {
        Inst::Alu { rd, rs1, rs2, .. }
        | Inst::Float { rd, rs1, rs2, .. }
        | Inst::FloatCompare { rd, rs1, rs2, .. } => (Some(rd), [Some(rs1), Some(rs2)]),
        Inst::AluImm { rd, rs, .. }
        | Inst::FloatUnary { rd, rs, .. }
        | Inst::Load { rd, address: rs, .. } => (Some(rd), [Some(rs), None]),
        Inst::Li { rd, .. } | Inst::Lla { rd, .. } => (Some(rd), [None, None]),
        Inst::Store { address: rs1, value: rs2, .. }
        | Inst::Verify { address: rs1, expected: rs2, .. }
        | Inst::Branch { rs1, rs2, .. } => (None, [Some(rs1), Some(rs2)]),
        Inst::JumpRegister { target, .. } => (None, [Some(target), None]),
        _ => (None, [None, None]),
    }
}
