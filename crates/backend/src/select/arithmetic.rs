//! Arithmetic, conversions and comparisons.
//!
//! Every instruction takes the machine one cycle, so the shortest sequence wins: a signed division
//! by a constant stays a division, and only a power of two turns a multiplication into a shift.

use aliasc_ir::{BinaryOp, Cell, Cond, Op, Test, Type, UnaryOp, Value};
use aliasc_machine::{
    self as machine, AluOp, FloatCond, FloatOp, ImmOp, Inst, IntFormat, Precision, Rounding,
};

use super::{ANY, Selector};
use crate::abi::Class;
use crate::vreg::VReg;

impl Selector<'_> {
    pub(super) fn binary(&mut self, op: BinaryOp, left: Value, right: Value, ty: Type) -> VReg {
        use BinaryOp::{Add, And, Mul, Or, Xor};
        let (mut left, mut right) = (self.vreg(left), self.vreg(right));
        if ty.is_float() {
            return self.float(float_op(op), ty, [left, right]);
        }
        if matches!(op, Add | Mul | And | Or | Xor) && self.as_int(left).is_some() {
            (left, right) = (right, left);
        }
        match self.as_int(right).and_then(|number| immediate_form(op, number, ty)) {
            Some((op, imm)) => self.alu_imm(op, left, imm),
            None => self.alu(register_form(op, ty), left, right),
        }
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: Value, ty: Type) -> VReg {
        let (from, operand) = (self.function.ty(operand), self.vreg(operand));
        match op {
            UnaryOp::Neg => self.float(FloatOp::SignNegate, ty, [operand; 2]),
            UnaryOp::Abs => self.float(FloatOp::SignXor, ty, [operand; 2]),
            UnaryOp::Sqrt => self.float_unary(machine::UnaryOp::Sqrt, from, ty, operand),
            UnaryOp::Convert => self.convert(operand, from, ty),
            UnaryOp::Bits if ty.is_float() => {
                self.float_unary(machine::UnaryOp::FromBits, from, ty, operand)
            }
            UnaryOp::Bits => self.float_unary(machine::UnaryOp::ToBits, from, ty, operand),
            UnaryOp::Narrow(cell) => self.narrow(operand, cell),
        }
    }

    fn convert(&mut self, operand: VReg, from: Type, to: Type) -> VReg {
        let format = |ty| if ty == Type::I32 { IntFormat::Word } else { IntFormat::Long };
        match (from.is_float(), to.is_float()) {
            _ if from == to => operand,
            (false, false) if to == Type::I32 => self.narrow(operand, Cell::I32),
            (false, false) => operand,
            (false, true) => {
                self.float_unary(machine::UnaryOp::FromInt(format(from)), from, to, operand)
            }
            (true, true) => {
                self.float_unary(machine::UnaryOp::FromOtherPrecision, from, to, operand)
            }
            (true, false) => {
                // The machine saturates as the IR does, but makes the largest integer of a NaN.
                let op = machine::UnaryOp::ToInt(format(to), Rounding::TowardZero);
                let saturated = self.float_unary(op, from, to, operand);
                let is_number = self.float_compare(FloatCond::Eq, from, [operand; 2]);
                self.alu(AluOp::Mul, saturated, is_number)
            }
        }
    }

    fn narrow(&mut self, operand: VReg, cell: Cell) -> VReg {
        let back = match cell {
            Cell::U8 => return self.alu_imm(ImmOp::Andi, operand, 0xff),
            Cell::I32 => return self.alu_imm(ImmOp::Addiw, operand, 0),
            Cell::I64 | Cell::Ptr | Cell::F32 | Cell::F64 => return operand,
            Cell::I8 | Cell::I16 => ImmOp::Srai,
            Cell::U16 => ImmOp::Srli,
        };
        let distance = i64::from(64 - 8 * cell.bytes());
        let raised = self.alu_imm(ImmOp::Slli, operand, distance);
        self.alu_imm(back, raised, distance)
    }

    /// One if the test holds, else zero.
    pub(super) fn compare(&mut self, test: Test) -> VReg {
        let (left, right) = (self.vreg(test.left), self.vreg(test.right));
        let (flag, holds) = match test.cond {
            _ if self.function.ty(test.left).is_float() => self.float_test(test),
            Cond::Eq => {
                let difference = self.difference(left, right);
                (self.alu_imm(ImmOp::Sltiu, difference, 1), true)
            }
            Cond::Ne => {
                let difference = self.difference(left, right);
                (self.alu(AluOp::Sltu, VReg::ZERO, difference), true)
            }
            Cond::Lt => (self.less(AluOp::Slt, ImmOp::Slti, left, right), true),
            Cond::LtUnsigned => (self.less(AluOp::Sltu, ImmOp::Sltiu, left, right), true),
            Cond::Le => (self.less(AluOp::Slt, ImmOp::Slti, right, left), false),
            Cond::LeUnsigned => (self.less(AluOp::Sltu, ImmOp::Sltiu, right, left), false),
        };
        if holds { flag } else { self.alu_imm(ImmOp::Xori, flag, 1) }
    }

    /// Zero exactly when the two are equal.
    fn difference(&mut self, left: VReg, right: VReg) -> VReg {
        match self.as_int(right) {
            Some(0) => left,
            Some(number @ -2048..2048) => self.alu_imm(ImmOp::Xori, left, number),
            _ => self.alu(AluOp::Xor, left, right),
        }
    }

    fn less(&mut self, op: AluOp, with_imm: ImmOp, left: VReg, right: VReg) -> VReg {
        match self.as_int(right) {
            Some(number @ -2048..2048) => self.alu_imm(with_imm, left, number),
            _ => self.alu(op, left, right),
        }
    }

    /// The branch that is taken when the test holds.
    pub(super) fn condition(&mut self, test: Test) -> (machine::Cond, [VReg; 2]) {
        use machine::Cond::{Eq, Ge, Geu, Lt, Ltu, Ne};
        // A flag that exists only to be tested is never made.
        if let Op::Compare(inner) = self.function[test.left]
            && matches!(test.cond, Cond::Eq | Cond::Ne)
            && self.function.as_int(test.right) == Some(0)
            && self.use_counts[test.left] == 1
            && !matches!(self.function[inner.left], Op::Compare(_))
        {
            let (cond, operands) = self.condition(inner);
            return (if test.cond == Cond::Ne { cond } else { cond.negated() }, operands);
        }
        if self.function.ty(test.left).is_float() {
            let (flag, holds) = self.float_test(test);
            return (if holds { Ne } else { Eq }, [flag, VReg::ZERO]);
        }
        let (left, right) = (self.vreg(test.left), self.vreg(test.right));
        match (test.cond, self.as_int(left), self.as_int(right)) {
            (Cond::Lt, _, Some(1)) => (Ge, [VReg::ZERO, left]),
            (Cond::Lt, Some(-1), _) => (Ge, [right, VReg::ZERO]),
            (Cond::Le, Some(1), _) => (Lt, [VReg::ZERO, right]),
            (Cond::Le, _, Some(-1)) => (Lt, [left, VReg::ZERO]),
            (Cond::Eq, ..) => (Eq, [left, right]),
            (Cond::Ne, ..) => (Ne, [left, right]),
            (Cond::Lt, ..) => (Lt, [left, right]),
            (Cond::Le, ..) => (Ge, [right, left]),
            (Cond::LtUnsigned, ..) => (Ltu, [left, right]),
            (Cond::LeUnsigned, ..) => (Geu, [right, left]),
        }
    }

    /// A flag, and whether the test holds when it is set rather than when it is clear.
    fn float_test(&mut self, test: Test) -> (VReg, bool) {
        let cond = match test.cond {
            Cond::Eq | Cond::Ne => FloatCond::Eq,
            Cond::Lt => FloatCond::Lt,
            Cond::Le => FloatCond::Le,
            Cond::LtUnsigned | Cond::LeUnsigned => unreachable!("floats have a sign"),
        };
        let operands = [self.vreg(test.left), self.vreg(test.right)];
        (self.float_compare(cond, self.function.ty(test.left), operands), test.cond != Cond::Ne)
    }

    fn float_compare(&mut self, cond: FloatCond, ty: Type, operands: [VReg; 2]) -> VReg {
        let precision = precision(ty);
        let template = Inst::FloatCompare { cond, precision, rd: ANY, rs1: ANY, rs2: ANY };
        self.emit(Class::Integer, template, operands)
    }

    fn float(&mut self, op: FloatOp, ty: Type, operands: [VReg; 2]) -> VReg {
        let template = Inst::Float { op, precision: precision(ty), rd: ANY, rs1: ANY, rs2: ANY };
        self.emit(Class::Float, template, operands)
    }

    fn float_unary(&mut self, op: machine::UnaryOp, from: Type, to: Type, operand: VReg) -> VReg {
        let precision = precision(if to.is_float() { to } else { from });
        let template = Inst::FloatUnary { op, precision, rd: ANY, rs: ANY };
        self.emit(Class::of(to), template, [operand, VReg::ZERO])
    }
}

fn precision(ty: Type) -> Precision {
    if ty == Type::F32 { Precision::Single } else { Precision::Double }
}

fn float_op(op: BinaryOp) -> FloatOp {
    match op {
        BinaryOp::Add => FloatOp::Add,
        BinaryOp::Sub => FloatOp::Sub,
        BinaryOp::Mul => FloatOp::Mul,
        BinaryOp::Div => FloatOp::Div,
        _ => unreachable!("floats have no {op:?}"),
    }
}

fn register_form(op: BinaryOp, ty: Type) -> AluOp {
    let (word, long) = match op {
        BinaryOp::Add => (AluOp::Addw, AluOp::Add),
        BinaryOp::Sub => (AluOp::Subw, AluOp::Sub),
        BinaryOp::Mul => (AluOp::Mulw, AluOp::Mul),
        BinaryOp::Div => (AluOp::Divw, AluOp::Div),
        BinaryOp::Rem => (AluOp::Remw, AluOp::Rem),
        BinaryOp::DivUnsigned => (AluOp::Divuw, AluOp::Divu),
        BinaryOp::RemUnsigned => (AluOp::Remuw, AluOp::Remu),
        BinaryOp::And => (AluOp::And, AluOp::And),
        BinaryOp::Or => (AluOp::Or, AluOp::Or),
        BinaryOp::Xor => (AluOp::Xor, AluOp::Xor),
        BinaryOp::Shl => (AluOp::Sllw, AluOp::Sll),
        BinaryOp::Shr => (AluOp::Sraw, AluOp::Sra),
        BinaryOp::ShrUnsigned => (AluOp::Srlw, AluOp::Srl),
    };
    if ty == Type::I32 { word } else { long }
}

/// The one instruction that does `op` with this right operand, if there is one.
fn immediate_form(op: BinaryOp, number: i64, ty: Type) -> Option<(ImmOp, i64)> {
    let count = number & if ty == Type::I32 { 31 } else { 63 };
    let exponent = (number.count_ones() == 1 && number > 0).then(|| number.ilog2().into());
    let (word, long, imm) = match op {
        BinaryOp::Add => (ImmOp::Addiw, ImmOp::Addi, number),
        BinaryOp::Sub => (ImmOp::Addiw, ImmOp::Addi, number.wrapping_neg()),
        BinaryOp::And => (ImmOp::Andi, ImmOp::Andi, number),
        BinaryOp::Or => (ImmOp::Ori, ImmOp::Ori, number),
        BinaryOp::Xor => (ImmOp::Xori, ImmOp::Xori, number),
        BinaryOp::Shl => (ImmOp::Slliw, ImmOp::Slli, count),
        BinaryOp::Shr => (ImmOp::Sraiw, ImmOp::Srai, count),
        BinaryOp::ShrUnsigned => (ImmOp::Srliw, ImmOp::Srli, count),
        BinaryOp::Mul => (ImmOp::Slliw, ImmOp::Slli, exponent?),
        BinaryOp::DivUnsigned => (ImmOp::Srliw, ImmOp::Srli, exponent?),
        BinaryOp::RemUnsigned => (ImmOp::Andi, ImmOp::Andi, exponent.map(|_| number - 1)?),
        BinaryOp::Div | BinaryOp::Rem => return None,
    };
    let op = if ty == Type::I32 { word } else { long };
    op.range().contains(&imm).then_some((op, imm))
}
