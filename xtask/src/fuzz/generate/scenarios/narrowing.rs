//! The narrowing scenario: integers that are cut to 8 or 16 bits, and then masked or stored.
//!
//! The cut is needless if the mask or the location keeps no more bits than it does. Here they often
//! keep more.

use super::harness::Harness;
use super::{Scenario, int, stored_as, zero};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::{Expression, Number, Operator, Range, Statement, Type};

const LENGTH: i64 = 6;

impl Generator {
    pub(super) fn narrowing_scenario(&mut self) -> Scenario {
        let narrow = [Number::Byte, Number::Short, Number::Char];
        let (mut harness, i) = (Harness::default(), int("i"));
        let scale = harness.integer("scale", 12_345, &[77, -201, 0x7fff_0080]);
        let trips = harness.integer("trips", LENGTH, &[]);
        let numbers = [
            self.pick(narrow),
            self.pick([Number::Byte, Number::Short, Number::Char, Number::Int]),
        ];
        let elements = [("a", numbers[0]), ("b", numbers[1])].map(|(name, number)| {
            let kind = self.arrays_of(Type::Number(number));
            let array = harness.parameter(name, &kind.ty, kind.make(3, LENGTH));
            harness.digest.push(kind.digest(&array.lvalue()));
            array.lvalue().target().element(i.read())
        });

        self.enter_scenario(&[zero()]);
        let wide = (i.read() + 1) * &scale;
        let store = elements[0].set(stored_as(&elements[0].ty, wide.clone()));
        // Another loop reads what the first has stored, so that the loads remain.
        let fill = Statement::For(Range::upward(&i, 0, &trips), vec![store]);
        let mut body = Vec::new();
        for _ in 0..self.rng.usize(2..=4) {
            let (number, loaded) = (self.pick(narrow), Self::as_int(elements[0].clone()));
            let cut =
                Expression::ToInt(number, stored_as(&Type::Number(number), wide.clone()).into());
            let value = self.pick([cut.clone(), cut, loaded.clone(), loaded]);
            let mask = self.pick([0x7f, 0xff, 0xff, 0x1ff, 0xff00, 0xffff, 0x1_ffff]);
            body.push(match self.rng.u8(..5) {
                0..=1 => elements[1].set(stored_as(&elements[1].ty, value)),
                2..=3 => Self::accumulate(value.with(Operator::And, mask)),
                _ => Self::accumulate(value),
            });
        }
        self.drive(
            harness,
            Vec::new(),
            vec![fill, Statement::For(Range::upward(&i, 0, &trips), body)],
        )
    }
}
