//! A caller that runs one function several times: with the usual arguments, for which an
//! optimisation is right, and with unusual ones, for which it may be wrong.

use super::{Scenario, by_value, call, int, opaque, stored_as, summing, when, zero};
use crate::fuzz::generate::declarations::{blank, whole_range};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{
    Expression, Function, Lvalue, Mode, Operator, Range, Signature, Statement, Type, Variable,
};

/// Each argument is a local of the caller, with the name of its parameter. So one [`Variable`]
/// stands for both.
#[derive(Default)]
pub(super) struct Harness {
    parameters: Vec<(Mode, Variable)>,
    arguments: Vec<Expression>,
    locals: Vec<(Variable, Expression)>,
    /// Runs before each call.
    pub set_up: Vec<Statement>,
    /// Each may follow the set-up in one round.
    pub variations: Vec<Vec<Statement>>,
    /// Likewise, but the call is then likely to fault.
    pub faults: Vec<Vec<Statement>>,
    /// Whether the last round is usually one of those, even if that ends the program.
    pub insists_on_fault: bool,
    /// Arguments that would fault, with a loop that makes no trip.
    pub idle: Option<Vec<Statement>>,
    /// Runs after each call, even one that failed, and reads what it wrote.
    pub digest: Vec<Statement>,
}

impl Harness {
    /// A local of the caller, which has this value again at the start of each round.
    pub fn local(&mut self, name: &str, ty: &Type, usual: Expression) -> Variable {
        let variable = Variable::new(name, ty.clone());
        let initial = if ty.is_pointer() { Expression::Null } else { 0.into() };
        self.locals.push((variable.clone(), initial));
        self.set_up.push(variable.set(usual));
        variable
    }

    pub fn pass(&mut self, parameter: (Mode, Variable), argument: Expression) {
        self.parameters.push(parameter);
        self.arguments.push(argument);
    }

    pub fn parameter(&mut self, name: &str, ty: &Type, usual: Expression) -> Variable {
        let variable = self.local(name, ty, usual);
        self.pass(by_value(&variable), variable.read());
        variable
    }

    /// An integer parameter, of which the optimiser knows no value.
    pub fn integer(&mut self, name: &str, usual: i64, unusual: &[i64]) -> Variable {
        let variable = self.parameter(name, &Type::INT, opaque(usual));
        self.variations.extend(unusual.iter().map(|&value| vec![variable.set(opaque(value))]));
        variable
    }
}

/// The functions that make and read arrays of one type.
pub(super) struct Arrays {
    pub ty: Type,
    maker: String,
    reader: String,
}

impl Arrays {
    /// A new array. Each seed gives other numbers.
    pub fn make(&self, seed: impl Into<Expression>, length: i64) -> Expression {
        call(&self.maker, [seed.into(), opaque(length)])
    }

    /// Adds every element to the sum, if the pointer is not null.
    pub fn digest(&self, array: &Lvalue) -> Statement {
        Generator::accumulate(call(&self.reader, [array.clone().read()]))
    }
}

impl Generator {
    /// Defines a function with this body, and the harness's caller of it.
    pub(super) fn drive(
        &mut self,
        mut harness: Harness,
        locals: Vec<(Variable, Expression)>,
        body: Vec<Statement>,
    ) -> Scenario {
        let callee = self.fresh_name("use");
        harness.pass(by_value(&zero()), zero().read());
        let Harness { parameters, arguments, set_up, digest, .. } = &mut harness;
        self.define(&callee, parameters.clone(), locals, body);
        let visit = Self::accumulate(call(&callee, arguments.clone()));
        let (mut each_round, digest) = (set_up.clone(), digest.clone());

        let (rounds, ends_in_fault) = self.rounds(&harness);
        let (round, limit) = (int("round"), opaque(rounds.len() as i64 + 1));
        each_round.extend(
            (1..).zip(rounds).map(|(number, changes)| when(round.read().equals(number), changes)),
        );
        each_round.extend(self.survive(vec![visit.clone()]));
        // A second call keeps it from being inlined.
        each_round.extend(self.rng.bool().then(|| when(zero().read().differs(0), vec![visit])));
        each_round.extend(digest);
        each_round.push(Statement::Print(sum().read()));

        let function = self.fresh_name("scenario");
        let body = vec![Statement::For(Range::upward(&round, 0, limit), each_round)];
        self.define(&function, vec![by_value(&zero())], harness.locals, body);
        Scenario { function, ends_in_fault }
    }

    /// What is unusual in each round after the first, and whether the last may end the program.
    fn rounds(&mut self, harness: &Harness) -> (Vec<Vec<Statement>>, bool) {
        let mut rounds = Vec::new();
        for _ in 0..self.rng.usize(3..=6) {
            let count = self.rng.usize(1..=2);
            rounds.push(self.rng.choose_multiple(harness.variations.clone(), count).concat());
        }
        rounds.extend(harness.idle.clone());
        let is_caught = self.is_java() && self.style.handlers;
        let share = if harness.insists_on_fault { 0.8 } else { 0.08 };
        let count = if is_caught { 3 } else { self.chance(share).into() };
        let faults = self.rng.choose_multiple(harness.faults.clone(), count);
        let ends_in_fault = !is_caught && !faults.is_empty();
        rounds.extend(faults);
        (rounds, ends_in_fault)
    }

    /// Adds the functions for arrays of integers, or now and then of other numbers.
    pub(super) fn arrays(&mut self) -> Arrays {
        let element =
            if self.chance(0.25) { Type::Number(self.style.other_number) } else { Type::INT };
        self.arrays_of(element)
    }

    pub(super) fn arrays_of(&mut self, element: Type) -> Arrays {
        let ty = Type::array(element.clone());
        let (array, i) = (Variable::new("array", ty.clone()), int("i"));
        let (seed, length) = (int("seed"), int("length"));
        let every = whole_range(&i.name, &array.lvalue().target());
        let each = array.lvalue().target().element(i.read());

        let value = ((seed.read() + &i) * (i.read() + 5)).with(Operator::Remainder, 61);
        let fill = Statement::For(every.clone(), vec![each.set(stored_as(&element, value))]);
        let fresh = Expression::New(ty.clone(), vec![length.read()]);
        let maker = self.factory(&[seed, length], (array.clone(), fresh), vec![fill]);

        let reader = self.fresh_name("digest");
        let read_all = Statement::For(every, vec![super::read(&each)]);
        let body = vec![when(array.read().differs(Expression::Null), vec![read_all])];
        self.functions.push(summing(reader.clone(), vec![by_value(&array)], body));
        Arrays { ty, maker, reader }
    }

    /// Adds a function that allocates something, fills it in and returns it. Returns its name.
    pub(super) fn factory(
        &mut self,
        parameters: &[Variable],
        fresh: (Variable, Expression),
        mut body: Vec<Statement>,
    ) -> String {
        let name = self.fresh_name("make");
        let parameters = parameters.iter().map(by_value).collect();
        let signature = Signature { parameters, result: Some(fresh.0.ty.clone()) };
        body.push(Statement::Return(Some(fresh.0.read())));
        let locals = vec![fresh];
        self.functions.push(Function { locals, body, ..blank(name.clone(), &signature) });
        name
    }

    /// Something in the middle of a loop or a recursion that an optimisation must keep in its
    /// place: a collection, output, an exit, an exception, or anything at all.
    pub(super) fn interruption(&mut self, now: Expression) -> Vec<Statement> {
        vec![match self.rng.u8(..8) {
            0..=1 => self.garbage(),
            2 => when(now, vec![self.garbage()]),
            3 => Statement::Print(sum().read()),
            4 if self.style.handlers => {
                when(now, vec![Statement::Raise(self.value(&Type::Object(0), 0))])
            }
            4..=5 => when(now, vec![Statement::Return(Some(sum().read()))]),
            6 => Self::accumulate(sum().read().with(Operator::Divide, zero().read() + 3)),
            _ => return self.scoped(|generator| generator.statements(1)),
        }]
    }

    /// Puts these statements somewhere among the others.
    pub(super) fn mix_in(&mut self, body: &mut Vec<Statement>, statements: Vec<Statement>) {
        let at = self.rng.usize(..=body.len());
        body.splice(at..at, statements);
    }
}
