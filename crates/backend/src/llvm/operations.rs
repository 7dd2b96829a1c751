//! Arithmetic, conversions and comparisons. Each method returns its last instruction unwritten.

use aliasc_ir::{BinaryOp, Cell, Cond, Test, Type, UnaryOp, Value};

use super::function::Body;
use super::{cell_name, type_name};

impl Body<'_, '_> {
    pub fn unary(&mut self, op: UnaryOp, operand: Value, to: Type) -> String {
        let (from, value, result) = (self.function.ty(operand), self.typed(operand), type_name(to));
        let suffix = |ty| match ty {
            Type::F32 => "f32",
            Type::F64 => "f64",
            _ => type_name(ty),
        };
        let intrinsic =
            |name: &str| format!("call {result} @llvm.{name}.{}({value})", suffix(from));
        let cast = |name: &str| format!("{name} {value} to {result}");
        match op {
            UnaryOp::Neg => format!("fneg {value}"),
            UnaryOp::Abs => intrinsic("fabs"),
            UnaryOp::Sqrt => intrinsic("sqrt"),
            UnaryOp::Bits => cast("bitcast"),
            UnaryOp::Narrow(cell) if cell_name(cell) == result => cast("bitcast"),
            UnaryOp::Narrow(cell) => Self::extension(&self.truncated(operand, cell), cell, to),
            UnaryOp::Convert => match (from, to) {
                _ if from == to => cast("bitcast"),
                (Type::I32, Type::I64) => cast("sext"),
                (Type::I64, Type::I32) => cast("trunc"),
                (Type::F32, Type::F64) => cast("fpext"),
                (Type::F64, Type::F32) => cast("fptrunc"),
                (Type::I32 | Type::I64, _) => cast("sitofp"),
                _ => intrinsic(&format!("fptosi.sat.{result}")),
            },
        }
    }

    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> String {
        let ty = self.function.ty(left);
        let name = match op {
            BinaryOp::Add if ty.is_float() => "fadd",
            BinaryOp::Sub if ty.is_float() => "fsub",
            BinaryOp::Mul if ty.is_float() => "fmul",
            BinaryOp::Div if ty.is_float() => "fdiv",
            BinaryOp::Add => "add",
            BinaryOp::Sub => "sub",
            BinaryOp::Mul => "mul",
            BinaryOp::Div => return self.signed_division("sdiv", left, right),
            BinaryOp::Rem => return self.signed_division("srem", left, right),
            BinaryOp::DivUnsigned => "udiv",
            BinaryOp::RemUnsigned => "urem",
            BinaryOp::And => "and",
            BinaryOp::Or => "or",
            BinaryOp::Xor => "xor",
            BinaryOp::Shl => "shl",
            BinaryOp::Shr => "ashr",
            BinaryOp::ShrUnsigned => "lshr",
        };
        let right = if matches!(op, BinaryOp::Shl | BinaryOp::Shr | BinaryOp::ShrUnsigned) {
            let mask = 8 * Cell::holding(ty).bytes() - 1;
            self.compute(format!("and {}, {mask}", self.typed(right)))
        } else {
            self.operand(right)
        };
        format!("{name} {}, {right}", self.typed(left))
    }

    /// `MIN / -1` is undefined in LLVM, so it is done in twice the width, or as `-MIN / 1`.
    fn signed_division(&mut self, name: &str, left: Value, right: Value) -> String {
        let (dividend, divisor) = (self.widened(left), self.widened(right));
        if self.function.ty(left) == Type::I32 {
            let wide = self.compute(format!("{name} i64 {dividend}, {divisor}"));
            return format!("trunc i64 {wide} to i32");
        }
        let flips = self.compute(format!("icmp eq i64 {divisor}, -1"));
        let negated = self.compute(format!("sub i64 0, {dividend}"));
        let dividend = self.compute(format!("select i1 {flips}, i64 {negated}, i64 {dividend}"));
        let divisor = self.compute(format!("select i1 {flips}, i64 1, i64 {divisor}"));
        format!("{name} i64 {dividend}, {divisor}")
    }

    /// Extends what a narrow cell holds.
    pub fn extension(value: &str, cell: Cell, to: Type) -> String {
        let name = if matches!(cell, Cell::U8 | Cell::U16) { "zext" } else { "sext" };
        format!("{name} {} {value} to {}", cell_name(cell), type_name(to))
    }
}

/// These write all their instructions, and return the name of the result.
impl Body<'_, '_> {
    pub fn test(&mut self, Test { cond, left, right }: Test) -> String {
        let name = match (cond, self.function.ty(left).is_float()) {
            (Cond::Eq, true) => "fcmp oeq",
            (Cond::Ne, true) => "fcmp une",
            (Cond::Lt, true) => "fcmp olt",
            (Cond::Le, true) => "fcmp ole",
            (Cond::Eq, _) => "icmp eq",
            (Cond::Ne, _) => "icmp ne",
            (Cond::Lt, _) => "icmp slt",
            (Cond::Le, _) => "icmp sle",
            (Cond::LtUnsigned, _) => "icmp ult",
            (Cond::LeUnsigned, _) => "icmp ule",
        };
        self.compute(format!("{name} {}, {}", self.typed(left), self.operand(right)))
    }

    /// An integer as an `i64`.
    pub fn widened(&mut self, value: Value) -> String {
        match self.function.ty(value) {
            Type::I32 => self.compute(format!("sext {} to i64", self.typed(value))),
            _ => self.operand(value),
        }
    }

    /// A value as a cell holds it.
    pub fn truncated(&mut self, value: Value, cell: Cell) -> String {
        if cell_name(cell) == self.type_of(value) {
            return self.operand(value);
        }
        self.compute(format!("trunc {} to {}", self.typed(value), cell_name(cell)))
    }
}
