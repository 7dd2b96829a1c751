//! The unused-call scenario: a function that loops or recurses, and whose result is dropped.
//!
//! It has no effect at all, or just one: a check that fails in the last round, or a store or output
//! on a rare path.

use super::harness::Harness;
use super::subject::new;
use super::{Scenario, by_value, call, int, opaque, read, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Class, Expression, Operator, Range, Statement, Type};

impl Generator {
    pub(super) fn unused_call_scenario(&mut self) -> Scenario {
        let mut harness = Harness::default();
        let field = self.variable("f", &Type::INT);
        let class =
            self.add_scenario_class(Class { fields: vec![field.clone()], ..Class::default() });
        let (ints, global) = (Type::array(Type::INT), self.globals[0].clone());
        let count = harness.integer("count", 4, &[0, 1, 7]);
        let x = harness.integer("x", 2, &[1]);
        let object = harness.parameter("object", &Type::Object(class), new(class));
        let array =
            harness.parameter("array", &ints, Expression::New(ints.clone(), vec![opaque(3)]));
        harness.digest.extend([read(&global.lvalue()), read(&object.field(&field))]);

        let is_rare = count.read().equals(7);
        let (step, fault) = match self.rng.u8(..10) {
            0 => {
                (Self::accumulate(count.read().with(Operator::Divide, &x)), Some(x.set(opaque(0))))
            }
            1 => (read(&array.lvalue().target().element(x.read())), Some(x.set(opaque(3)))),
            2 => {
                let length = Expression::Length(array.lvalue().target());
                (Self::accumulate(length), Some(array.set(Expression::Null)))
            }
            3 => (
                when(is_rare, vec![self.pick([global.lvalue(), object.field(&field)]).set(&sum())]),
                None,
            ),
            4 => (when(is_rare, vec![Statement::Print(x.read())]), None),
            _ => (Self::accumulate(count.read() * &x), None),
        };
        harness.faults.extend(fault.map(|it| vec![it]));
        harness.insists_on_fault = true;

        let (name, parameters) = (self.fresh_name("probe"), [count, x, object, array]);
        let [count, ..] = &parameters;
        let with_count = |count: Expression| {
            let rest = parameters[1..].iter().map(|it| it.read());
            call(&name, Vec::from_iter([count].into_iter().chain(rest)))
        };
        let body = if self.chance(0.7) {
            let deeper = |by: i64| Self::accumulate(with_count(count.read() - by));
            let calls = Vec::from_iter((1..=self.rng.i64(1..=2)).map(deeper));
            vec![step, when(count.read().with(Operator::GreaterOrEqual, 1), calls)]
        } else {
            vec![Statement::For(Range::upward(&int("i"), 0, count), vec![step])]
        };
        self.define(&name, parameters.iter().map(by_value).collect(), Vec::new(), body);
        self.enter_scenario(&[zero()]);
        self.drive(
            harness,
            Vec::new(),
            vec![Statement::Let(int("unused"), with_count(count.read()), Vec::new())],
        )
    }
}
