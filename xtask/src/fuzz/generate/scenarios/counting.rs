//! The counting scenario: a loop that only does arithmetic, whose results may have a closed form.
//!
//! Its bounds lie near zero and near both ends of the integers, so that the counter, the number of
//! trips and the results all overflow in some rounds.

use super::harness::Harness;
use super::{Scenario, int, opaque, read, stored_as, when, zero};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::{Expression, Operator, Range, Statement, Type, Variable};

const MOST_TRIPS: usize = 60;

impl Generator {
    pub(super) fn counting_scenario(&mut self) -> Scenario {
        let largest = self.largest_int();
        let stride = self.pick([1, 1, 1, 1, 2, 3, 7, largest / 8 + 1, largest / 5]);
        let (test, step) = match self.rng.u8(..8) {
            0..=3 => (Operator::Less, stride),
            4 => (Operator::LessOrEqual, stride),
            5 => (Operator::NotEqual, self.pick([stride, -stride])),
            _ => (Operator::GreaterOrEqual, -stride),
        };
        let mut harness = Harness::default();
        let [first, limit] = ["first", "limit"].map(|name| harness.integer(name, 0, &[]));
        let amount = harness.integer("amount", 5, &[largest, -3]);
        let mut bounds = Vec::new();
        while bounds.len() < 8 {
            let (from, to) = self.bounds(step);
            if self.ends_soon(from, test, to, step) {
                bounds.push(vec![first.set(opaque(from)), limit.set(opaque(to))]);
            }
        }
        harness.set_up.extend(bounds.remove(0));
        harness.variations.extend(bounds);

        let (i, x, y) = (int("i"), int("x"), int("y"));
        let narrow = Variable::new("narrow", Type::Number(self.style.other_number));
        self.enter_scenario(&[zero()]);
        let mut body = Vec::new();
        for _ in 0..self.rng.usize(1..=3) {
            let constant = self.pick([1, 1, 2, -3, 1000, largest / 3]);
            let now = i.read().with(Operator::And, 7).equals(5);
            body.push(match self.rng.u8(..16) {
                0..=3 => x.set(x.read() + constant),
                4..=5 => x.set(x.read() + &amount),
                6..=7 => y.set(y.read() + &i),
                8 => y.set(y.read() + &x),
                9 => y.set(y.read() + i.read() * self.pick([i.read(), amount.read()])),
                10 => y.set(i.read() * constant + &amount),
                11 => narrow.set(stored_as(&narrow.ty, Self::as_int(narrow.lvalue()) + 50)),
                12 => x.set(self.pick([x.read() * 3 + 1, amount.read() - &x])),
                13 => when(now, vec![x.set(x.read() + constant)]),
                14 => {
                    when(self.pick([now, x.read().with(Operator::Less, 0)]), vec![Statement::Break])
                }
                _ => y.set(&x),
            });
        }
        let range = Range { counter: i.name, first: first.read(), test, limit: limit.read(), step };
        let mut body = vec![self.loop_over(range, body)];
        body.extend([&x, &y, &narrow].map(|it| read(&it.lvalue())));
        let start = stored_as(&narrow.ty, zero().read());
        let locals = vec![(x, amount.read()), (y, Expression::from(1)), (narrow, start)];
        self.drive(harness, locals, body)
    }

    /// A first value and a limit, a few steps apart. No limit is the least integer, because a
    /// `FOR` is written with the number before it.
    fn bounds(&mut self, step: i64) -> (i64, i64) {
        let largest = self.largest_int();
        let near = self.rng.i64(0..4);
        let limit = self.pick([near, 20 + near, -near, largest - near, near - largest]);
        let distance = step.wrapping_mul(self.pick([-1, 0, 1, 2, 5, 9, 12, 31]));
        let slack = self.pick([0, 0, 1, -1]);
        (self.wrapped(limit.wrapping_sub(distance).wrapping_add(slack)), limit)
    }

    fn ends_soon(&self, first: i64, test: Operator, limit: i64, step: i64) -> bool {
        let next = |counter: &i64| Some(self.wrapped(counter.wrapping_add(step)));
        std::iter::successors(Some(first), next).take(MOST_TRIPS).any(|counter| match test {
            Operator::Less => counter >= limit,
            Operator::LessOrEqual => counter > limit,
            Operator::GreaterOrEqual => counter < limit,
            _ => counter == limit,
        })
    }
}
