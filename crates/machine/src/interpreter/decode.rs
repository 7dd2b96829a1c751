//! Turns the laid-out instructions into operations, once for each run.

use super::steps::{Flow, Kind, TRUNCATE_TO_WORD};
use super::threaded::{Code, DISCARD, Fuel, OP_BYTES, Op, code_address};
use crate::layout::Layout;
use crate::memory::Memory;
use crate::observe::{Event, Needs};
use crate::{
    AluOp, Cond, FloatCond, FloatOp, FunctionId, Host, ImmOp, Inst, IntFormat, LoadOp, Precision,
    Program, Reg, StoreOp, Symbol, UnaryOp,
};

pub(super) struct Decoded {
    pub code: Code,
    pub kinds: Vec<Kind>,
    /// The first operation of each entry of the layout, or the next if it has none. One more entry
    /// gives the operation that code runs into if it passes its end.
    pub first_ops: Vec<u32>,
    /// The entry of the layout that each operation came from.
    pub origins: Vec<u32>,
}

/// A longer run without a jump is given one, so that the fuel is looked at.
pub(super) const LONGEST_RUN: u32 = 512;
/// Where a verification loads to.
pub(super) const SCRATCH: u8 = DISCARD + 1;

impl Decoded {
    pub fn new(program: &Program, layout: &Layout, memory: &Memory, needs: Needs) -> Self {
        let mut decoder = Decoder { needs, ..Decoder::default() };
        for placed in &layout.code {
            decoder.first_ops.push(decoder.ops.len() as u32);
            decoder.decode(placed.inst, placed.steps());
        }
        decoder.first_ops.push(decoder.ops.len() as u32);
        for _ in 0..3 {
            decoder.push(Kind::Pause, Op::new(DISCARD, 0, 0, 0));
        }
        decoder.link(program, layout, memory);
        let Decoder { ops, kinds, first_ops, origins, .. } = decoder;
        Self { code: Code::new(ops, &kinds, needs.accesses), kinds, first_ops, origins }
    }

    pub fn entry(&self, layout: &Layout, function: FunctionId) -> usize {
        self.first_ops[layout.start(function)] as usize
    }

    /// The operation that the program's entry function returns to.
    pub fn halt(&self) -> usize {
        self.kinds.len() - 2
    }
}

#[derive(Default)]
struct Decoder {
    needs: Needs,
    ops: Vec<Op>,
    kinds: Vec<Kind>,
    first_ops: Vec<u32>,
    origins: Vec<u32>,
    position: u32,
    run_start: u32,
}

impl Decoder {
    fn decode(&mut self, inst: Inst, steps: u32) {
        let index = self.first_ops.len() as i64 - 1;
        let note = || Op::new(DISCARD, source(Reg::SP), 0, index);
        if let Inst::Verify { op, expected, address, .. } = inst {
            self.push(load_kind(op), Op::new(SCRATCH, source(address), 0, Event::UNSEEN.into()));
            self.push(Kind::Expect, Op::new(DISCARD, SCRATCH, source(expected), 0));
        }
        let Some((kind, op)) = select(inst, index) else { return };
        if self.position - self.run_start >= LONGEST_RUN {
            self.push(Kind::J, Op::new(DISCARD, 0, 0, OP_BYTES as i64));
        }
        if self.needs.activations && inst.transfer().is_some() {
            self.push(Kind::Note, note());
        }
        self.push(kind, op);
        self.position += steps;
        if self.needs.frames && inst.moves_stack() {
            self.push(Kind::Note, note());
        }
    }

    fn push(&mut self, kind: Kind, mut op: Op) {
        op.position = Fuel::try_from(self.position).expect("code is far below 8 GB");
        op.is_landing = self.kinds.last().is_some_and(|previous| previous.flow().links());
        if kind.flow().jumps() && kind.flow() != Flow::Branch {
            self.run_start = self.position;
        }
        self.ops.push(op);
        self.kinds.push(kind);
        self.origins.push(self.first_ops.len() as u32 - 1);
    }

    /// Fills in what depends on where the operations and the data ended up.
    fn link(&mut self, program: &Program, layout: &Layout, memory: &Memory) {
        let first_op = |index: usize| self.first_ops[index] as usize;
        for (index, placed) in layout.code.iter().enumerate() {
            let mut own = first_op(index)..first_op(index + 1);
            if let Inst::Lla { symbol, offset, .. } = placed.inst {
                let address = match symbol {
                    Symbol::Function(function) => code_address(first_op(layout.start(function))),
                    Symbol::Data(data) => memory.data_address(data),
                };
                let at = own.find(|&at| self.kinds[at] == Kind::Li).expect("`lla` is a constant");
                self.ops[at].imm = address as i64 + i64::from(offset);
            } else if let Some(at) = own.next_back().filter(|&at| self.kinds[at].is_direct()) {
                let distance = first_op(placed.target as usize) as i64 - at as i64;
                self.ops[at].imm = distance * OP_BYTES as i64;
            }
        }
        let entries = (0..program.functions.len() as u32).map(FunctionId);
        for at in entries.map(|entry| first_op(layout.start(entry))).chain([self.ops.len() - 2]) {
            self.ops[at].is_landing = true;
        }
    }
}

fn source(register: Reg) -> u8 {
    register.index() as u8
}

/// The operation for an instruction that has code. The rarest are left to the machine, by a pause.
fn select(inst: Inst, index: i64) -> Option<(Kind, Op)> {
    const NONE: Reg = Reg::ZERO;
    let (kind, rs1, rs2, imm) = match inst {
        Inst::Label(_) | Inst::Line(_) | Inst::Verify { .. } => return None,
        Inst::Alu { op, rs1, rs2, .. } => (alu_kind(op), rs1, rs2, 0),
        Inst::AluImm { op: ImmOp::Addi, rs: NONE, imm, .. } => (Kind::Li, NONE, NONE, imm.into()),
        Inst::AluImm { op: ImmOp::Addi, rs, imm: 0, .. } => (Kind::Mv, rs, NONE, 0),
        Inst::AluImm { op, rs, imm, .. } => (imm_kind(op), rs, NONE, imm.into()),
        Inst::Lui { upper, .. } => (Kind::Li, NONE, NONE, ((upper << 12) as i32).into()),
        Inst::Li { value, .. } => (Kind::Li, NONE, NONE, value),
        Inst::Lla { .. } => (Kind::Li, NONE, NONE, 0),
        Inst::Load { op, address, .. } => (load_kind(op), address, NONE, index),
        Inst::Store { op, value, address, .. } => (store_kind(op), address, value, index),
        Inst::Float { op, precision, rs1, rs2, .. } => {
            (float_kind(op, precision, rs1 == rs2), rs1, rs2, 0)
        }
        Inst::FloatCompare { cond, precision, rs1, rs2, .. } => {
            (compare_kind(cond, precision), rs1, rs2, 0)
        }
        Inst::FloatUnary { op, precision, rs, .. } => (unary_kind(op, precision), rs, NONE, 0),
        Inst::Branch { cond: Cond::Eq, rs1, rs2: NONE, .. } => (Kind::Beqz, rs1, NONE, 0),
        Inst::Branch { cond: Cond::Ne, rs1, rs2: NONE, .. } => (Kind::Bnez, rs1, NONE, 0),
        Inst::Branch { cond, rs1, rs2, .. } => (branch_kind(cond), rs1, rs2, 0),
        Inst::Jump(_) | Inst::TailCall(_) | Inst::FarCall { is_tail: true, .. } => {
            (Kind::J, NONE, NONE, 0)
        }
        Inst::Call(_) | Inst::FarCall { .. } => (Kind::Jal, NONE, NONE, 0),
        Inst::JumpRegister { link: NONE, target } => (Kind::Jr, target, NONE, 0),
        Inst::JumpRegister { target, .. } => (Kind::Jalr, target, NONE, 0),
        Inst::CallHost(Host::Alloc) => (Kind::Alloc, Reg::A0, NONE, index),
        Inst::CallHost(Host::AllocPointerFree) => (Kind::AllocPointerFree, Reg::A0, NONE, index),
        Inst::CallHost(Host::StackIsLow) => (Kind::StackIsLow, Reg::SP, NONE, 0),
        Inst::CallHost(_) | Inst::Fused { .. } | Inst::Fault { .. } => (Kind::Pause, NONE, NONE, 0),
    };
    let rd = if let Inst::CallHost(_) = inst { Some(Reg::A0) } else { inst.written() };
    Some((kind, Op::new(rd.map_or(DISCARD, source), source(rs1), source(rs2), imm)))
}

/// Maps the operations of a family to the kinds of the same names.
macro_rules! same_name {
    ($op:expr, $family:ident: $($name:ident)* $(; $($other:ident => $kind:ident),*)?) => {
        match $op {
            $($family::$name => Kind::$name,)*
            $($($family::$other => Kind::$kind,)*)?
        }
    };
}

fn alu_kind(op: AluOp) -> Kind {
    same_name!(op, AluOp: Add Sub Sll Slt Sltu Xor Srl Sra Or And Addw Subw Sllw Srlw Sraw
        Mul Mulh Mulhsu Mulhu Div Divu Rem Remu Mulw Divw Divuw Remw Remuw)
}

fn imm_kind(op: ImmOp) -> Kind {
    same_name!(op, ImmOp: Addi Slti Sltiu Xori Ori Andi Slli Srli Srai Addiw Slliw Srliw Sraiw)
}

fn load_kind(op: LoadOp) -> Kind {
    same_name!(op, LoadOp: Lb Lbu Lh Lhu Lw Lwu Ld Flw; Fld => Ld)
}

fn store_kind(op: StoreOp) -> Kind {
    same_name!(op, StoreOp: Sb Sh Sw Sd; Fsw => Sw, Fsd => Sd)
}

fn branch_kind(cond: Cond) -> Kind {
    same_name!(cond, Cond: ; Eq => Beq, Ne => Bne, Lt => Blt, Ge => Bge, Ltu => Bltu, Geu => Bgeu)
}

fn float_kind(op: FloatOp, precision: Precision, has_one_operand: bool) -> Kind {
    match (op, precision) {
        (FloatOp::Add, Precision::Double) => Kind::FaddD,
        (FloatOp::Sub, Precision::Double) => Kind::FsubD,
        (FloatOp::Mul, Precision::Double) => Kind::FmulD,
        (FloatOp::Div, Precision::Double) => Kind::FdivD,
        (FloatOp::Add, Precision::Single) => Kind::FaddS,
        (FloatOp::Sub, Precision::Single) => Kind::FsubS,
        (FloatOp::Mul, Precision::Single) => Kind::FmulS,
        (FloatOp::Div, Precision::Single) => Kind::FdivS,
        (FloatOp::SignCopy, Precision::Double) if has_one_operand => Kind::Mv,
        (FloatOp::SignNegate, Precision::Double) if has_one_operand => Kind::FnegD,
        (FloatOp::SignXor, Precision::Double) if has_one_operand => Kind::FabsD,
        _ => Kind::Pause,
    }
}

fn compare_kind(cond: FloatCond, precision: Precision) -> Kind {
    match precision {
        Precision::Double => same_name!(cond, FloatCond: ; Eq => FeqD, Lt => FltD, Le => FleD),
        Precision::Single => same_name!(cond, FloatCond: ; Eq => FeqS, Lt => FltS, Le => FleS),
    }
}

fn unary_kind(op: UnaryOp, precision: Precision) -> Kind {
    match (op, precision) {
        (UnaryOp::Sqrt, Precision::Double) => Kind::FsqrtD,
        (UnaryOp::FromInt(IntFormat::Word), Precision::Double) => Kind::WordToDouble,
        (UnaryOp::FromInt(IntFormat::Long), Precision::Double) => Kind::LongToDouble,
        (TRUNCATE_TO_WORD, Precision::Double) => Kind::DoubleToWord,
        (UnaryOp::FromOtherPrecision, Precision::Double) => Kind::SingleToDouble,
        (UnaryOp::FromOtherPrecision, Precision::Single) => Kind::DoubleToSingle,
        (UnaryOp::FromBits | UnaryOp::ToBits, Precision::Double) => Kind::Mv,
        _ => Kind::Pause,
    }
}
