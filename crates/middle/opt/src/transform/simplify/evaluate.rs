//! What the operations do to constants. This must agree with the machine to the bit.

use aliasc_ir::{BinaryOp, Cell, Cond, Constant, Type, UnaryOp};

/// An integer, as a value of `ty` holds it.
pub fn wrap(ty: Type, number: i64) -> i64 {
    narrow(Cell::holding(ty), number)
}

/// An integer, after a trip through a cell.
pub fn narrow(cell: Cell, number: i64) -> i64 {
    match cell {
        Cell::I8 => (number as i8).into(),
        Cell::U8 => (number as u8).into(),
        Cell::I16 => (number as i16).into(),
        Cell::U16 => (number as u16).into(),
        Cell::I32 => (number as i32).into(),
        Cell::I64 | Cell::Ptr | Cell::F32 | Cell::F64 => number,
    }
}

/// A float of type `ty`. The bits of a NaN are left for the machine to choose.
fn float(ty: Type, number: f64) -> Option<Constant> {
    let rounded = if ty == Type::F32 { f64::from(number as f32) } else { number };
    (!number.is_nan()).then_some(Constant::Float(rounded.to_bits()))
}

pub fn unary(op: UnaryOp, operand: Constant, to: Type) -> Option<Constant> {
    match operand {
        Constant::Int(number) => match (op, to) {
            (UnaryOp::Narrow(cell), _) => Some(Constant::Int(narrow(cell, number))),
            // Going through an f64 would round twice.
            (UnaryOp::Convert, Type::F32) => float(to, (number as f32).into()),
            (UnaryOp::Convert, Type::F64) => float(to, number as f64),
            (UnaryOp::Convert, _) => Some(Constant::Int(wrap(to, number))),
            _ => None,
        },
        Constant::Float(bits) => {
            let number = f64::from_bits(bits);
            match (op, to) {
                (UnaryOp::Neg, _) => float(to, -number),
                (UnaryOp::Abs, _) => float(to, number.abs()),
                (UnaryOp::Sqrt, _) => float(to, number.sqrt()),
                (UnaryOp::Convert, Type::I32) => Some(Constant::Int((number as i32).into())),
                (UnaryOp::Convert, Type::I64) => Some(Constant::Int(number as i64)),
                (UnaryOp::Convert, _) => float(to, number),
                _ => None,
            }
        }
        _ => None,
    }
}

pub fn binary(op: BinaryOp, left: Constant, right: Constant, ty: Type) -> Option<Constant> {
    match (left, right) {
        (Constant::Int(left), Constant::Int(right)) => {
            integers(op, left, right, ty).map(|number| Constant::Int(wrap(ty, number)))
        }
        // An f64 has more than twice an f32's digits, so rounding twice gives the same here.
        (Constant::Float(left), Constant::Float(right)) => {
            let (left, right) = (f64::from_bits(left), f64::from_bits(right));
            match op {
                BinaryOp::Add => float(ty, left + right),
                BinaryOp::Sub => float(ty, left - right),
                BinaryOp::Mul => float(ty, left * right),
                BinaryOp::Div => float(ty, left / right),
                _ => None,
            }
        }
        _ => None,
    }
}

fn integers(op: BinaryOp, left: i64, right: i64, ty: Type) -> Option<i64> {
    let bits = Cell::holding(ty).bytes() * 8;
    let unsigned = |number: i64| number as u64 & (u64::MAX >> (64 - bits));
    let shift = right as u32 % bits;
    Some(match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Sub => left.wrapping_sub(right),
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Div | BinaryOp::Rem if right == 0 => return None,
        BinaryOp::Div => left.wrapping_div(right),
        BinaryOp::Rem => left.wrapping_rem(right),
        BinaryOp::DivUnsigned => unsigned(left).checked_div(unsigned(right))? as i64,
        BinaryOp::RemUnsigned => unsigned(left).checked_rem(unsigned(right))? as i64,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::Shl => left << shift,
        BinaryOp::Shr => left >> shift,
        BinaryOp::ShrUnsigned => (unsigned(left) >> shift) as i64,
    })
}

pub fn test(cond: Cond, left: Constant, right: Constant) -> bool {
    fn compare<T: PartialOrd>(cond: Cond, left: T, right: T) -> bool {
        match cond {
            Cond::Eq => left == right,
            Cond::Ne => left != right,
            Cond::Lt | Cond::LtUnsigned => left < right,
            Cond::Le | Cond::LeUnsigned => left <= right,
        }
    }
    match (cond, left, right) {
        // Sign extension keeps the unsigned order of 32-bit numbers.
        (Cond::LtUnsigned | Cond::LeUnsigned, Constant::Int(left), Constant::Int(right)) => {
            compare(cond, left as u64, right as u64)
        }
        (_, Constant::Int(left), Constant::Int(right)) => compare(cond, left, right),
        (_, Constant::Float(left), Constant::Float(right)) => {
            compare(cond, f64::from_bits(left), f64::from_bits(right))
        }
        _ => (left == right) == (cond == Cond::Eq),
    }
}
