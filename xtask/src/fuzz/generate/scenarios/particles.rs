//! The particle scenario: a loop that repeats a nest with constant bounds over a few objects.
//!
//! Once the nest is unrolled, the objects' fields could stay in registers. But in some rounds the
//! array holds one object twice, or null, or is too short.

use super::harness::Harness;
use super::subject::new;
use super::{Scenario, int, opaque, read, when, zero};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::{Class, Expression, Operator, Range, Statement, Type, Variable};

impl Generator {
    pub(super) fn particle_scenario(&mut self) -> Scenario {
        let fields = [(); 4].map(|()| self.variable("f", &Type::INT));
        let class = self.add_scenario_class(Class { fields: fields.to_vec(), ..Class::default() });
        let (ty, count) = (Type::Object(class), self.rng.i64(3..=5));
        let (i, j, array) = (int("i"), int("j"), Type::array(ty.clone()));
        let mut harness = Harness::default();
        let length = harness.local("length", &Type::INT, self.pick([opaque(count), count.into()]));
        let all =
            harness.parameter("all", &array, Expression::New(array.clone(), vec![length.read()]));
        let member = |index: Expression| all.lvalue().target().element(index);
        let each = |body| Statement::For(Range::upward(&i, 0, &length), body);
        let mut fill = vec![member(i.read()).set(new(class))];
        fill.extend(
            (1..).zip(&fields).map(|(n, it)| member(i.read()).field(it).set(i.read() * 3 + n)),
        );
        harness.set_up.push(each(fill));
        let steps = harness.integer("steps", 3, &[0, 1]);
        if self.rng.bool() {
            let twice =
                |(to, from): (i64, i64)| vec![member(to.into()).set(member(from.into()).read())];
            harness.variations.extend([(1, 0), (0, count - 1)].map(twice));
            harness.faults.push(vec![member((count - 1).into()).set(Expression::Null)]);
            harness.faults.push(vec![all.set(Expression::New(array.clone(), vec![opaque(2)]))]);
        }
        // A round that faults may have left a null, or a shorter array.
        let digest = fields.iter().map(|it| read(&member(i.read()).field(it))).collect();
        let present = when(member(i.read()).read().differs(Expression::Null), digest);
        let whole = Range::upward(&i, 0, Expression::Length(all.lvalue().target()));
        harness.digest.push(Statement::For(whole, vec![present]));

        self.enter_scenario(&[zero()]);
        let [p, q] = ["p", "q"].map(|name| Variable::new(name, ty.clone()));
        let mut body = Vec::new();
        for _ in 0..self.rng.usize(3..=10) {
            let [to, one, other] =
                [(); 3].map(|()| self.pick([&p, &q]).field(self.pick(fields.each_ref())));
            let operator = self.pick([Operator::Add, Operator::Subtract, Operator::Xor]);
            body.push(to.set(to.clone().read() + one.read().with(operator, other.read())));
        }
        let first = self.pick([i.read() + 1, i.read() + 1, 0.into()]);
        let inner = Range { first, ..Range::upward(&j, 0, count) };
        let inner = Statement::For(inner, vec![Statement::Let(q, member(j.read()).read(), body)]);
        let outer = vec![Statement::Let(p, member(i.read()).read(), vec![inner])];
        let nest = Statement::For(Range::upward(&i, 0, count), outer);
        self.drive(
            harness,
            Vec::new(),
            vec![Statement::For(Range::upward(&int("step"), 0, &steps), vec![nest])],
        )
    }
}
