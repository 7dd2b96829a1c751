//! Tests before a loop that show that a comparison of an induction variable holds in every iteration.
//!
//! A variable that moves by one takes every value from its first to its last, unless it wraps. It
//! makes fewer steps than its type has values, so it has wrapped exactly if the two are in the wrong
//! order. For a longer step, the room that is left before the bound is divided by the step, which
//! cannot overflow as a product could.

use aliasc_ir::{BinaryOp, Cond, Function, Test, Type, Value};

use crate::analysis::induction::{InnerLoop, Recurrence};
use crate::analysis::polynomial::Polynomial;
use crate::analysis::program_points::ProgramPoint;
use crate::analysis::ranges::Ranges;
use crate::analysis::trip_count::Counter;
use crate::edit::versioning::Guards;

/// A comparison of an induction variable with an invariant bound.
pub struct RangeCheck {
    cond: Cond,
    variable: Recurrence,
    bound: Value,
    /// Whether the variable is on the left, and so must stay below the bound.
    is_upper_bound: bool,
}

impl RangeCheck {
    pub fn of(
        function: &Function,
        inner: &InnerLoop,
        counter: &Counter,
        test: Test,
    ) -> Option<Self> {
        let Test { cond, left, right } = test;
        let is_upper_bound = inner.is_invariant(right);
        let (variable, bound) = if is_upper_bound { (left, right) } else { (right, left) };
        let variable = inner.recurrence(function, variable)?;
        let is_testable = match (variable.step.as_number(), cond) {
            (Some(0), _) | (_, Cond::Eq | Cond::Ne) => false,
            (Some(1 | -1), _) => true,
            _ => cond == Cond::LtUnsigned && is_upper_bound,
        };
        (is_testable && inner.is_invariant(bound) && function.ty(bound) == counter.ty())
            .then_some(Self { cond, variable, bound, is_upper_bound })
    }

    /// Whether the tests fail only if the comparison, which is made at `at`, does in some iteration.
    pub fn is_exact(&self, function: &Function, ranges: &mut Ranges, at: ProgramPoint) -> bool {
        match (self.variable.step.as_number(), self.cond) {
            // A variable that wraps takes both extreme values, and one of those must fail.
            (Some(1 | -1), Cond::Lt | Cond::LtUnsigned) => true,
            (Some(1 | -1), _) => {
                function.as_int(self.bound).is_some_and(|it| it != self.lenient_bound())
            }
            // No step can then jump over all the values that are out of bounds.
            (Some(_), _) => ranges.is_at_most(None, Some(self.bound), 0, at),
            (None, _) => false,
        }
    }

    /// The bound with which `≤` holds of every value.
    fn lenient_bound(&self) -> i64 {
        let greatest = if self.variable.start.ty == Type::I32 { i32::MAX.into() } else { i64::MAX };
        match (self.cond, self.is_upper_bound) {
            (Cond::Le, true) => greatest,
            (Cond::Le, false) => -greatest - 1,
            (_, true) => -1,
            (_, false) => 0,
        }
    }

    /// Whatever `last_iteration` is, the tests show that the comparison holds in the first.
    pub fn require(&self, guards: &mut Guards, last_iteration: &Polynomial) {
        let bound = guards.code.outside(self.bound);
        let bound = Polynomial::of(guards.code.function, bound);
        match self.variable.step.as_number() {
            Some(step @ (1 | -1)) => {
                let (first, last) = (
                    &self.variable.start,
                    &guards.code.in_iteration(&self.variable, last_iteration),
                );
                let (low, high) = if step > 0 { (first, last) } else { (last, first) };
                if self.cond == Cond::LtUnsigned && self.is_upper_bound && high.constant == -1 {
                    // The same tests, of the `n` that is at hand and not of `n - 1`.
                    let end = high.plus_number(1);
                    guards.require_order(Cond::LeUnsigned, &end, &bound);
                    return guards.require_order(Cond::LtUnsigned, low, &end);
                }
                match self.is_upper_bound {
                    true => guards.require_order(self.cond, high, &bound),
                    false => guards.require_order(self.cond, &bound, low),
                }
                match self.cond {
                    Cond::Lt | Cond::Le => guards.require_order(Cond::Le, low, high),
                    _ if low.is_zero() => {}
                    _ => guards.require_order(Cond::LeUnsigned, low, high),
                }
            }
            step => self.require_room(
                guards,
                &bound,
                last_iteration,
                step.is_some_and(i64::is_negative),
            ),
        }
    }

    /// A step that is not constant is taken as unsigned. If it is zero, any quotient will do.
    fn require_room(
        &self,
        guards: &mut Guards,
        bound: &Polynomial,
        last_iteration: &Polynomial,
        descends: bool,
    ) {
        let Recurrence { start, step } = &self.variable;
        guards.require_order(Cond::LtUnsigned, start, bound);
        let (room, stride) = match descends {
            true => (start.clone(), step.times_number(-1)),
            false => (bound.minus(start).plus_number(-1), step.clone()),
        };
        let code = &mut guards.code;
        let (room, stride) = (code.value(&room), code.value(&stride));
        let (steps, last) =
            (code.binary(BinaryOp::DivUnsigned, room, stride), code.value(last_iteration));
        guards.require(Test::new(Cond::LeUnsigned, last, steps));
    }
}
