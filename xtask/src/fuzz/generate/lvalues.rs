//! Chooses the locations that a program reads and writes, and the subscripts within them.

use super::{Counter, Generator, pick_late};
use crate::fuzz::program::{Expression, Lvalue, Operator, Path, Type};

/// How many paths are tried before concluding that no lvalue is of the wanted kind.
const ATTEMPTS: usize = 12;
const LONGEST_PATH: usize = 4;

impl Generator {
    /// An lvalue that `wanted` accepts, preferably one that was used lately or a neighbour of it.
    pub(super) fn lvalue(&mut self, wanted: impl Fn(&Self, &Lvalue) -> bool) -> Option<Lvalue> {
        let mut found = None;
        if self.chance(self.style.repetition) {
            let recent: Vec<_> =
                self.scope.recent.iter().filter(|lvalue| wanted(self, lvalue)).collect();
            found = pick_late(&mut self.rng, &recent).cloned();
        }
        let lvalue = match found {
            Some(Lvalue { path: Path::Element(array, _), .. }) if self.chance(0.35) => {
                self.some_element(*array)
            }
            Some(lvalue) => lvalue,
            None => (0..ATTEMPTS).find_map(|_| self.walk(&wanted))?,
        };
        if !matches!(lvalue.path, Path::Variable(_)) {
            self.scope.recent.push(lvalue.clone());
        }
        Some(lvalue)
    }

    /// An lvalue whose value can be used without a test for null, unless the program takes a risk.
    pub(super) fn readable(&mut self, wanted: impl Fn(&Self, &Type) -> bool) -> Option<Lvalue> {
        let bold = self.takes_risk();
        self.lvalue(|generator, lvalue| {
            wanted(generator, &lvalue.ty) && (bold || !lvalue.traits.nullable)
        })
    }

    pub(super) fn array(&mut self) -> Option<Lvalue> {
        self.readable(|_, ty| ty.element().is_some())
    }

    /// Follows a random path from a variable, and stops at some lvalue on it that is wanted.
    fn walk(&mut self, wanted: &impl Fn(&Self, &Lvalue) -> bool) -> Option<Lvalue> {
        let mut lvalue = pick_late(&mut self.rng, &self.scope.variables)?.lvalue();
        let mut best = None;
        for _ in 0..=LONGEST_PATH {
            if wanted(self, &lvalue) {
                if self.chance(0.6) {
                    return Some(lvalue);
                }
                best = Some(lvalue.clone());
            }
            if lvalue.traits.nullable && !self.takes_risk() {
                break;
            }
            let Some(next) = self.step(lvalue) else { break };
            lvalue = next;
        }
        best
    }

    /// A part of the lvalue, or of what it points to.
    pub(super) fn step(&mut self, lvalue: Lvalue) -> Option<Lvalue> {
        let next = match lvalue.ty {
            Type::Object(_) | Type::Record => {
                let field = self.rng.choice(self.fields(&lvalue.ty))?;
                lvalue.field(&field)
            }
            Type::Ref(_) => lvalue.target(),
            Type::Open(_) | Type::Fixed(..) => self.some_element(lvalue),
            _ => return None,
        };
        (!self.scope.constructing || !self.holds_pointers(&next.ty)).then_some(next)
    }

    /// Makes the coming statements likely to use a number within this lvalue.
    pub(super) fn draw_attention_to(&mut self, lvalue: Lvalue) {
        let mut inner = lvalue;
        while let Some(next) = self.step(inner.clone()).filter(|next| !next.traits.nullable) {
            inner = next;
            if self.chance(0.1) {
                break;
            }
        }
        self.scope.recent.extend([inner.clone(), inner]);
    }

    pub(super) fn some_element(&mut self, array: Lvalue) -> Lvalue {
        if !self.chance(0.12) {
            return array.element(self.subscript());
        }
        let length = Expression::Length(array.clone());
        let index = match self.rng.u8(..3) {
            0 => length.plus(-1).with(Operator::Subtract, self.subscript()),
            1 => length.plus(-1 + i64::from(self.takes_risk())),
            // In Java the remainder of a negative number is negative.
            _ if self.takes_risk() => self.integer_variable().with(Operator::Remainder, length),
            _ => self
                .integer_variable()
                .with(Operator::And, self.largest_int())
                .with(Operator::Remainder, length),
        };
        array.element(index)
    }

    /// An index that is valid in every array, unless the program takes a risk.
    fn subscript(&mut self) -> Expression {
        let span = self.style.span;
        let counter = pick_late(&mut self.rng, &self.scope.counters[..]);
        if self.takes_risk() {
            let base = counter.map_or_else(
                || self.integer_variable().with(Operator::And, 3),
                |counter| counter.value,
            );
            return base.plus([-1, 1, span - 1, span, span + 1][self.rng.usize(..5)]);
        }
        if let Some(counter) = counter.filter(|_| self.chance(0.7)) {
            return self.linear_subscript(counter);
        }
        match self.rng.u8(..10) {
            0..=4 => self.rng.i64(0..3).into(),
            5..=6 => (self.rng.i64(0..span / 2) * 2).into(),
            7 => self.integer_variable().plus(self.rng.i64(0..3)).with(Operator::And, span - 1),
            _ => {
                let mask = self.rng.i64(1..span);
                let value = self.integer_variable().with(Operator::And, mask);
                self.linear_subscript(Counter { value, lowest: 0, highest: mask })
            }
        }
    }

    /// `(counter + before) × scale + after`, written in one of several ways.
    fn linear_subscript(&mut self, counter: Counter) -> Expression {
        let span = self.style.span;
        let Counter { value, lowest, highest } = counter;
        let mut scale: i64 = [1, 1, 1, 1, 2, 2, 3, 4, 8, -1, -2][self.rng.usize(..11)];
        if scale.abs() * (highest - lowest) >= span {
            scale = scale.signum();
        }
        let room = span - 1 - scale.abs() * (highest - lowest);
        if room < 0 {
            return value.plus(self.rng.i64(-1..=1)).with(Operator::And, span - 1);
        }
        let before = if scale == 1 { 0 } else { self.rng.i64(0..=2) };
        let least = ((lowest + before) * scale).min((highest + before) * scale);
        let reach = if self.chance(0.8) { room.min(2) } else { room };
        let after = self.rng.i64(0..=reach) - least;
        let scaled = match scale {
            // Whatever is known of the counter's value cancels out, if the product is misjudged.
            _ if self.chance(0.2) => {
                let sum = value.plus(before);
                sum.clone().with(Operator::Multiply, scale + 1).with(Operator::Subtract, sum)
            }
            1 => value,
            2 | 4 | 8 if self.rng.bool() => {
                value.plus(before).with(Operator::ShiftLeft, i64::from(scale.ilog2()))
            }
            _ => value.plus(before).with(Operator::Multiply, scale),
        };
        if self.chance(0.06) {
            // Twice the largest integer is -2, by way of an overflow.
            return scaled.plus(self.largest_int()).plus(after + 2).plus(self.largest_int());
        }
        scaled.plus(after)
    }

    /// An integer that is cheap to write: a variable, or a field that was used lately.
    pub(super) fn integer_variable(&mut self) -> Expression {
        let fields = self.scope.recent.iter().filter(|lvalue| match &lvalue.path {
            Path::Field(object, _) => matches!(object.path, Path::Variable(_)),
            _ => false,
        });
        let variables = self.scope.variables.iter().map(|variable| variable.lvalue());
        let integers: Vec<_> =
            fields.cloned().chain(variables).filter(|lvalue| lvalue.ty == Type::INT).collect();
        pick_late(&mut self.rng, &integers).expect("one global is an integer").read()
    }
}
