//! Grouping a flat run of operands and infix operators by precedence.
//!
//! One pass with an explicit stack does it, so a long chain needs no recursion, and an operand is
//! followed by one test for an operator where a Pratt parser would try each level in turn.

use super::State;
use crate::syntax::ast::{Arithmetic, BinaryOp, Comparison, ExprId, ExprKind, Pattern};

/// What may follow an operand.
pub enum Continuation {
    Infix(Infix, ExprId),
    InstanceOf(Box<Pattern>),
}

#[derive(Clone, Copy)]
pub enum Infix {
    Assign(Option<Arithmetic>),
    /// `? then :`
    Conditional(ExprId),
    Binary(BinaryOp),
}

/// From the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Assignment,
    Conditional,
    OrElse,
    AndAlso,
    Or,
    Xor,
    And,
    Equality,
    Ordering,
    Shift,
    Sum,
    Product,
}

pub fn group(state: &mut State, first: ExprId, rest: Vec<Continuation>) -> ExprId {
    let mut waiting = smallvec::SmallVec::<[(ExprId, Infix); 4]>::new();
    let mut operand = first;
    for continuation in rest {
        let next = match continuation {
            Continuation::Infix(infix, _) => infix.precedence(),
            Continuation::InstanceOf(_) => Precedence::Ordering,
        };
        while let Some(&(left, infix)) = waiting.last()
            && infix.binds_before(next)
        {
            operand = infix.apply(state, left, operand);
            waiting.pop();
        }
        operand = match continuation {
            Continuation::Infix(infix, right) => {
                waiting.push((operand, infix));
                right
            }
            Continuation::InstanceOf(pattern) => {
                let end = pattern.binding.map_or(pattern.ty.span, |name| name.span);
                let span = state.span_of(operand).to(end);
                state.expr(ExprKind::InstanceOf(operand, pattern), span)
            }
        };
    }
    waiting.into_iter().rfold(operand, |right, (left, infix)| infix.apply(state, left, right))
}

impl Infix {
    fn precedence(self) -> Precedence {
        match self {
            Self::Assign(_) => Precedence::Assignment,
            Self::Conditional(_) => Precedence::Conditional,
            Self::Binary(BinaryOp::OrElse) => Precedence::OrElse,
            Self::Binary(BinaryOp::AndAlso) => Precedence::AndAlso,
            Self::Binary(BinaryOp::Compare(Comparison::Eq | Comparison::Ne)) => {
                Precedence::Equality
            }
            Self::Binary(BinaryOp::Compare(_)) => Precedence::Ordering,
            Self::Binary(BinaryOp::Arithmetic(op)) => match op {
                Arithmetic::Or => Precedence::Or,
                Arithmetic::Xor => Precedence::Xor,
                Arithmetic::And => Precedence::And,
                Arithmetic::Shl | Arithmetic::Shr | Arithmetic::ShrUnsigned => Precedence::Shift,
                Arithmetic::Add | Arithmetic::Sub => Precedence::Sum,
                Arithmetic::Mul | Arithmetic::Div | Arithmetic::Rem => Precedence::Product,
            },
        }
    }

    /// Binary operators group to the left, and the others to the right.
    fn binds_before(self, next: Precedence) -> bool {
        self.precedence() > next || (self.precedence() == next && matches!(self, Self::Binary(_)))
    }

    fn apply(self, state: &mut State, left: ExprId, right: ExprId) -> ExprId {
        let kind = match self {
            Self::Assign(op) => ExprKind::Assign { op, target: left, value: right },
            Self::Conditional(then) => ExprKind::Conditional { test: left, then, otherwise: right },
            Self::Binary(op) => ExprKind::Binary(op, left, right),
        };
        let span = state.span_of(left).to(state.span_of(right));
        state.expr(kind, span)
    }
}
