//! Writes loops, in the shapes that hoisting, peeling, unrolling and check removal look for.

use std::mem;

use super::{Counter, Generator, LoopForm, SPARE, sum};
use crate::fuzz::program::{Expression, Lvalue, Operator, Range, Statement, Type, Variable};

/// No loop is written where its body would run more often than this in one call.
const MOST_TRIPS: u32 = 300;

/// The values that a counter takes, from `lowest` up to at most `highest`.
struct Bounds {
    lowest: i64,
    highest: i64,
    /// One more than the last value. It may be loaded from memory, afresh for each test.
    end: Expression,
}

impl Generator {
    pub(super) fn any_loop(&mut self, size: usize) -> Option<Statement> {
        let counter = Variable::new(self.fresh_name("i"), Type::INT).read_only();
        let bounds =
            if self.chance(0.3) { self.array_bounds(&counter)? } else { self.small_bounds() };
        let outer = self.enter_loop(&bounds)?;
        let statement = match (self.rng.u8(..10), &bounds.end) {
            (0, &Expression::Literal(end)) => self.wrapping_loop(counter, bounds.lowest, end, size),
            (1..=3, _) => self.while_loop(counter, bounds, size),
            _ => self.for_loop(counter, bounds, size),
        };
        (self.scope.trips, self.scope.innermost_loop) = outer;
        Some(statement)
    }

    /// Returns what the scope must get back after the loop, or `None` if the loop is too dear.
    fn enter_loop(&mut self, bounds: &Bounds) -> Option<(u32, Option<LoopForm>)> {
        let trips = self.scope.trips * (bounds.highest - bounds.lowest + 1) as u32;
        (trips <= MOST_TRIPS)
            .then(|| (mem::replace(&mut self.scope.trips, trips), self.scope.innermost_loop))
    }

    /// A loop that reads through a pointer that may be null, but only after something else.
    pub(super) fn guarded_loop(&mut self, size: usize) -> Option<Statement> {
        let pointer = Variable::new(self.fresh_name("v"), self.random_type());
        let read = Some(pointer.lvalue())
            .filter(|lvalue| lvalue.ty.is_pointer())
            .and_then(|lvalue| self.number_within(lvalue))?;
        let value = self.value(&pointer.ty, 0);
        let spoil = vec![Statement::Assign(pointer.lvalue(), Expression::Null)];
        let spoil = Statement::If(
            self.unknown_integer(0).with(Operator::And, 3).with(Operator::NotEqual, 2),
            spoil,
            Vec::new(),
        );
        // A branch keeps what follows it from becoming part of the loop's own test.
        let branch =
            Statement::If(self.condition(0), vec![Statement::Print(sum().read())], Vec::new());
        let counter = Variable::new(self.fresh_name("i"), Type::INT).read_only();
        let bounds = self.small_bounds();
        let outer = self.enter_loop(&bounds)?;
        let mut guarded = self.for_loop(counter, bounds, size);
        (self.scope.trips, self.scope.innermost_loop) = outer;
        if let Statement::For(_, body) = &mut guarded {
            body.push(branch);
            if !self.takes_risk() {
                let is_null = pointer.read().with(Operator::Equal, Expression::Null);
                body.push(Statement::If(is_null, vec![Statement::Break], Vec::new()));
            }
            body.push(Self::accumulate(Self::as_int(read)));
        }
        Some(Statement::Let(pointer, value, vec![spoil, guarded]))
    }

    fn number_within(&mut self, lvalue: Lvalue) -> Option<Lvalue> {
        match lvalue.ty {
            _ if lvalue.traits.nullable => None,
            Type::Number(_) => Some(lvalue),
            _ => self.step(lvalue).and_then(|inner| self.number_within(inner)),
        }
    }

    fn small_bounds(&mut self) -> Bounds {
        let lowest = [0, 0, 0, 1, 2, -1][self.rng.usize(..6)];
        let most = [2, 3, 3, 7][self.rng.usize(..4)].min(self.style.span - 1);
        let end = match self.rng.u8(..4) {
            0 => self.unknown_integer(0).with(Operator::And, most).plus(lowest),
            1 => {
                self.integer_variable().with(Operator::Or, 2).with(Operator::And, most).plus(lowest)
            }
            _ => (lowest + most).into(),
        };
        Bounds { lowest, highest: lowest + most - 1, end }
    }

    /// Sweeps an array, and draws attention to the elements around the counter.
    fn array_bounds(&mut self, counter: &Variable) -> Option<Bounds> {
        let array = self.array()?;
        let (behind, ahead) = (self.rng.i64(0..=2), self.rng.i64(0..=1));
        for offset in -behind..=ahead {
            self.draw_attention_to(array.clone().element(counter.read().plus(offset)));
        }
        let overrun = i64::from(self.takes_risk());
        let end = Expression::Length(array).plus(overrun - ahead);
        Some(Bounds { lowest: behind, highest: self.style.span + SPARE + 1, end })
    }

    fn loop_body(
        &mut self,
        form: LoopForm,
        counter: &Variable,
        range: Counter,
        size: usize,
    ) -> Vec<Statement> {
        self.scope.variables.push(counter.clone());
        self.scope.counters.push(range);
        self.scope.innermost_loop = Some(form);
        self.statements(size)
    }

    fn for_loop(&mut self, counter: Variable, bounds: Bounds, size: usize) -> Statement {
        let Bounds { lowest, highest, end } = bounds;
        let step = [1, 1, 1, 1, 1, 2, 3, -1, -1, -2][self.rng.usize(..10)];
        let (first, test, limit) = match step {
            ..0 => (end.plus(-1), Operator::GreaterOrEqual, lowest.into()),
            _ if self.chance(0.2) => (lowest.into(), Operator::LessOrEqual, end.plus(-1)),
            _ => (lowest.into(), Operator::Less, end),
        };
        let body = self.loop_body(
            LoopForm::For,
            &counter,
            Counter { value: counter.read(), lowest, highest },
            size,
        );
        Statement::For(Range { counter: counter.name, first, test, limit, step }, body)
    }

    fn while_loop(&mut self, counter: Variable, bounds: Bounds, size: usize) -> Statement {
        let Bounds { lowest, highest, end } = bounds;
        let test = counter.read().with(Operator::Less, end);
        let mut body = self.loop_body(
            LoopForm::While,
            &counter,
            Counter { value: counter.read(), lowest, highest },
            size,
        );
        body.push(Statement::Increase(counter.lvalue(), 1.into()));
        let repeat = if self.chance(0.3) {
            Statement::DoWhile(body, test)
        } else {
            Statement::While(test, body)
        };
        Statement::Let(counter, lowest.into(), vec![repeat])
    }

    /// The counter starts just below the largest integer, and overflows on its way.
    fn wrapping_loop(
        &mut self,
        counter: Variable,
        lowest: i64,
        end: i64,
        size: usize,
    ) -> Statement {
        let first = self.largest_int() - self.rng.i64(0..=2);
        let test =
            counter.read().with(Operator::NotEqual, self.wrapped(first.wrapping_add(end - lowest)));
        let value = counter.read().with(Operator::Subtract, first);
        let mut body = self.loop_body(
            LoopForm::While,
            &counter,
            Counter { value, lowest: 0, highest: end - lowest - 1 },
            size,
        );
        body.push(Statement::Increase(counter.lvalue(), 1.into()));
        Statement::Let(counter, first.into(), vec![Statement::While(test, body)])
    }
}
