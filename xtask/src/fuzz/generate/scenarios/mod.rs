//! Scenarios: functions that bring together what a hard case for the optimiser needs.
//!
//! Each has classes and objects of its own, so that what the rest of the program does cannot blur
//! the analyses' view of them. What it needs is fixed. Its types, its steps and their order are
//! random, and ordinary statements are mixed in.

mod boxes;
mod counting;
mod dispatch;
mod downcast;
mod endless;
mod escape;
mod far_index;
mod generics;
mod grids;
mod guarded;
mod harness;
mod initialisers;
mod narrowing;
mod nest;
mod particles;
mod recursion;
mod short_array;
mod steps;
mod subject;
mod subtypes;
mod sweep;
mod unused_call;

use fastrand::Rng;

use super::declarations::blank;
use super::{Counter, Generator, LoopForm, sum};
use crate::fuzz::program::{
    Call, Class, Expression, Function, Lvalue, Mode, Number, Operator, Range, Signature, Statement,
    Type, Variable,
};

pub(super) use generics::KIT;

/// The scenarios that `--scenario` can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ScenarioKind {
    Guarded,
    FarIndex,
    Subtypes,
    Nest,
    Initialisers,
    Sweep,
    Stencil,
    Product,
    Particles,
    Counting,
    Narrowing,
    Recursion,
    UnusedCall,
    Dispatch,
    Escape,
    Boxes,
    Generics,
}

impl ScenarioKind {
    /// Those that are aimed at the passes of -O2, and the share of programs that have each.
    const FOR_PASSES: [(Self, f32); 11] = [
        (Self::Sweep, 0.55),
        (Self::Stencil, 0.15),
        (Self::Product, 0.15),
        (Self::Particles, 0.15),
        (Self::Narrowing, 0.15),
        (Self::UnusedCall, 0.25),
        (Self::Counting, 0.2),
        (Self::Recursion, 0.45),
        (Self::Dispatch, 0.15),
        (Self::Escape, 0.25),
        (Self::Boxes, 0.2),
    ];

    pub fn is_for_java_only(self) -> bool {
        matches!(self, Self::Initialisers | Self::Generics)
    }
}

pub(super) struct Scenario {
    /// Its parameter is [`zero`].
    function: String,
    /// Then nothing should come after it.
    pub ends_in_fault: bool,
}

impl Scenario {
    /// Runs it, given any integer that the optimiser does not know.
    pub fn statements(&self, unknown: Expression) -> Vec<Statement> {
        let call = Call::function(&self.function, vec![Generator::opaque_zero(unknown)]);
        vec![Statement::Print(Expression::Call(call))]
    }
}

/// Where a loop tests whether to go on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    For,
    While,
    DoWhile,
    ExitInMiddle,
}

impl Form {
    fn draw(rng: &mut Rng) -> Self {
        [Self::For, Self::While, Self::DoWhile, Self::ExitInMiddle][rng.usize(..4)]
    }
}

/// A parameter that is always 0, which keeps the optimiser from working a scenario out.
fn zero() -> Variable {
    Variable::new("zero", Type::INT).read_only()
}

/// A number that the optimiser does not know.
fn opaque(value: i64) -> Expression {
    zero().read().plus(value)
}

fn int(name: &str) -> Variable {
    Variable::new(name, Type::INT)
}

fn call(function: &str, arguments: impl Into<Vec<Expression>>) -> Expression {
    Expression::Call(Call::function(function, arguments.into()))
}

fn by_value(variable: &Variable) -> (Mode, Variable) {
    (Mode::Value, variable.clone())
}

fn when(test: Expression, then: Vec<Statement>) -> Statement {
    Statement::If(test, then, Vec::new())
}

fn read(lvalue: &Lvalue) -> Statement {
    Generator::accumulate(Generator::as_int(lvalue.clone()))
}

/// A function that runs `body` and returns its sum.
fn summing(name: String, parameters: Vec<(Mode, Variable)>, mut body: Vec<Statement>) -> Function {
    body.push(Statement::Return(Some(sum().read())));
    Function { body, ..blank(name, &Signature { parameters, result: Some(Type::INT) }) }
}

impl Generator {
    pub(super) fn scenarios(&mut self, only: Option<ScenarioKind>) -> Vec<Scenario> {
        let kinds = only.map_or_else(|| self.scenario_kinds(), |kind| vec![kind; 2]);
        kinds.into_iter().map(|kind| self.scenario(kind)).collect()
    }

    fn scenario_kinds(&mut self) -> Vec<ScenarioKind> {
        let count = self.pick([0, 1, 1, 2, 2, 2]);
        let mut kinds = Vec::from_iter((0..count).map(|_| match self.rng.u8(..12) {
            0..=1 if self.is_java() => ScenarioKind::Initialisers,
            0..=2 => ScenarioKind::FarIndex,
            _ => ScenarioKind::Guarded,
        }));
        for (kind, share) in ScenarioKind::FOR_PASSES {
            kinds.extend(self.chance(share).then_some(kind));
        }
        kinds.extend(self.style.is_modern.then_some(ScenarioKind::Generics));
        self.rng.shuffle(&mut kinds);
        kinds
    }

    fn scenario(&mut self, kind: ScenarioKind) -> Scenario {
        match kind {
            ScenarioKind::Guarded => self.guarded_scenario(),
            ScenarioKind::FarIndex => self.far_index_scenario(),
            ScenarioKind::Subtypes => self.subtypes_scenario(),
            ScenarioKind::Nest => self.nest_scenario(),
            ScenarioKind::Initialisers => self.initialiser_scenario(),
            ScenarioKind::Sweep => self.sweep_scenario(),
            ScenarioKind::Stencil => self.stencil_scenario(),
            ScenarioKind::Product => self.product_scenario(),
            ScenarioKind::Counting => self.counting_scenario(),
            ScenarioKind::Particles => self.particle_scenario(),
            ScenarioKind::Narrowing => self.narrowing_scenario(),
            ScenarioKind::UnusedCall => self.unused_call_scenario(),
            ScenarioKind::Recursion => self.recursion_scenario(),
            ScenarioKind::Dispatch => self.dispatch_scenario(),
            ScenarioKind::Escape => self.escape_scenario(),
            ScenarioKind::Generics => self.generics_scenario(),
            ScenarioKind::Boxes => self.box_scenario(),
        }
    }

    /// The rarer scenarios, which a program runs last. `unknown` is as for [`Scenario::statements`].
    pub(super) fn epilogue(&mut self, unknown: Expression) -> Vec<Statement> {
        match self.rng.u8(..16) {
            0 if !self.is_java() => self.endless_scenario(unknown),
            1 => self.subtypes_scenario().statements(unknown),
            2..=3 => self.nest_scenario().statements(unknown),
            _ => Vec::new(),
        }
    }

    fn add_scenario_class(&mut self, class: Class) -> usize {
        self.scenario_classes.push(class);
        self.classes.len() + self.scenario_classes.len() - 1
    }

    fn scenario_class(&mut self, class: usize) -> &mut Class {
        &mut self.scenario_classes[class - self.classes.len()]
    }

    fn variable(&mut self, prefix: &str, ty: &Type) -> Variable {
        Variable::new(self.fresh_name(prefix), ty.clone())
    }

    /// Starts on a function of a scenario. Ordinary statements in it see only these integers of its
    /// parameters, and the numbers that the scenario draws to their attention.
    fn enter_scenario(&mut self, integers: &[Variable]) {
        let parameters = integers.iter().map(by_value).collect();
        self.enter(&Signature { parameters, result: Some(Type::INT) }, None);
        self.scope.trips = 8;
    }

    /// Adds a function that declares `locals`, runs `body` and returns its sum.
    fn define(
        &mut self,
        name: &str,
        parameters: Vec<(Mode, Variable)>,
        locals: Vec<(Variable, Expression)>,
        body: Vec<Statement>,
    ) {
        let mut function = summing(name.to_owned(), parameters, body);
        function.locals.extend(locals);
        self.functions.push(function);
    }

    /// Stores a number that is seldom the one already there.
    fn write(&mut self, lvalue: &Lvalue) -> Statement {
        let value = match self.rng.choice(&self.scope.counters) {
            Some(counter) if self.rng.bool() => counter.value.clone(),
            _ => sum().read(),
        };
        Statement::Assign(lvalue.clone(), stored_as(&lvalue.ty, value.plus(self.rng.i64(1..50))))
    }

    /// A loop of any form, which starts its body `trips` times.
    fn repeat(&mut self, trips: u32, body: impl FnOnce(&mut Self) -> Vec<Statement>) -> Statement {
        let form = Form::draw(&mut self.rng);
        self.repeat_as(form, trips, body)
    }

    fn repeat_as(
        &mut self,
        form: Form,
        trips: u32,
        body: impl FnOnce(&mut Self) -> Vec<Statement>,
    ) -> Statement {
        let counter = self.variable("i", &Type::INT).read_only();
        // A loop whose limit is known is unrolled.
        let limit = if self.chance(0.9) {
            zero().read().plus(trips.into())
        } else {
            i64::from(trips).into()
        };
        let outer = (self.scope.trips, self.scope.innermost_loop);
        self.scope.trips *= trips;
        self.scope.innermost_loop =
            Some(if form == Form::For { LoopForm::For } else { LoopForm::While });
        let mut body = self.scoped(|generator| {
            let highest = trips.into();
            generator.scope.counters.push(Counter { value: counter.read(), lowest: 0, highest });
            body(generator)
        });
        (self.scope.trips, self.scope.innermost_loop) = outer;
        let advance = Statement::Increase(counter.lvalue(), 1.into());
        let test = counter.read().with(Operator::Less, limit.clone());
        let repetition = match form {
            Form::For => {
                let (counter, first) = (counter.name, 0.into());
                let range = Range { counter, first, test: Operator::Less, limit, step: 1 };
                return Statement::For(range, body);
            }
            Form::While => Statement::While(test, [body, vec![advance]].concat()),
            Form::DoWhile => Statement::DoWhile([body, vec![advance]].concat(), test),
            Form::ExitInMiddle => {
                // What follows the exit leads straight to the top of the loop.
                let at = self.rng.usize(body.len() / 2..=body.len());
                let exit = when(Expression::Not(test.into()), vec![Statement::Break]);
                body.splice(at..at, [advance, exit]);
                Statement::Loop(body)
            }
        };
        Statement::Let(counter, 0.into(), vec![repetition])
    }

    /// A condition that holds in some iterations, or for some values of the sum.
    fn sometimes(&mut self) -> Expression {
        let varying = self.scope.counters.last().map_or(sum().read(), |it| it.value.clone());
        let equality = if self.rng.bool() { Operator::Equal } else { Operator::NotEqual };
        varying.with(Operator::And, self.rng.i64(1..=3)).with(equality, self.rng.i64(0..=1))
    }
}

/// An integer, made to fit a location of this type.
fn stored_as(ty: &Type, value: Expression) -> Expression {
    match *ty {
        Type::Number(number) if number != Number::Int => Expression::FromInt(number, value.into()),
        _ => value,
    }
}
