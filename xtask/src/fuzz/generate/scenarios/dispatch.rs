//! The dispatch scenario: a loop that calls a method with two, three or four bodies.
//!
//! It invites inlining behind type tests. Some classes inherit the method, some bodies write what
//! the loop reads, and the receiver may change from one iteration to the next, or be null.

use super::harness::Harness;
use super::subject::new;
use super::{Scenario, by_value, int, opaque, read, summing, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Call, Class, Expression, Operator, Range, Statement, Type, Variable};

/// The length of the array of receivers, a power of two.
const RECEIVERS: i64 = 8;

impl Generator {
    pub(super) fn dispatch_scenario(&mut self) -> Scenario {
        let (method, common) = (self.fresh_name("m"), self.variable("f", &Type::INT));
        let base =
            self.add_scenario_class(Class { fields: vec![common.clone()], ..Class::default() });
        let ty = Type::Object(base);
        let (x, other) = (int("x"), Variable::new("other", ty.clone()));
        let mut classes = vec![(base, common.clone())];
        for _ in 0..self.rng.usize(1..=4) {
            let parent = self.pick([base, base, classes[classes.len() - 1].0]);
            let own = self.variable("f", &Type::INT);
            let class =
                Class { parent: Some(parent), fields: vec![own.clone()], ..Class::default() };
            classes.push((self.add_scenario_class(class), own));
        }
        for (position, (class, own)) in classes.iter().enumerate() {
            if position < 2 || self.chance(0.55) {
                let this = Variable::new("this", Type::Object(*class));
                let body = self.method_body(&this, [own, &common], &other, &x);
                let parameters = [&x, &other, &zero()].map(by_value).into();
                self.scenario_class(*class).methods.push(summing(method.clone(), parameters, body));
            }
        }

        let mut harness = Harness::default();
        let array = Type::array(ty.clone());
        let all = harness.parameter(
            "all",
            &array,
            Expression::New(array.clone(), vec![opaque(RECEIVERS)]),
        );
        let member = |index: Expression| all.lvalue().target().element(index);
        let i = int("i");
        let mut fill = vec![member(i.read()).set(new(classes[1].0))];
        // The root may be a class that nothing creates.
        for (position, (class, own)) in (0..).zip(&classes).skip(self.rng.usize(..2)) {
            let fresh = self.variable("v", &Type::Object(*class));
            let set = vec![fresh.field(own).set(i.read() + 2), member(i.read()).set(&fresh)];
            let is_turn = i.read().with(Operator::Remainder, classes.len() as i64).equals(position);
            fill.push(when(is_turn, vec![Statement::Let(fresh, new(*class), set)]));
        }
        let each = |body| Statement::For(Range::upward(&i, 0, opaque(RECEIVERS)), body);
        harness.set_up.push(each(fill));
        let receiver = harness.parameter("receiver", &ty, member(0.into()).read());
        harness.parameter(&other.name, &ty, member(1.into()).read());
        harness.variations.extend((1..5).map(|it| vec![receiver.set(member(it.into()).read())]));
        let trips = harness.integer("trips", 9, &[1]);
        harness.idle = Some(vec![trips.set(opaque(0)), receiver.set(Expression::Null)]);
        harness.faults.push(vec![receiver.set(Expression::Null)]);
        harness.digest.push(each(vec![read(&member(i.read()).field(&common))]));

        self.enter_scenario(&[zero()]);
        let (next, now) = (member(i.read().with(Operator::And, RECEIVERS - 1)), i.read().equals(4));
        let called = if self.chance(0.35) { next.clone() } else { receiver.lvalue() };
        let arguments = vec![i.read(), other.read(), zero().read()];
        let call = Expression::Call(Call { arguments, ..Call::method(called, method) });
        let mut body = vec![sum().set(sum().read() * 3 + call)];
        for _ in 0..self.rng.usize(..=2) {
            let step = match self.rng.u8(..5) {
                0 => vec![when(now.clone(), vec![receiver.set(next.clone().read())])],
                1 => self.interruption(now.clone()),
                _ => vec![read(&self.pick([&other, &receiver]).field(&common))],
            };
            self.mix_in(&mut body, step);
        }
        let body = vec![self.counted(&i, 0.into(), trips.read(), 1, body)];
        self.drive(harness, Vec::new(), body)
    }

    fn method_body(
        &mut self,
        this: &Variable,
        [own, common]: [&Variable; 2],
        other: &Variable,
        x: &Variable,
    ) -> Vec<Statement> {
        self.enter_scenario(&[zero()]);
        let operator = self.pick([Operator::Add, Operator::Multiply, Operator::Xor]);
        let result = this.field(own).read().with(operator, x) + self.rng.i64(1..99);
        let mut body = vec![sum().set(result)];
        match self.rng.u8(..8) {
            0 => body.push(this.field(common).set(&sum())),
            1 => body.push(other.field(common).set(other.field(common).read() + x)),
            2 => body.extend(self.interruption(x.read().equals(5))),
            _ => {}
        }
        body
    }
}
