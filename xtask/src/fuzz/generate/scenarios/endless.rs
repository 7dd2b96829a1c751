//! The endless scenario (Modula-3): a procedure that keeps an array in its frame and never returns.
//!
//! It has no registers to save, so its frame is laid out and set up as no other's is.

use super::{by_value, read, when, zero};
use crate::fuzz::generate::declarations::blank;
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{
    Call, Expression, Function, Indices, Operator, Signature, Statement, Type,
};

impl Generator {
    /// Statements that call such a procedure, given any integer that the optimiser does not know.
    pub(super) fn endless_scenario(&mut self, unknown: Expression) -> Vec<Statement> {
        let count = [2, 2, 4, 8][self.rng.usize(..4)];
        let ty = Type::Fixed(Indices { first: self.rng.i64(0..2), count }, Box::new(Type::INT));
        let (array, index) = (self.variable("v", &ty), self.variable("k", &Type::INT));
        let element = array.lvalue().element(index.read().with(Operator::And, count - 1));
        let values = vec![zero().read().plus(self.rng.i64(1..100)), self.rng.i64(1..100).into()];

        self.enter_scenario(&[zero()]);
        let mut steps = vec![Statement::Increase(index.lvalue(), 1.into()), read(&element)];
        steps.extend(self.chance(0.3).then(|| self.write(&element)));
        // Only a failed check ends the loop.
        let quotient = sum().read().with(Operator::Divide, zero().read());
        let is_last = index.read().with(Operator::GreaterOrEqual, 2 * count);
        steps.push(when(is_last, vec![Self::accumulate(quotient)]));
        self.rng.shuffle(&mut steps);
        steps.insert(0, Statement::Print(sum().read()));

        let name = self.fresh_name("serve");
        let signature = Signature { parameters: vec![by_value(&zero())], result: None };
        let body = vec![read(&element), Statement::Loop(steps)];
        let mut function = Function { body, ..blank(name.clone(), &signature) };
        function.locals.push((array, Expression::Aggregate(ty, values)));
        function.locals.push((index, zero().read().plus(self.rng.i64(0..2))));
        self.functions.push(function);

        // A second call keeps it from being inlined.
        let opaque_zero = Self::opaque_zero(unknown);
        let call = |argument| Statement::Call(Call::function(&name, vec![argument]));
        let never = opaque_zero.clone().with(Operator::NotEqual, 0);
        vec![when(never, vec![call(0.into())]), call(opaque_zero)]
    }
}
