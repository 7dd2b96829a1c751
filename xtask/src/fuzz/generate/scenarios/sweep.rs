//! The sweep scenario: one counted loop over a few arrays.
//!
//! Usually the arrays are distinct and long enough, so the loop could be versioned, keep a window
//! of elements in registers, and step pointers. In other rounds they overlap, are too short or are
//! null, the loop makes no trip, or its counter overflows.

use super::harness::{Arrays, Harness};
use super::subject::new;
use super::{Scenario, int, opaque, read, stored_as, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{
    Class, Expression, Lvalue, Mode, Operator, Path, Range, Statement, Type, Variable,
};

/// The loop usually visits the positions from `FIRST` up to `LIMIT`, in arrays of `LENGTH`.
const FIRST: i64 = 4;
const LIMIT: i64 = 15;
const LENGTH: i64 = 44;

/// What the loop's body can use.
struct Operands {
    /// As the caller holds them.
    pointers: [Variable; 3],
    /// As the loop sees them.
    arrays: [Lvalue; 3],
    /// One field of two objects, which may be the same.
    fields: [Lvalue; 2],
    /// The counter, less its bias.
    position: Expression,
    /// An invariant subscript.
    fixed: Variable,
    /// An invariant distance between two subscripts.
    shift: Variable,
    flag: Variable,
}

impl Generator {
    pub(super) fn sweep_scenario(&mut self) -> Scenario {
        let (mut harness, kind, i) = (Harness::default(), self.arrays(), int("i"));
        let (pointers, arrays) = self.swept_arrays(&kind, &mut harness);
        let first = harness.integer("first", FIRST, &[FIRST + 1, LIMIT - 2, LIMIT - 1]);
        let limit = harness.integer("limit", LIMIT, &[FIRST + 3, LIMIT + 1]);
        let fixed = harness.integer("fixed", 0, &[]);
        let shift = harness.integer("shift", 20, &[]);
        let flag = harness.integer("flag", 0, &[1, 1]);
        // The ranges meet at one end, or only just miss.
        for _ in 0..5 {
            let trips = LIMIT - FIRST;
            harness.variations.push(vec![
                pointers[1].set(&pointers[0]),
                fixed.set(opaque(self.pick([FIRST - 1, FIRST, FIRST + 3, LIMIT - 1, LIMIT]))),
                shift.set(opaque(self.pick([-1, 0, 0, 1, 2, trips - 1, trips]))),
            ]);
        }
        let no_trip = [limit.set(&first), fixed.set(opaque(-1))];
        harness.idle = Some([&no_trip[..], &[pointers[1].set(kind.make(1, 0))]].concat());
        harness.faults.extend([
            [&no_trip[..], &[pointers[0].set(Expression::Null)]].concat(),
            vec![limit.set(opaque(FIRST - 2))],
            vec![first.set(opaque(self.rng.i64(-2..2)))],
            vec![limit.set(opaque(self.largest_int() - self.rng.i64(0..2)))],
            vec![fixed.set(opaque(self.pick([-1, LENGTH])))],
            vec![shift.set(opaque(self.pick([
                -FIRST - 1,
                LENGTH - LIMIT + 1,
                self.largest_int(),
            ])))],
        ]);
        let position = match self.chance(0.2) {
            true => i.read() - &self.bias(&mut harness, &first, &limit),
            false => i.read(),
        };
        let fields = self.two_cells(&mut harness);
        let operands = Operands { pointers, arrays, fields, position, fixed, shift, flag };

        self.enter_scenario(&[zero()]);
        self.scope.recent.extend(operands.fields.clone());
        let body = self.sweep_body(&operands);
        let limit = match self.chance(0.15) {
            true => Expression::Length(operands.arrays[0].clone()) - (LENGTH - LIMIT),
            false => limit.read(),
        };
        let step = self.pick([1, 1, 1, 1, 1, -1, -1, 2, 3, -2]);
        let body = if self.chance(0.2) {
            // It makes one trip even if it starts at or past its limit.
            let late = |by: i64| vec![first.set(opaque(LIMIT + by))];
            harness.variations.extend([0, 0, 1, 1, 3, 3].map(late));
            harness.idle = Some(late(self.rng.i64(0..3)));
            let body = [body, vec![Statement::Increase(i.lvalue(), 1.into())]].concat();
            let repeat = Statement::DoWhile(body, i.read().with(Operator::Less, limit));
            vec![Statement::Let(i, first.read(), vec![repeat])]
        } else {
            vec![self.counted(&i, first.read(), limit, step, body)]
        };
        self.drive(harness, Vec::new(), body)
    }

    /// In Modula-3 they may be parts of arrays, which overlap at any distance.
    fn swept_arrays(
        &mut self,
        kind: &Arrays,
        harness: &mut Harness,
    ) -> ([Variable; 3], [Lvalue; 3]) {
        let are_slices = !self.is_java() && self.rng.bool();
        let pointers = [("a", 1), ("b", 8), ("c", 30)]
            .map(|(name, seed)| harness.local(name, &kind.ty, kind.make(seed, LENGTH)));
        let arrays = pointers.each_ref().map(|pointer| {
            let whole = pointer.lvalue().target();
            harness.digest.push(kind.digest(&pointer.lvalue()));
            harness.faults.push(vec![pointer.set(kind.make(2, LIMIT + self.rng.i64(-3..=2)))]);
            if !are_slices {
                harness.pass((Mode::Value, pointer.clone()), pointer.read());
                return whole;
            }
            let from = harness.local(&format!("{}From", pointer.name), &Type::INT, opaque(0));
            let moved = from.set(opaque(self.rng.i64(1..=3)));
            harness.variations.push(vec![pointers[1].set(&pointers[0]), moved]);
            let slice = Variable::new(&pointer.name, whole.ty.clone());
            let count = Expression::Length(whole.clone()) - &from;
            harness.pass((Mode::Var, slice.clone()), whole.slice(from.read(), count).read());
            slice.lvalue()
        });
        let [a, b, c] = &pointers;
        harness.variations.extend([vec![c.set(a)], vec![c.set(b)]]);
        harness.faults.push(vec![self.pick([a, b]).set(Expression::Null)]);
        (pointers, arrays)
    }

    /// A parameter that moves the counter's range to either end of the integers. If the counter
    /// then wraps around, a subscript soon leaves its array, which ends the loop.
    fn bias(&mut self, harness: &mut Harness, first: &Variable, limit: &Variable) -> Variable {
        let bias = harness.integer("bias", 0, &[]);
        let (top, bottom) = (self.largest_int() - LIMIT, self.wrapped(!self.largest_int()));
        let moved = |by: i64| {
            vec![
                bias.set(opaque(by)),
                first.set(bias.read() + FIRST),
                limit.set(bias.read() + LIMIT),
            ]
        };
        harness.variations.extend([top - 3, top - 3, bottom].map(moved));
        let lowest = self.wrapped(bottom.wrapping_sub(FIRST));
        harness.faults.extend([top, top, top + 2, lowest, lowest].map(moved));
        bias
    }

    fn two_cells(&mut self, harness: &mut Harness) -> [Lvalue; 2] {
        let field = self.variable("f", &Type::INT);
        let class =
            self.add_scenario_class(Class { fields: vec![field.clone()], ..Class::default() });
        let [p, q] = ["p", "q"].map(|it| harness.parameter(it, &Type::Object(class), new(class)));
        harness.set_up.push(p.field(&field).set(opaque(2)));
        harness.variations.extend([vec![q.set(&p)], vec![q.set(&p)]]);
        harness.faults.push(vec![p.set(Expression::Null)]);
        harness.digest.push(read(&q.field(&field)));
        [p.field(&field), q.field(&field)]
    }

    fn sweep_body(&mut self, operands: &Operands) -> Vec<Statement> {
        let Operands { pointers, arrays, fields, position, flag, .. } = operands;
        let mut body = self.motif(operands);
        if self.chance(0.25) {
            // The last two are invariant only if no store reaches them.
            let test = self.pick([
                flag.read(),
                flag.read(),
                fields[0].clone().read(),
                Self::as_int(arrays[0].clone().element(operands.fixed.read())),
            ]);
            let test = test.with(Operator::And, 1).equals(0);
            body = vec![Statement::If(test, body, self.motif(operands))];
        } else if self.chance(0.25) {
            body.extend(self.motif(operands));
        }
        if self.chance(0.35) {
            let now = position.clone().equals(self.rng.i64(FIRST..LIMIT));
            let are_pointers = matches!(arrays[0].path, Path::Target(_));
            let disturbance = match self.rng.u8(..8) {
                0 => vec![when(now, vec![Statement::Break])],
                1 => vec![when(now, self.motif(operands))],
                2 if are_pointers => vec![when(now, vec![pointers[0].set(&pointers[1])])],
                3 => vec![when(now, vec![flag.set(flag.read() + 1)])],
                _ => self.interruption(now),
            };
            self.mix_in(&mut body, disturbance);
        }
        body
    }

    /// A few statements, which use at least one subscript that moves with the counter.
    fn motif(&mut self, operands: &Operands) -> Vec<Statement> {
        let Operands { arrays: [a, b, c], fields: [p, q], position, fixed, shift, .. } = operands;
        let load = |array: &Lvalue, index: Expression| Self::as_int(array.clone().element(index));
        let store = |array: &Lvalue, index: Expression, value: Expression| {
            let element = array.clone().element(index);
            element.set(stored_as(&element.ty, value))
        };
        let at = |distance: i64| position.clone().plus(distance);
        let target = self.pick([b, b, b, a]);
        match self.rng.u8(..12) {
            0..=1 => vec![store(target, at(0), load(a, fixed.read()) + at(0))],
            2 => vec![q.set(q.clone().read() + p.clone().read() + load(a, at(0)))],
            3 => vec![store(target, at(0) + shift, load(a, at(0)) + load(a, fixed.read()))],
            4 => vec![sum().set(sum().read() + load(a, at(0)) * load(b, at(0)))],
            5 => {
                let index = self.pick([at(0) * 2, Expression::from(30) - at(0), at(0) + shift]);
                vec![store(c, at(0), load(a, index) + load(b, at(0)))]
            }
            6 => vec![
                store(target, at(0) * 2, load(a, at(0) * 2 + 1) + 1),
                store(target, at(0) * 2 + 1, load(a, at(0) * 2 + 2) - load(a, at(0) * 2)),
            ],
            7 => {
                let element = b.clone().element(fixed.read());
                vec![store(b, fixed.read(), Self::as_int(element) + load(a, at(0)))]
            }
            _ => {
                let (count, shifted) = (self.rng.usize(2..=4), self.chance(0.15));
                let distances = self.rng.choose_multiple(-3..=3, count);
                let terms = (1..).zip(distances).map(|(weight, it)| load(a, at(it)) * weight);
                let window = terms.reduce(|left, right| left + right).expect("it has two terms");
                let index =
                    if shifted { at(0) + shift } else { at(self.pick([0, 0, 0, 1, -1, 2])) };
                vec![if self.chance(0.2) {
                    Self::accumulate(window)
                } else {
                    store(target, index, window)
                }]
            }
        }
    }

    /// A loop over `first .. limit`, which starts from the top if `step` is negative.
    pub(super) fn counted(
        &mut self,
        counter: &Variable,
        first: Expression,
        limit: Expression,
        step: i64,
        body: Vec<Statement>,
    ) -> Statement {
        let (first, test, limit) = match self.rng.u8(..8) {
            0 if step == 1 => (first, Operator::NotEqual, limit),
            0 if step == -1 => (limit - 1, Operator::NotEqual, first - 1),
            _ if step < 0 => (limit - 1, Operator::GreaterOrEqual, first),
            1..=2 => (first, Operator::LessOrEqual, limit - 1),
            _ => (first, Operator::Less, limit),
        };
        self.loop_over(Range { counter: counter.name.clone(), first, test, limit, step }, body)
    }

    /// Any form of loop over a range. Some forms go on to use the counter's last value.
    pub(super) fn loop_over(&mut self, range: Range, mut body: Vec<Statement>) -> Statement {
        if (self.is_java() || range.test != Operator::NotEqual) && self.chance(0.65) {
            return Statement::For(range, body);
        }
        let counter = int(&range.counter);
        let test = counter.read().with(range.test, range.limit);
        body.push(Statement::Increase(counter.lvalue(), range.step.into()));
        let mut statements = vec![match self.chance(0.3) {
            true => when(test.clone(), vec![Statement::DoWhile(body, test)]),
            false => Statement::While(test, body),
        }];
        statements.extend(self.rng.bool().then(|| read(&counter.lvalue())));
        Statement::Let(counter, range.first, statements)
    }
}
