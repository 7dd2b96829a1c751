//! The guarded scenario: one function takes random steps on a [`Subject`], and another calls it,
//! first so that the guard fails and then, in most programs, so that it holds.

use super::steps::Script;
use super::subject::{Subject, round};
use super::{Scenario, by_value, read, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Call, Expression, Operator, Statement, Type, Variable};

impl Generator {
    pub(super) fn guarded_scenario(&mut self) -> Scenario {
        let subject = self.subject();
        let ends_in_fault = self.chance(0.15);
        let call = self.callee(&subject, ends_in_fault);
        Scenario { function: self.caller(subject, call), ends_in_fault }
    }

    /// Writes the function that uses the subject, and returns a call of it.
    fn callee(&mut self, subject: &Subject, ends_in_fault: bool) -> Call {
        let name = self.fresh_name("use");
        let (mut parameters, mut arguments): (Vec<_>, Vec<_>) =
            subject.parameters.iter().cloned().unzip();
        parameters.push(by_value(&zero()));
        arguments.push(zero().read());

        // Recursion keeps it from being inlined, so that its loads may move to its callers.
        let is_recursive = self.chance(0.35);
        self.enter_scenario(&[zero()]);
        self.scope.recent.extend(subject.unguarded.iter().chain([&subject.alias]).cloned());
        let script = Script::draw(subject, is_recursive, &mut self.rng);
        let mut body =
            Vec::from_iter(subject.neighbour.iter().filter(|_| self.chance(0.7)).map(read));
        body.extend(self.perform(&script));
        if ends_in_fault {
            body.extend(self.overwrite_after_fault(&script));
        }
        if is_recursive {
            let depth = Variable::new("depth", Type::INT);
            let passed = parameters.iter().map(|(_, parameter)| parameter.read());
            let deeper = Call::function(&name, passed.chain([depth.read().plus(-1)]).collect());
            let recursion = vec![Self::accumulate(Expression::Call(deeper))];
            body.push(when(depth.read().with(Operator::GreaterOrEqual, 1), recursion));
            parameters.push(by_value(&depth));
            arguments.push(self.rng.i64(1..=2).into());
        }
        self.define(&name, parameters, subject.locals.clone(), body);
        Call::function(name, arguments)
    }

    fn caller(&mut self, subject: Subject, call: Call) -> String {
        let (name, mut caller) = (self.fresh_name("scenario"), subject.caller);
        self.enter_scenario(&[zero()]);
        let visit = |generator: &mut Self| {
            let call = Self::accumulate(Expression::Call(call.clone()));
            let name = &caller.names[generator.rng.usize(..caller.names.len())];
            let mut visit = vec![match generator.chance(0.6) {
                true => generator.repeat(3, |it| vec![it.write(name), call]),
                false => call,
            }];
            visit.extend(caller.names.iter().filter(|_| generator.rng.bool()).map(read));
            visit.push(Statement::Print(sum().read()));
            visit.push(Statement::Increase(round().lvalue(), 1.into()));
            visit
        };
        let rounds = if self.chance(0.3) { 1 } else { 2 };
        let visits = match self.rng.bool() {
            true => vec![Statement::While(
                round().read().with(Operator::Less, zero().read().plus(rounds)),
                visit(self),
            )],
            false => (0..rounds).flat_map(|_| visit(self)).collect(),
        };
        let digest = caller.decoys.iter().map(read).collect();
        caller.locals.push((round(), zero().read()));
        self.define(
            &name,
            vec![by_value(&zero())],
            caller.locals,
            [caller.set_up, visits, digest].concat(),
        );
        name
    }
}
