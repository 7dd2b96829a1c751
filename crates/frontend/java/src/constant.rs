//! The values of constant expressions, and Java's arithmetic on them.

use std::cmp::Ordering;
use std::fmt::{Debug, UpperExp};
use std::rc::Rc;

use super::syntax::ast::{Arithmetic, Comparison, UnaryOp};
use super::types::{Primitive, Ty};

/// The UTF-16 code units of a string.
pub type Text = Rc<Vec<u16>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Boolean(bool),
    /// Also a `byte`, `short` or `char`.
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Text(Text),
}

macro_rules! integer_arithmetic {
    ($op:expr, $left:expr, $right:expr) => {
        match $op {
            Arithmetic::Add => $left.wrapping_add($right),
            Arithmetic::Sub => $left.wrapping_sub($right),
            Arithmetic::Mul => $left.wrapping_mul($right),
            Arithmetic::Div | Arithmetic::Rem if $right == 0 => return None,
            Arithmetic::Div => $left.wrapping_div($right),
            Arithmetic::Rem => $left.wrapping_rem($right),
            Arithmetic::And => $left & $right,
            Arithmetic::Or => $left | $right,
            Arithmetic::Xor => $left ^ $right,
            Arithmetic::Shl => $left.wrapping_shl($right as u32),
            Arithmetic::Shr => $left.wrapping_shr($right as u32),
            Arithmetic::ShrUnsigned => {
                $left.cast_unsigned().wrapping_shr($right as u32).cast_signed()
            }
        }
    };
}

macro_rules! float_arithmetic {
    ($op:expr, $left:expr, $right:expr) => {
        match $op {
            Arithmetic::Add => $left + $right,
            Arithmetic::Sub => $left - $right,
            Arithmetic::Mul => $left * $right,
            Arithmetic::Div => $left / $right,
            Arithmetic::Rem => $left % $right,
            _ => return None,
        }
    };
}

/// Rust's `as` wraps integers and saturates floats exactly as Java's casts do.
macro_rules! cast {
    ($number:expr, $to:expr) => {
        match $to {
            Primitive::Byte => Constant::Int(($number as i32 as i8).into()),
            Primitive::Short => Constant::Int(($number as i32 as i16).into()),
            Primitive::Char => Constant::Int(($number as i32 as u16).into()),
            Primitive::Int | Primitive::Boolean => Constant::Int($number as i32),
            Primitive::Long => Constant::Long($number as i64),
            Primitive::Float => Constant::Float($number as f32),
            Primitive::Double => Constant::Double($number as f64),
        }
    };
}

impl Constant {
    pub fn text(text: &str) -> Self {
        Self::Text(Rc::new(text.encode_utf16().collect()))
    }

    pub fn convert(&self, to: Primitive) -> Self {
        match *self {
            Self::Int(number) => cast!(number, to),
            Self::Long(number) => cast!(number, to),
            Self::Float(number) => cast!(number, to),
            Self::Double(number) => cast!(number, to),
            Self::Boolean(_) | Self::Text(_) => self.clone(),
        }
    }

    pub fn unary(&self, op: UnaryOp) -> Option<Self> {
        Some(match (op, self) {
            (UnaryOp::Not, Self::Boolean(truth)) => Self::Boolean(!truth),
            (UnaryOp::Complement, Self::Int(number)) => Self::Int(!number),
            (UnaryOp::Complement, Self::Long(number)) => Self::Long(!number),
            (UnaryOp::Minus, Self::Int(number)) => Self::Int(number.wrapping_neg()),
            (UnaryOp::Minus, Self::Long(number)) => Self::Long(number.wrapping_neg()),
            (UnaryOp::Minus, Self::Float(number)) => Self::Float(-number),
            (UnaryOp::Minus, Self::Double(number)) => Self::Double(-number),
            _ => return None,
        })
    }

    /// Both operands have one type. None for an integer division by zero, which is left to fault.
    pub fn arithmetic(&self, op: Arithmetic, right: &Self) -> Option<Self> {
        Some(match (self, right) {
            (&Self::Int(a), &Self::Int(b)) => Self::Int(integer_arithmetic!(op, a, b)),
            (&Self::Long(a), &Self::Long(b)) => Self::Long(integer_arithmetic!(op, a, b)),
            (&Self::Float(a), &Self::Float(b)) => Self::Float(float_arithmetic!(op, a, b)),
            (&Self::Double(a), &Self::Double(b)) => Self::Double(float_arithmetic!(op, a, b)),
            (&Self::Boolean(a), &Self::Boolean(b)) => {
                Self::Boolean(integer_arithmetic!(op, i32::from(a), i32::from(b)) != 0)
            }
            _ => return None,
        })
    }

    /// Both operands have one type. Equal string constants are one object.
    pub fn compare(&self, op: Comparison, right: &Self) -> bool {
        let order = match (self, right) {
            (Self::Int(a), Self::Int(b)) => a.partial_cmp(b),
            (Self::Long(a), Self::Long(b)) => a.partial_cmp(b),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(b),
            (Self::Double(a), Self::Double(b)) => a.partial_cmp(b),
            (a, b) => (a == b).then_some(Ordering::Equal),
        };
        match op {
            Comparison::Eq => order.is_some_and(Ordering::is_eq),
            Comparison::Ne => !order.is_some_and(Ordering::is_eq),
            Comparison::Lt => order.is_some_and(Ordering::is_lt),
            Comparison::Le => order.is_some_and(Ordering::is_le),
            Comparison::Gt => order.is_some_and(Ordering::is_gt),
            Comparison::Ge => order.is_some_and(Ordering::is_ge),
        }
    }

    /// What this constant of type `ty` contributes to a concatenation.
    pub fn to_text(&self, ty: Ty) -> Text {
        let spelling = match *self {
            Self::Text(ref text) => return text.clone(),
            Self::Int(unit) if ty == Ty::CHAR => return Rc::new(vec![unit as u16]),
            Self::Boolean(truth) => truth.to_string(),
            Self::Int(number) => number.to_string(),
            Self::Long(number) => number.to_string(),
            Self::Float(number) => spell_float(number),
            Self::Double(number) => spell_float(number),
        };
        Rc::new(spelling.encode_utf16().collect())
    }
}

/// As `Float.toString` and `Double.toString` do.
fn spell_float(number: impl Copy + Debug + UpperExp + Into<f64>) -> String {
    let wide: f64 = number.into();
    if wide.is_infinite() {
        if wide < 0.0 { "-Infinity" } else { "Infinity" }.to_owned()
    } else if wide.is_nan() || wide == 0.0 || (1e-3..1e7).contains(&wide.abs()) {
        format!("{number:?}")
    } else {
        // Java gives at least two digits, and the second need not be a zero.
        let shortest = format!("{number:E}");
        if shortest.contains('.') { shortest } else { format!("{number:.1E}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_wrap_and_division_by_zero_is_not_constant() {
        let fold = |a, op, b| Constant::Int(a).arithmetic(op, &Constant::Int(b));
        assert_eq!(fold(i32::MIN, Arithmetic::Div, -1), Some(Constant::Int(i32::MIN)));
        assert_eq!(fold(-1, Arithmetic::ShrUnsigned, 60), Some(Constant::Int(15)));
        assert_eq!(fold(1, Arithmetic::Rem, 0), None);
        assert_eq!(Constant::Double(1e20).convert(Primitive::Byte), Constant::Int(-1));
    }
}
