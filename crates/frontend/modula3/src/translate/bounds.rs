//! What types and simple arithmetic prove about an ordinal, which saves checking it.

use aliasc_ir::source::Span;
use aliasc_ir::{BinaryOp, Cond, Test, Value};

use super::Emitter;
use crate::arithmetic::Arithmetic;
use crate::constant::Constant;
use crate::syntax::ast::Infix;
use crate::tree::{Expr, ExprId, ExprKind};
use crate::types::Range;

/// How far into an expression to look, which keeps long chains linear.
const DEPTH: usize = 4;

impl Emitter<'_, '_> {
    /// A range that holds every value of the ordinal `expr`.
    pub fn bounds(&self, expr: ExprId) -> Range {
        self.bounds_within(expr, DEPTH)
    }

    fn bounds_within(&self, expr: ExprId, depth: usize) -> Range {
        let Expr { kind, ty, .. } = self.expr(expr);
        let inner = |operand| self.bounds_within(operand, depth - 1);
        let known = match *kind {
            ExprKind::Constant(Constant::Ordinal(value)) => Some(Range::only(value)),
            ExprKind::Variable(variable) => self.counters.get(&variable).copied(),
            _ if depth == 0 => None,
            ExprKind::Convert(operand) => Some(inner(operand)),
            ExprKind::Binary(
                operator @ (Infix::Add
                | Infix::Subtract
                | Infix::Multiply
                | Infix::Div
                | Infix::Mod),
                left,
                right,
            ) => combine(operator, inner(left), inner(right)),
            ExprKind::Minimum(left, right) => Some(pointwise(inner(left), inner(right), i64::min)),
            ExprKind::Maximum(left, right) => Some(pointwise(inner(left), inner(right), i64::max)),
            _ => None,
        };
        known.unwrap_or(Range::ALL).intersection(self.types.range(*ty).unwrap_or(Range::ALL))
    }

    /// Checks that `value`, which lies in `known`, also lies in `wanted`.
    pub fn check_range(&mut self, value: Value, known: Range, wanted: Range, span: Span) {
        const OUT_OF_RANGE: &str = "value out of range";
        let test = match (known.first < wanted.first, known.last > wanted.last) {
            _ if wanted.is_empty() => return self.fault(OUT_OF_RANGE, span),
            (false, false) => return,
            (true, false) => Test::new(Cond::Le, self.int(wanted.first), value),
            (false, true) => Test::new(Cond::Le, value, self.int(wanted.last)),
            (true, true) => {
                let distance = self.code.apply_to(BinaryOp::Sub, value, wanted.first);
                Test::new(
                    Cond::LeUnsigned,
                    distance,
                    self.int(wanted.last.wrapping_sub(wanted.first)),
                )
            }
        };
        self.check(test, OUT_OF_RANGE, span);
    }
}

/// The range of an operation's results, or None if it may wrap or is not known.
pub fn combine(operator: Infix, left: Range, right: Range) -> Option<Range> {
    let apply = match operator {
        Infix::Add => i64::checked_add,
        Infix::Subtract => i64::checked_sub,
        Infix::Multiply => i64::checked_mul,
        Infix::Div if right.first > 0 => i64::checked_div_euclid,
        // A divisor of zero faults.
        Infix::Mod if right.first >= 0 && right.last > 0 => return Some(Range::below(right.last)),
        _ => return None,
    };
    let corners = [
        apply(left.first, right.first)?,
        apply(left.first, right.last)?,
        apply(left.last, right.first)?,
        apply(left.last, right.last)?,
    ];
    Some(Range { first: corners.into_iter().min()?, last: corners.into_iter().max()? })
}

fn pointwise(left: Range, right: Range, pick: fn(i64, i64) -> i64) -> Range {
    Range { first: pick(left.first, right.first), last: pick(left.last, right.last) }
}
