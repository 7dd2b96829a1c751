//! Machine instructions on virtual registers, in SSA form: what selection hands to allocation.

use aliasc_ir::AccessId;
use aliasc_machine::{Cond, DataId, ImmOp, Inst, LoadOp, Precision, Reg, Symbol};
use cranelift_entity::PrimaryMap;
use smallvec::SmallVec;

use crate::abi::{Class, RegSet};
use crate::code::{FrameObject, MemoryId, Role, registers_mut};
use crate::vreg::VReg;

/// The blocks are those of the function's [`crate::flow::Flow`], which has their successors.
pub struct VCode {
    pub blocks: Vec<Block>,
    pub vregs: PrimaryMap<VReg, VRegData>,
    /// What is in registers on entry.
    pub arguments: Vec<(VReg, Reg)>,
    pub memory: PrimaryMap<MemoryId, MemoryOp>,
}

/// What selection knew of one load or store of the source program.
pub struct MemoryOp {
    /// Where it is counted and explained.
    pub access: AccessId,
    pub bytes: u8,
    pub class: AliasClass,
    /// For a store, the load that gives back exactly the register that was stored.
    pub reads_back: Option<LoadOp>,
}

/// The kind of memory that a load or store touches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AliasClass {
    /// It is not known, so it may be any.
    Any,
    /// Headers, lengths and constants.
    Immutable,
    Numbered(u32),
}

impl AliasClass {
    pub fn excludes(self, other: Self) -> bool {
        self != other && self != Self::Any && other != Self::Any
    }
}

pub struct VRegData {
    pub class: Class,
    /// A rematerialisable value has no defining instruction, and is never spilled.
    pub remat: Option<Remat>,
}

/// How to rematerialise a value: to compute it again wherever it is needed, instead of spilling it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Remat {
    Int(i64),
    /// From its bits, by way of an integer register.
    Float(i64, Precision),
    /// A double that is quicker to load than to build.
    Pooled(DataId),
    Symbol(Symbol, i32),
    Frame(FrameObject, i32),
    /// A field's address or a scaled index. The operand is not rematerialisable, and each use of
    /// the result counts as a use of it. Only an [`Op::Plain`] or a branch uses such a value.
    Derived(ImmOp, VReg, i32),
}

impl Remat {
    /// That of the instruction which finishes it.
    pub fn role(self) -> Role {
        match self {
            Self::Symbol(..) | Self::Frame(..) | Self::Derived(ImmOp::Addi, ..) => Role::Address,
            _ => Role::Other,
        }
    }
}

pub struct Block {
    pub params: Vec<VReg>,
    pub ops: Vec<Op>,
    pub exit: Exit,
}

pub enum Op {
    /// The registers in `template` mean nothing: see [`with_registers`].
    Plain {
        template: Inst,
        def: VReg,
        uses: [VReg; 2],
        role: Role,
    },
    Call(Box<Call>),
}

pub struct Call {
    pub template: Inst,
    /// The address that an indirect call goes to.
    pub target: Option<VReg>,
    pub arguments: SmallVec<[(VReg, Reg); 4]>,
    pub results: SmallVec<[(VReg, Reg); 2]>,
    /// What the callee overwrites, with `ra` and the results.
    pub clobbers: RegSet,
}

pub enum Exit {
    Jump(SmallVec<[VReg; 4]>),
    /// To the first successor if the condition holds.
    Branch(Cond, [VReg; 2]),
    /// Also uses [`VReg::LINK`].
    Return(SmallVec<[(VReg, Reg); 2]>),
    Stop,
}

impl VCode {
    pub fn class(&self, vreg: VReg) -> Class {
        self.vregs[vreg].class
    }

    pub fn remat(&self, vreg: VReg) -> Option<Remat> {
        self.vregs[vreg].remat
    }

    /// The value that must be live for `vreg` to be used. A constant needs none.
    pub fn live_operand(&self, vreg: VReg) -> Option<VReg> {
        match self.remat(vreg) {
            None => Some(vreg),
            Some(Remat::Derived(_, operand, _)) => Some(operand),
            Some(_) => None,
        }
    }

    pub fn rename_uses(&mut self, renamed: impl Fn(VReg) -> VReg) {
        let rename = |vreg: &mut VReg| *vreg = renamed(*vreg);
        for data in self.vregs.values_mut() {
            if let Some(Remat::Derived(_, operand, _)) = &mut data.remat {
                rename(operand);
            }
        }
        for block in &mut self.blocks {
            for op in &mut block.ops {
                match op {
                    Op::Plain { uses, .. } => uses.iter_mut().for_each(rename),
                    Op::Call(call) => {
                        let arguments = call.arguments.iter_mut().map(|(vreg, _)| vreg);
                        arguments.chain(&mut call.target).for_each(rename);
                    }
                }
            }
            match &mut block.exit {
                Exit::Jump(arguments) => arguments.iter_mut().for_each(rename),
                Exit::Branch(_, operands) => operands.iter_mut().for_each(rename),
                Exit::Return(results) => results.iter_mut().for_each(|(vreg, _)| rename(vreg)),
                Exit::Stop => {}
            }
        }
    }
}

impl Op {
    pub fn for_each_use(&self, mut visit: impl FnMut(VReg)) {
        match self {
            Self::Plain { uses, .. } => {
                uses.iter().filter(|&&vreg| vreg != VReg::ZERO).for_each(|&vreg| visit(vreg));
            }
            Self::Call(call) => {
                call.arguments.iter().map(|&(vreg, _)| vreg).chain(call.target).for_each(visit);
            }
        }
    }

    pub fn for_each_def(&self, mut visit: impl FnMut(VReg)) {
        match self {
            Self::Plain { def: VReg::ZERO, .. } => {}
            Self::Plain { def, .. } => visit(*def),
            Self::Call(call) => call.results.iter().for_each(|&(vreg, _)| visit(vreg)),
        }
    }
}

impl Exit {
    pub fn for_each_use(&self, visit: impl FnMut(VReg)) {
        match self {
            Self::Jump(arguments) => arguments.iter().copied().for_each(visit),
            Self::Branch(_, operands) => operands.iter().copied().for_each(visit),
            Self::Return(results) => {
                results.iter().map(|&(vreg, _)| vreg).chain([VReg::LINK]).for_each(visit);
            }
            Self::Stop => {}
        }
    }
}

/// The same instruction with this result and these operands. An address is the first operand.
pub fn with_registers(mut inst: Inst, result: Reg, operands: [Reg; 2]) -> Inst {
    let (written, read) = registers_mut(&mut inst);
    written.into_iter().for_each(|field| *field = result);
    read.into_iter().flatten().zip(operands).for_each(|(field, reg)| *field = reg);
    inst
}
