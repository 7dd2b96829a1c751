//! The escape scenario: a loop that carries two new objects, which leave it only on a rare path.
//!
//! Their fields could live in registers. But the two may be one object, one may point to the other
//! or hold the only pointer to an array, and an object that has escaped may be changed, compared,
//! or escape again.

use super::harness::Harness;
use super::subject::new;
use super::{Scenario, call, int, read, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Class, Expression, Operator, Statement, Type, Variable};

/// What the loop's body can use.
struct Pairs {
    numbers: [Variable; 2],
    link: Variable,
    array: Variable,
    /// Makes a pair from two numbers.
    maker: String,
    subclass: usize,
    carried: [Variable; 2],
    /// Globals that are never null.
    kept: [Variable; 2],
    /// An object of the caller's.
    old: Variable,
    counter: Variable,
    /// The iteration that takes the rare paths.
    rare: Variable,
}

impl Generator {
    pub(super) fn escape_scenario(&mut self) -> Scenario {
        let class = self.add_scenario_class(Class::default());
        let subclass = self.add_scenario_class(Class { parent: Some(class), ..Class::default() });
        let ty = Type::Object(class);
        let numbers = [(); 2].map(|()| self.variable("f", &Type::INT));
        let (link, array) = (self.variable("f", &ty), self.variable("f", &Type::array(Type::INT)));
        self.scenario_class(class).fields = [&numbers[..], &[link.clone(), array.clone()]].concat();
        let (fresh, values) = (Variable::new("fresh", ty.clone()), [int("x"), int("y")]);
        let fill =
            numbers.iter().zip(&values).map(|(field, it)| fresh.field(field).set(it)).collect();
        let maker = self.factory(&values, (fresh, new(class)), fill);
        let kept = [(); 2].map(|()| self.variable("kept", &ty));
        self.private_globals.extend(kept.clone());

        let mut harness = Harness::default();
        let old = harness.parameter("old", &ty, call(&maker, [4.into(), zero().read()]));
        harness.set_up.extend(kept.iter().map(|it| it.set(new(class))));
        let trips = harness.integer("trips", 7, &[0, 1]);
        let rare = harness.integer("rare", 3, &[-1, 0, 1, 6]);
        harness.faults.push(vec![rare.set(zero().read() + 20)]);
        for object in kept.iter().chain([&old]) {
            harness.digest.extend(numbers.iter().map(|it| read(&object.field(it))));
            let linked = object.field(&link);
            let follow = vec![read(&linked.clone().field(&numbers[0]))];
            harness.digest.push(when(linked.read().differs(Expression::Null), follow));
        }
        harness.digest.push(noting(kept[0].read().equals(&kept[1])));

        let carried = ["p", "q"].map(|name| Variable::new(name, ty.clone()));
        let locals = (1..)
            .zip(&carried)
            .map(|(it, local)| (local.clone(), call(&maker, [it.into(), trips.read()])));
        let locals = locals.collect();
        let counter = int("i");
        let pairs =
            Pairs { numbers, link, array, maker, subclass, carried, kept, old, counter, rare };
        self.enter_scenario(&[zero()]);
        let mut body = vec![self.renewal(&pairs)];
        for _ in 0..self.rng.usize(1..=4) {
            let step = self.local_step(&pairs);
            self.mix_in(&mut body, step);
        }
        for _ in 0..self.pick([0, 1, 1, 1, 2]) {
            let step = self.rare_step(&pairs);
            self.mix_in(&mut body, step);
        }
        let mut body = vec![self.counted(&pairs.counter, 0.into(), trips.read(), 1, body)];
        for object in &pairs.carried {
            body.extend(pairs.numbers.iter().map(|it| read(&object.field(it))));
        }
        body.extend(self.chance(0.15).then(|| pairs.kept[1].set(&pairs.carried[0])));
        self.drive(harness, locals, body)
    }

    /// Replaces the first object, always or on some paths.
    fn renewal(&mut self, pairs: &Pairs) -> Statement {
        let Pairs { numbers: [x, y], carried: [p, q], counter: i, maker, .. } = pairs;
        let source = self.pick([p, p, q]);
        let values = [source.field(y).read() + i, p.field(x).read().with(Operator::Xor, i)];
        let renew = p.set(call(maker, values));
        let is_odd = i.read().with(Operator::And, 1).equals(1);
        match self.rng.u8(..8) {
            0 => when(is_odd, vec![renew]),
            1..=2 => Statement::If(
                is_odd,
                vec![renew],
                vec![p.set(call(maker, [sum().read(), i.read()]))],
            ),
            3 => Statement::If(is_odd, vec![renew], vec![p.set(new(pairs.subclass))]),
            _ => renew,
        }
    }

    /// A step by which nothing escapes.
    fn local_step(&mut self, pairs: &Pairs) -> Vec<Statement> {
        let Pairs { carried: [p, q], counter: i, link, array, .. } = pairs;
        let (one, other) = self.pick([(p, q), (p, q), (q, p)]);
        let number = self.pick(pairs.numbers.each_ref());
        let (field, kept) = (one.field(number), self.pick(pairs.kept.each_ref()));
        let is_odd = i.read().with(Operator::And, 1).equals(1);
        vec![match self.rng.u8(..16) {
            0..=2 => read(&field),
            3..=5 => field.set(field.clone().read() + i + 1),
            6 => q.set(p),
            7 => when(is_odd, vec![q.set(p)]),
            8 => {
                let spare = self.variable("v", &p.ty);
                Statement::Let(spare.clone(), p.read(), vec![p.set(q), q.set(&spare)])
            }
            9 => noting(one.read().equals(self.pick([other, kept]))),
            10 => noting(one.lvalue().has_type(&Type::Object(pairs.subclass))),
            11 => return vec![kept.field(number).set(&sum()), read(&field)],
            12 => return vec![field.set(&sum()), read(&kept.field(number))],
            13 => {
                let linked = one.field(link);
                return vec![linked.set(self.pick([other, one])), read(&linked.field(number))];
            }
            14 => {
                let held = one.field(array);
                let element = held.clone().target().element(1.into());
                let fresh = Expression::New(array.ty.clone(), vec![zero().read() + 2]);
                return vec![held.set(fresh), element.set(i), self.garbage(), read(&element)];
            }
            _ => return self.interruption(i.read().equals(&pairs.rare)),
        }]
    }

    fn rare_step(&mut self, pairs: &Pairs) -> Vec<Statement> {
        let Pairs { carried: [p, q], kept, old, counter: i, rare, link, .. } = pairs;
        let object = self.pick([p, p, p, q]);
        let steps = match self.rng.u8(..10) {
            0..=3 => vec![self.pick(kept.each_ref()).set(object)],
            4 => vec![kept[0].set(object), self.garbage(), kept[1].set(self.pick([p, q]))],
            5 => vec![old.field(link).set(object)],
            6 => vec![object.field(link).set(q), kept[0].set(object)],
            7 => vec![object.set(self.pick([old, &kept[0]]))],
            8 => vec![kept[0].set(object), Statement::Break],
            _ => {
                let quotient = sum().read().with(Operator::Divide, rare.read() + i - 22);
                vec![kept[0].set(object), Self::accumulate(quotient)]
            }
        };
        let is_rare = self.pick([
            i.read().equals(rare),
            i.read().equals(rare),
            i.read().with(Operator::Remainder, 3).equals(rare.read().with(Operator::And, 1)),
            i.read().with(Operator::Remainder, 100).equals(2),
        ]);
        vec![when(is_rare, steps)]
    }
}

/// Makes the sum depend on a condition.
pub(super) fn noting(condition: Expression) -> Statement {
    when(condition, vec![Generator::accumulate(7.into())])
}
