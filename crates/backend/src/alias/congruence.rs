//! Each address as the nearest base that it is a constant away from, modulo k.
//!
//! The paper's rule for a product keeps its operand's base, which is unsound as it stands. What does
//! hold is that (v + z) × c is v × c plus z × c. So `a[i]` and `a[i + 1]` both have the base
//! a + i × 8. Sums that wrap at 32 bits may be regrouped too, since k divides 2³².

use aliasc_machine::AluOp;
use cranelift_entity::SecondaryMap;

use crate::values::{Content, Definition, Name, Names};

pub struct Congruences(SecondaryMap<Name, Content>);

impl Congruences {
    /// `wanted` is in increasing order, and has the operands of each of its members.
    pub fn new(names: &mut Names, wanted: &[Name]) -> Self {
        let mut known = Self(SecondaryMap::with_default(Content::ZERO));
        for &name in wanted {
            let regrouped = match names.definitions[name] {
                Definition::Sum(left, right) => Some(names.sum(known.0[left], known.0[right])),
                Definition::Product(value, factor) => Some(names.product(known.0[value], factor)),
                Definition::Inexact(op, left, right) => {
                    regroup(names, op, known.of(left), known.of(right))
                }
                _ => None,
            };
            known.0[name] = regrouped.unwrap_or(name.into());
        }
        known
    }

    /// A value whose low 32 bits are those of `content`.
    pub fn of(&self, content: Content) -> Content {
        self.0[content.name].plus(content.offset)
    }
}

fn regroup(names: &mut Names, op: AluOp, left: Content, right: Content) -> Option<Content> {
    Some(match op {
        AluOp::Addw => names.sum(left, right),
        AluOp::Sub | AluOp::Subw => {
            let negated = names.product(right, -1);
            names.sum(left, negated)
        }
        AluOp::Mul | AluOp::Mulw => names.product(left, right.as_constant()?),
        AluOp::Sllw => names.product(left, 1 << (right.as_constant()? & 31)),
        _ => return None,
    })
}
