//! The counter of a loop, from which the number of its iterations follows.
//!
//! The formula for that number holds under two conditions: the test would have passed one step
//! before its first execution, and the counter cannot step over the end of its type. A [`Counter`]
//! says which of them are proved. A pass must test the others at run time.

use aliasc_ir::cfg::Incoming;
use aliasc_ir::{Cond, Function, Op, Terminator, Test, Type, Value};

use super::induction::InnerLoop;
use super::polynomial::Polynomial;
use super::program_points::ProgramPoint;
use super::ranges::Ranges;

/// A loop goes on while `before + (k + 1) × step` has not passed `bound` in iteration `k`.
#[derive(Clone)]
pub struct Counter {
    /// The edge by which the loop is left when the test fails.
    pub exit: Incoming,
    pub before: Polynomial,
    /// How far the counter moves towards the bound in each iteration.
    pub stride: Polynomial,
    pub bound: Polynomial,
    /// 1 if it counts up, and -1 if it counts down.
    pub direction: i64,
    /// Whether the loop still goes on when the counter equals the bound.
    pub is_inclusive: bool,
    /// It is proved that `before` passes the test.
    pub starts_inside: bool,
    /// It is proved that the stride is positive, and that no step overflows.
    pub cannot_overflow: bool,
}

impl Counter {
    /// That of the last exit which every iteration tests.
    pub fn of(function: &Function, inner: &InnerLoop, ranges: &mut Ranges) -> Option<Self> {
        let exits = inner.exits(function).into_iter().rev();
        let mut regular = exits.filter(|exit| inner.always_runs(exit.from));
        regular.find_map(|exit| Self::at(function, inner, ranges, exit))
    }

    fn at(
        function: &Function,
        inner: &InnerLoop,
        ranges: &mut Ranges,
        exit: Incoming,
    ) -> Option<Self> {
        let Terminator::Branch(test, _) = function[exit.from].terminator else { return None };
        let Test { cond, left, right } = if exit.index == 0 { test.negated() } else { test };
        let is_on_left = inner.is_invariant(right);
        let (tested, bound) = if is_on_left { (left, right) } else { (right, left) };
        let recurrence =
            inner.recurrence(function, tested).filter(|_| inner.is_invariant(bound))?;
        let direction = match cond {
            Cond::Lt | Cond::Le if is_on_left => 1,
            Cond::Lt | Cond::Le => -1,
            // A counter that starts inside and moves by one meets its bound before it passes it.
            Cond::Ne => recurrence.step.as_number().filter(|step| matches!(step, 1 | -1))?,
            _ => return None,
        };
        let stride = recurrence.step.times_number(direction);
        if stride.as_number().is_some_and(|stride| stride <= 0) {
            return None;
        }
        let mut counter = Self {
            exit,
            before: recurrence.start.minus(&recurrence.step),
            stride,
            bound: Polynomial::of(function, bound),
            direction,
            is_inclusive: cond == Cond::Le,
            starts_inside: false,
            cannot_overflow: false,
        };
        counter.prove(function, inner, ranges, (tested, bound));
        Some(counter)
    }

    fn prove(
        &mut self,
        function: &Function,
        inner: &InnerLoop,
        ranges: &mut Ranges,
        (tested, bound): (Value, Value),
    ) {
        let (at, direction) = (ProgramPoint::end_of(inner.preheader()), i128::from(self.direction));
        // Whether `first + shift` is sure not to be beyond `second`, in the counter's direction.
        let mut precedes =
            |first: Option<Value>, shift: i128, second: Option<Value>| match direction {
                1 => ranges.is_at_most(first, second, -shift, at),
                _ => ranges.is_at_most(second, first, shift, at),
            };
        let mut params = function[inner.header()].params.iter().copied();
        let stepped = params.find(|&param| {
            let is_counter = || inner.recurrence(function, param).is_some();
            inner.back.translate(function, param) == tested && is_counter()
        });
        let margin = direction * i128::from(!self.is_inclusive);
        self.starts_inside = match (self.before.as_number(), stepped) {
            (Some(number), _) => precedes(None, i128::from(number) + margin, Some(bound)),
            (None, Some(param)) => {
                precedes(Some(inner.entry.translate(function, param)), margin, Some(bound))
            }
            (None, None) => false,
        };
        self.cannot_overflow = match self.farthest_bound().as_number() {
            Some(farthest) => precedes(Some(bound), -i128::from(farthest), None),
            None => false,
        };
    }

    pub fn ty(&self) -> Type {
        self.bound.ty
    }

    pub fn has_unit_stride(&self) -> bool {
        self.stride.as_number() == Some(1)
    }

    pub fn is_proved(&self) -> bool {
        self.starts_inside && self.cannot_overflow
    }

    /// The bound beyond which the last step might overflow, given a positive stride.
    pub fn farthest_bound(&self) -> Polynomial {
        let greatest = if self.ty() == Type::I32 { i32::MAX.into() } else { i64::MAX };
        let extreme = if self.direction > 0 { greatest } else { -greatest - 1 };
        let overshoot = self.stride.plus_number(-i64::from(!self.is_inclusive));
        Polynomial::number(self.ty(), extreme).plus_multiple(-self.direction, &overshoot)
    }

    /// How far it is from `before` to the last value that passes the test, as an unsigned number.
    /// The quotient by the stride is the number of the last iteration.
    pub fn distance(&self) -> Polynomial {
        let to_bound = self.bound.minus(&self.before).times_number(self.direction);
        to_bound.plus_number(-i64::from(!self.is_inclusive))
    }

    /// The number of iterations, if it is known.
    pub fn trips(&self) -> Option<u64> {
        let distance = u64::try_from(self.distance().as_number()?).ok()?;
        Some(distance / self.stride.as_number()?.unsigned_abs() + 1)
    }

    /// Whether this exit is the only thing that can end the loop, or the program.
    pub fn is_only_way_out(&self, function: &Function, inner: &InnerLoop) -> bool {
        let may_stop = |(_, inst): (_, Value)| may_stop(&function[inst]);
        inner.exits(function) == [self.exit] && !inner.insts(function).any(may_stop)
    }
}

/// Whether what follows an instruction might never run.
pub fn may_stop(op: &Op) -> bool {
    match op {
        Op::Call(call) => !call.is_pure(),
        Op::Check { .. } => true,
        _ => false,
    }
}
