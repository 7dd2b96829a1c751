//! The instruction set.

mod host;
mod ops;
mod reg;

pub use host::Host;
pub(crate) use ops::named;
pub use ops::*;
pub use reg::Reg;

use crate::{FunctionId, Label, LoadKind, MessageId, SourceLine, Symbol};

/// One line of a function. Most are one real instruction of four bytes; the others say what they
/// assemble to. No load or store has an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inst {
    /// Defines a label. No code.
    Label(Label),
    /// The code from here to the next mark comes from this line. No code.
    Line(SourceLine),

    /// Arithmetic on two integer registers.
    Alu {
        /// The operation.
        op: AluOp,
        /// The register for the result.
        rd: Reg,
        /// The first operand.
        rs1: Reg,
        /// The second operand.
        rs2: Reg,
    },
    /// `imm` is in [`ImmOp::range`]. A move is `Addi` of zero.
    AluImm {
        /// The operation.
        op: ImmOp,
        /// The register for the result.
        rd: Reg,
        /// The operand.
        rs: Reg,
        /// The constant.
        imm: i32,
    },
    /// `rd = sign_extend(upper << 12)`, for an `upper` of twenty bits.
    Lui {
        /// The register for the result.
        rd: Reg,
        /// Bits 12 to 31 of the result.
        upper: u32,
    },
    /// Any constant, in [`li_length`] instructions.
    Li {
        /// The register for the result.
        rd: Reg,
        /// The constant.
        value: i64,
    },
    /// The address of a symbol plus an offset, in two instructions.
    Lla {
        /// The register for the result.
        rd: Reg,
        /// The function or data.
        symbol: Symbol,
        /// In bytes.
        offset: i32,
    },

    /// `access` names the source construct to the observers. Spills have none.
    Load {
        /// The operation.
        op: LoadOp,
        /// The register for the result.
        rd: Reg,
        /// The register that holds the address.
        address: Reg,
        /// The counter that it adds to.
        kind: LoadKind,
        /// The id of the access in the source program.
        access: Option<u32>,
    },
    /// `access` is as for a load.
    Store {
        /// The operation.
        op: StoreOp,
        /// The register to store.
        value: Reg,
        /// The register that holds the address.
        address: Reg,
        /// The id of the access in the source program.
        access: Option<u32>,
    },
    /// Stops the run unless this load would give the value in `expected`. No code, and uncounted.
    Verify {
        /// The operation.
        op: LoadOp,
        /// The register that stands for the removed load.
        expected: Reg,
        /// The register that holds the address.
        address: Reg,
        /// The id of the access in the source program.
        access: u32,
    },

    /// A move between float registers is `SignCopy` of one register with itself, a negation
    /// `SignNegate`, and an absolute value `SignXor`.
    Float {
        /// The operation.
        op: FloatOp,
        /// That of the floats.
        precision: Precision,
        /// The register for the result.
        rd: Reg,
        /// The first operand.
        rs1: Reg,
        /// The second operand.
        rs2: Reg,
    },
    /// Sets the integer register `rd` to one or zero.
    FloatCompare {
        /// The comparison.
        cond: FloatCond,
        /// That of the floats.
        precision: Precision,
        /// The register for the result.
        rd: Reg,
        /// The first operand.
        rs1: Reg,
        /// The second operand.
        rs2: Reg,
    },
    /// A square root, a conversion or a move of bits.
    FloatUnary {
        /// The operation.
        op: UnaryOp,
        /// That of the floats.
        precision: Precision,
        /// The register for the result.
        rd: Reg,
        /// The operand.
        rs: Reg,
    },
    /// `±(rs1 × rs2) ± rs3`, rounded once.
    Fused {
        /// The operation.
        op: FusedOp,
        /// That of the floats.
        precision: Precision,
        /// The register for the result.
        rd: Reg,
        /// The first operand.
        rs1: Reg,
        /// The second operand.
        rs2: Reg,
        /// The third operand.
        rs3: Reg,
    },

    /// Beyond 4 KB it assembles to the opposite branch over a jump.
    Branch {
        /// The comparison.
        cond: Cond,
        /// The first operand.
        rs1: Reg,
        /// The second operand.
        rs2: Reg,
        /// Where to go if the comparison holds.
        target: Label,
    },
    /// An unconditional jump.
    Jump(Label),
    /// One `jal`, or two instructions in a program too large for `jal` to cross.
    Call(FunctionId),
    /// A jump to a function, once the frame is popped. Sized like `Call`, and may overwrite `t1`.
    TailCall(FunctionId),
    /// `call` or `tail` as people write them: always two instructions.
    FarCall {
        /// The function to go to.
        callee: FunctionId,
        /// Whether it is a jump, which leaves `ra` alone.
        is_tail: bool,
    },
    /// Two instructions. The host changes only `ra` and the register of its result.
    CallHost(Host),
    /// `jalr`: sets `link` to the return address and jumps to `target`. See [`Inst::RETURN`] and
    /// [`Inst::call_indirect`]. The observers take one that links `zero` for a return.
    JumpRegister {
        /// The register for the return address.
        link: Reg,
        /// The register that holds the address to go to.
        target: Reg,
    },
    /// Stops the program with this message and line. One `ebreak`, so a check is a branch to this.
    Fault {
        /// What to say.
        message: MessageId,
        /// Where the failed check is written.
        line: SourceLine,
    },
}

impl Inst {
    /// `ret`.
    pub const RETURN: Self = Self::JumpRegister { link: Reg::ZERO, target: Reg::RA };

    /// A call of the function whose address is in a register.
    pub fn call_indirect(target: Reg) -> Self {
        Self::JumpRegister { link: Reg::RA, target }
    }

    /// A copy between two registers of one kind.
    pub fn copy(rd: Reg, rs: Reg) -> Self {
        if rd.is_float() {
            Self::Float {
                op: FloatOp::SignCopy,
                precision: Precision::Double,
                rd,
                rs1: rs,
                rs2: rs,
            }
        } else {
            Self::AluImm { op: ImmOp::Addi, rd, rs, imm: 0 }
        }
    }

    /// The register that the instruction itself writes, whatever a callee may do.
    pub fn written(&self) -> Option<Reg> {
        match *self {
            Self::Alu { rd, .. }
            | Self::AluImm { rd, .. }
            | Self::Lui { rd, .. }
            | Self::Li { rd, .. }
            | Self::Lla { rd, .. }
            | Self::Load { rd, .. }
            | Self::Float { rd, .. }
            | Self::FloatCompare { rd, .. }
            | Self::FloatUnary { rd, .. }
            | Self::Fused { rd, .. }
            | Self::JumpRegister { link: rd, .. } => Some(rd).filter(|&rd| rd != Reg::ZERO),
            Self::Call(_) | Self::FarCall { is_tail: false, .. } | Self::CallHost(_) => {
                Some(Reg::RA)
            }
            _ => None,
        }
    }

    /// The registers that the instruction itself reads, `zero` apart.
    pub fn read(&self) -> impl Iterator<Item = Reg> + use<> {
        const NONE: Reg = Reg::ZERO;
        let registers = match *self {
            Self::Alu { rs1, rs2, .. }
            | Self::Float { rs1, rs2, .. }
            | Self::FloatCompare { rs1, rs2, .. }
            | Self::Branch { rs1, rs2, .. }
            | Self::Store { value: rs1, address: rs2, .. }
            | Self::Verify { expected: rs1, address: rs2, .. } => [rs1, rs2, NONE],
            Self::AluImm { rs, .. }
            | Self::FloatUnary { rs, .. }
            | Self::Load { address: rs, .. }
            | Self::JumpRegister { target: rs, .. } => [rs, NONE, NONE],
            Self::Fused { rs1, rs2, rs3, .. } => [rs1, rs2, rs3],
            _ => [NONE; 3],
        };
        registers.into_iter().filter(|&register| register != NONE)
    }

    /// The id of a load or store.
    pub(crate) fn access(&self) -> Option<u32> {
        match *self {
            Self::Load { access, .. } | Self::Store { access, .. } => access,
            _ => None,
        }
    }

    pub(crate) fn transfer(&self) -> Option<Transfer> {
        match *self {
            Self::JumpRegister { link: Reg::ZERO, .. } => Some(Transfer::Return),
            Self::TailCall(_) | Self::FarCall { is_tail: true, .. } => Some(Transfer::TailCall),
            Self::Call(_) | Self::FarCall { .. } | Self::JumpRegister { .. } => {
                Some(Transfer::Call)
            }
            _ => None,
        }
    }

    /// Whether it computes a new stack pointer, as a push or pop of a frame does.
    pub(crate) fn moves_stack(&self) -> bool {
        matches!(self, Self::Alu { rd: Reg::SP, .. } | Self::AluImm { rd: Reg::SP, .. })
    }
}

/// A change of procedure activation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Transfer {
    Call,
    TailCall,
    Return,
}

/// How many instructions GNU as makes of `li` with this value.
pub fn li_length(value: i64) -> u32 {
    let lower = (value << 52) >> 52;
    let upper = value.wrapping_sub(lower);
    if i32::try_from(value).is_ok() {
        return u32::from(upper != 0) + u32::from(lower != 0 || upper == 0);
    }
    li_length(upper >> upper.trailing_zeros()) + 1 + u32::from(lower != 0)
}
