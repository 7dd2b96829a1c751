//! Machine instructions on real registers, still in blocks.

use aliasc_ir::Slot;
use aliasc_machine::{Cond, Inst, LoadKind, LoadOp, Precision, Reg, StoreOp, UnaryOp};

use crate::abi::RegSet;
use crate::flow::Flow;
use crate::regalloc::{Note, SpillSlot};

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
    Inst(Inst),
    Call { inst: Inst, arguments: RegSet, clobbers: RegSet },
}

/// A step of a function whose frame has yet to be laid out.
#[derive(Clone, Copy)]
pub enum Draft {
    Step(Step),
    Save(Reg, Place),
    Restore(Reg, Place),
    /// Computes the address of a place, plus an offset.
    Address(Reg, Place, i32),
    /// For the allocator's checker, which removes it.
    Note(Note),
}

/// Something in the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Slot(Slot),
    Spill(SpillSlot),
    /// The caller's value of a preserved register.
    Saved(Reg),
    /// An argument of this function, by its word on the stack.
    Incoming(u32),
    /// An argument of a callee.
    Outgoing(u32),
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

impl Step {
    pub fn inst(&self) -> Inst {
        let (Self::Inst(inst) | Self::Call { inst, .. }) = *self;
        inst
    }

    pub fn reads(&self) -> RegSet {
        let own = self.inst().read().collect();
        match self {
            Self::Inst(_) => own,
            Self::Call { arguments, .. } => own | *arguments,
        }
    }

    pub fn writes(&self) -> RegSet {
        match self {
            Self::Inst(inst) => inst.written().into_iter().collect(),
            Self::Call { clobbers, .. } => *clobbers | RegSet::RESERVED,
        }
    }
}

impl Draft {
    pub fn writes(&self) -> RegSet {
        match *self {
            Self::Step(step) => step.writes(),
            Self::Save(..) | Self::Note(_) => RegSet::EMPTY,
            Self::Restore(reg, _) | Self::Address(reg, ..) => RegSet::of(reg),
        }
    }
}

impl From<Inst> for Draft {
    fn from(inst: Inst) -> Self {
        Self::Step(Step::Inst(inst))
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
