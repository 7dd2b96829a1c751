//! The box scenario: numbers that are boxed, kept where any pointer fits, cast back and unboxed.
//!
//! Most of the boxes and casts could go. But boxes may be compared, and Java shares those of small
//! numbers only. In some rounds a cast meets a box of another type, or null, or a list changes
//! under its iterator.

use super::escape::noting;
use super::harness::Harness;
use super::{Scenario, call, int, opaque, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{
    Call, Expression, Lvalue, Number, Operator, Range, Statement, Type, Variable,
};

/// The length of the array of boxes.
const BOXES: i64 = 6;

/// A type of box, and the function that makes one.
struct Boxing {
    ty: Type,
    number: Number,
    maker: String,
}

impl Boxing {
    fn of(&self, value: Expression) -> Expression {
        call(&self.maker, [super::stored_as(&Type::Number(self.number), value)])
    }

    /// The integer in the box that a pointer of any type holds.
    fn content(&self, pointer: Lvalue) -> Expression {
        let boxed = if pointer.ty == self.ty { pointer } else { pointer.cast(&self.ty) };
        match self.ty {
            Type::Ref(_) => Generator::as_int(boxed.target()),
            _ => Expression::Call(Call::method(boxed, "intValue")),
        }
    }
}

impl Generator {
    pub(super) fn box_scenario(&mut self) -> Scenario {
        let usual = self.boxing(Number::Int);
        let other = self.pick([Number::Short, Number::Real]);
        let other = self.boxing(other);
        let (mut harness, i) = (Harness::default(), int("i"));
        // Java shares the boxes of -128 to 127.
        let start = harness.integer("start", 125, &[-131, 0, 1000]);
        let trips = harness.integer("trips", BOXES, &[0, 1]);
        let array = Type::array(Type::Any);
        let all =
            harness.parameter("all", &array, Expression::New(array.clone(), vec![opaque(BOXES)]));
        let member = |index: Expression| all.lvalue().target().element(index);
        let fill = member(i.read()).set(usual.of(i.read() + 125));
        harness.set_up.push(Statement::For(Range::upward(&i, 0, opaque(BOXES)), vec![fill]));
        // Without this, points-to sets show that each cast succeeds.
        if self.rng.bool() {
            let strangers = [other.of(opaque(9)), Expression::Null];
            harness.faults.extend(strangers.map(|it| vec![member(3.into()).set(it)]));
        }

        let (a, b) = (Variable::new("a", usual.ty.clone()), Variable::new("b", usual.ty.clone()));
        let any = Variable::new("any", Type::Any);
        let kept = self.variable("kept", &Type::Any);
        self.private_globals.push(kept.clone());
        self.enter_scenario(&[zero()]);
        let mut body = Vec::new();
        for _ in 0..self.rng.usize(2..=5) {
            let (one, two) = self.pick([(&a, &b), (&b, &a)]);
            let (value, now) = (start.read() + &i, i.read().equals(self.rng.i64(0..BOXES)));
            let guarded = |kind: &Boxing| {
                when(
                    any.lvalue().has_type(&kind.ty),
                    vec![Self::accumulate(kind.content(any.lvalue()))],
                )
            };
            body.extend(match self.rng.u8(..14) {
                0..=2 => vec![one.set(usual.of(usual.content(one.lvalue()) + 1))],
                3..=5 => vec![Self::accumulate(usual.content(member(i.read())))],
                6 => vec![
                    one.set(usual.of(value.clone())),
                    two.set(usual.of(value)),
                    noting(a.read().equals(&b)),
                ],
                7 => vec![
                    one.set(usual.of(usual.content(two.lvalue()))),
                    noting(a.read().equals(&b)),
                ],
                8 => vec![when(now, vec![one.set(two)]), noting(a.read().equals(&b))],
                9 => vec![when(now, vec![kept.set(one)]), noting(kept.read().equals(one))],
                10 => vec![any.set(usual.of(value)), Self::accumulate(usual.content(any.lvalue()))],
                11 => {
                    let choice = [&other, &usual].map(|kind| vec![any.set(kind.of(value.clone()))]);
                    let [then, otherwise] = choice;
                    vec![Statement::If(now, then, otherwise), guarded(&usual), guarded(&other)]
                }
                12 => vec![noting(member(i.read()).read().equals(usual.of(value)))],
                _ => self.interruption(now),
            });
        }
        let mut body = vec![self.counted(&i, 0.into(), trips.read(), 1, body)];
        body.extend([&a, &b].map(|it| Self::accumulate(usual.content(it.lvalue()))));
        if self.is_java() && self.chance(0.4) {
            body.push(self.iteration(&usual, &all, &mut harness));
        }
        let locals = [a, b, any].map(|local| (local, usual.of(start.read())));
        self.drive(harness, locals.into(), body)
    }

    fn boxing(&mut self, number: Number) -> Boxing {
        if self.is_java() {
            let class = match number {
                Number::Short => "Short",
                Number::Real => "Double",
                _ => "Integer",
            };
            return Boxing {
                ty: Type::Java(class.into()),
                number,
                maker: format!("{class}.valueOf"),
            };
        }
        let ty = Type::Ref(Box::new(Type::Number(number)));
        let (fresh, value) =
            (Variable::new("fresh", ty.clone()), Variable::new("value", Type::Number(number)));
        let fill = vec![fresh.lvalue().target().set(&value)];
        let maker = self.factory(&[value], (fresh, Expression::New(ty.clone(), Vec::new())), fill);
        Boxing { ty, number, maker }
    }

    /// A loop over a list of the boxes in `all`, which it may change on the way (Java).
    fn iteration(&mut self, boxing: &Boxing, all: &Variable, harness: &mut Harness) -> Statement {
        let send = |receiver: &Variable, name: &str, arguments: Vec<Expression>| Call {
            arguments,
            ..Call::method(receiver.lvalue(), name)
        };
        let class =
            self.pick(["java.util.ArrayList", "java.util.ArrayList", "java.util.LinkedList"]);
        let fresh = Expression::New(Type::Java(class.into()), Vec::new());
        let list = harness.parameter("list", &Type::Java("java.util.List".into()), fresh);
        let i = int("i");
        let add = send(&list, "add", vec![all.lvalue().target().element(i.read()).read()]);
        harness
            .set_up
            .push(Statement::For(Range::upward(&i, 0, opaque(BOXES)), vec![Statement::Call(add)]));
        let changed = harness.integer("changed", 0, &[]);
        harness.faults.push(vec![changed.set(opaque(126))]);

        let iterator = Variable::new("iterator", Type::Java("java.util.Iterator".into()));
        let item = Variable::new("item", Type::Any);
        let content = boxing.content(item.lvalue());
        let mut body = vec![Self::accumulate(content.clone())];
        let change = match self.rng.u8(..5) {
            0 => Some((changed.read(), send(&list, "add", vec![item.read()]))),
            1 => Some((126.into(), send(&iterator, "remove", Vec::new()))),
            2 => Some((
                126.into(),
                send(&list, "set", vec![3.into(), boxing.of(sum().read().with(Operator::And, 63))]),
            )),
            _ => None,
        };
        body.extend(change.map(|(at, call)| when(content.equals(at), vec![Statement::Call(call)])));
        let [start, test, next] =
            [(&list, "iterator"), (&iterator, "hasNext"), (&iterator, "next")]
                .map(|(receiver, name)| Expression::Call(send(receiver, name, Vec::new())));
        Statement::Let(
            iterator,
            start,
            vec![Statement::While(test, vec![Statement::Let(item, next, body)])],
        )
    }
}
