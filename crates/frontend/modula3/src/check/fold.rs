//! Evaluating operations on constants. Each gives None where the operation would fault.

use std::cmp::Ordering;

use crate::arithmetic::{Arithmetic, Numbers};
use crate::constant::Constant;
use crate::syntax::ast::Infix;
use crate::tree::Unary;
use crate::types::{Range, Type};

/// `ty` is the type of the result.
pub fn unary(operator: Unary, operand: &Constant, ty: Type) -> Option<Constant> {
    match *operand {
        Constant::Ordinal(number) => Some(match operator {
            Unary::Negate => Constant::Ordinal(number.wrapping_neg()),
            Unary::Absolute => Constant::Ordinal(number.wrapping_abs()),
            Unary::Not => Constant::boolean(number == 0),
            // Going through an `f64` would round twice.
            Unary::Float if ty == Type::REAL => float(f64::from(number as f32), ty),
            Unary::Float => float(number as f64, ty),
            _ => return None,
        }),
        Constant::Float(bits) => {
            let number = f64::from_bits(bits);
            let whole = |whole: f64| {
                (whole.abs() < i64::MAX as f64).then_some(Constant::Ordinal(whole as i64))
            };
            match operator {
                Unary::Negate => Some(float(-number, ty)),
                Unary::Absolute => Some(float(number.abs(), ty)),
                Unary::Float => Some(float(number, ty)),
                Unary::Floor => whole(number.floor()),
                Unary::Ceiling => whole(number.ceil()),
                Unary::Round => whole(number.round()),
                Unary::Truncate => whole(number.trunc()),
                _ => None,
            }
        }
        _ => None,
    }
}

/// `ty` is the type of the result.
pub fn infix(operator: Infix, left: &Constant, right: &Constant, ty: Type) -> Option<Constant> {
    let is_ordered = |allowed: &[Ordering]| {
        Some(order(left, right).is_some_and(|found| allowed.contains(&found)))
    };
    let holds = match (operator, left, right) {
        (Infix::Equal, ..) => equal(left, right),
        (Infix::NotEqual, ..) => equal(left, right).map(|equal| !equal),
        (Infix::Less, ..) => is_ordered(&[Ordering::Less]),
        (Infix::LessEqual, ..) => is_ordered(&[Ordering::Less, Ordering::Equal]),
        (Infix::Greater, ..) => is_ordered(&[Ordering::Greater]),
        (Infix::GreaterEqual, ..) => is_ordered(&[Ordering::Greater, Ordering::Equal]),
        (_, &Constant::Ordinal(x), &Constant::Ordinal(y)) => {
            return integers(operator, x, y).map(Constant::Ordinal);
        }
        (_, &Constant::Float(x), &Constant::Float(y)) => {
            return floats(operator, f64::from_bits(x), f64::from_bits(y), ty);
        }
        (_, Constant::Set(x), Constant::Set(y)) => {
            let words = x
                .iter()
                .zip(y.iter())
                .map(|(&x, &y)| Numbers.combine_sets(operator, x as i64, y as i64));
            return Some(Constant::Set(words.map(i64::cast_unsigned).collect()));
        }
        _ => None,
    };
    holds.map(Constant::boolean)
}

pub fn is_in(member: i64, words: &[u64], domain: Range) -> Constant {
    let bit = member.wrapping_sub(domain.first) as usize;
    Constant::boolean(domain.contains(member) && words[bit / 64] >> (bit % 64) & 1 == 1)
}

/// Sets are ordered by inclusion.
pub fn order(left: &Constant, right: &Constant) -> Option<Ordering> {
    match (left, right) {
        (Constant::Ordinal(x), Constant::Ordinal(y)) => Some(x.cmp(y)),
        (&Constant::Float(x), &Constant::Float(y)) => {
            f64::from_bits(x).partial_cmp(&f64::from_bits(y))
        }
        (Constant::Set(x), Constant::Set(y)) => {
            let is_subset = |x: &[u64], y: &[u64]| x.iter().zip(y).all(|(x, y)| x & !y == 0);
            match (is_subset(x, y), is_subset(y, x)) {
                (false, false) => None,
                (below, above) => Some(above.cmp(&below)),
            }
        }
        _ => None,
    }
}

/// Texts are compared as references, and a program has one object for each literal's spelling.
fn equal(left: &Constant, right: &Constant) -> Option<bool> {
    let all = |x: &[Constant], y: &[Constant]| {
        let at = |list: &[Constant], position: usize| list[position.min(list.len() - 1)].clone();
        (0..x.len().max(y.len()))
            .try_fold(true, |so_far, each| Some(so_far && equal(&at(x, each), &at(y, each))?))
    };
    match (left, right) {
        (Constant::Method(..), _) | (_, Constant::Method(..)) => None,
        (Constant::Float(_), _) => Some(order(left, right) == Some(Ordering::Equal)),
        (Constant::Record(x), Constant::Record(y)) if x.len() == y.len() => all(x, y),
        (Constant::Array(x), Constant::Array(y)) if x.length == y.length => {
            all(&x.listed, &y.listed)
        }
        _ => Some(left == right),
    }
}

fn integers(operator: Infix, x: i64, y: i64) -> Option<i64> {
    Some(match operator {
        Infix::Add => x.wrapping_add(y),
        Infix::Subtract => x.wrapping_sub(y),
        Infix::Multiply => x.wrapping_mul(y),
        Infix::Div if y != 0 => Numbers.floor_divide(x, y),
        Infix::Mod if y != 0 => Numbers.floor_modulus(x, y),
        Infix::And => x & y,
        Infix::Or => x | y,
        _ => return None,
    })
}

fn floats(operator: Infix, x: f64, y: f64, ty: Type) -> Option<Constant> {
    let exact = match operator {
        Infix::Add => x + y,
        Infix::Subtract => x - y,
        Infix::Multiply => x * y,
        Infix::Divide => x / y,
        Infix::Mod => x - rounded(y * rounded(x / y, ty).floor(), ty),
        _ => return None,
    };
    Some(float(exact, ty))
}

pub fn float(number: f64, ty: Type) -> Constant {
    Constant::Float(rounded(number, ty).to_bits())
}

fn rounded(number: f64, ty: Type) -> f64 {
    if ty == Type::REAL { f64::from(number as f32) } else { number }
}
