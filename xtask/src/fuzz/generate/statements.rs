//! Writes statements other than loops.

use fastrand::Rng;

use super::{Counter, Dispatch, Generator, LoopForm, Routine, SPARE, sum};
use crate::fuzz::program::{
    Call, Expression, Handler, Language, Mode, Operator, Path, Statement, Traits, Type, Variable,
};

#[derive(Clone, Copy)]
pub enum Kind {
    Read,
    WriteNumber,
    WriteOther,
    /// Points a local at another object, so that one name has many addresses.
    Advance,
    Increase,
    /// A read, something that may or may not change the lvalue, and the same read again.
    Sandwich,
    /// Likewise, around a store to another subscript of the same array.
    Neighbour,
    /// Likewise, around a method call on an object of either of two classes.
    EitherClass,
    Call,
    Print,
    Copy,
    Jump,
    Redirect,
    /// An allocation that cannot be optimised away, and so may start a collection.
    Garbage,
    Loop,
    GuardedLoop,
    If,
    Let,
    LetCounter,
    With,
    NullGuard,
    BoundsGuard,
    TypeCase,
    Downcast,
    DeadBranch,
    ShortSlice,
    Try,
    Finally,
}

impl Kind {
    /// Each program leaves some kinds out and overdoes others.
    pub fn draw_weights(language: Language, handlers: bool, rng: &mut Rng) -> Vec<(u32, Self)> {
        let modula3 = u32::from(language == Language::Modula3);
        let essential = [(16, Self::Read), (16, Self::WriteNumber), (14, Self::Loop)];
        let optional = [
            (6, Self::WriteOther),
            (4, Self::Advance),
            (6, Self::Increase),
            (6, Self::Sandwich),
            (8, Self::EitherClass),
            (14, Self::Neighbour),
            (3, Self::GuardedLoop),
            (8, Self::Call),
            (1, Self::Print),
            (1, Self::Copy),
            (3, Self::Jump),
            (modula3, Self::Redirect),
            (7, Self::If),
            (4, Self::Let),
            (3, Self::LetCounter),
            (5 * modula3, Self::With),
            (4, Self::NullGuard),
            (3, Self::BoundsGuard),
            (2, Self::TypeCase),
            (4, Self::Downcast),
            (4, Self::DeadBranch),
            (2 * modula3, Self::ShortSlice),
            (2, Self::Garbage),
            (4 * u32::from(handlers), Self::Try),
            (2 * u32::from(handlers), Self::Finally),
        ];
        let varied = optional.map(|(weight, kind)| (weight * [0, 1, 1, 3][rng.usize(..4)], kind));
        essential.into_iter().chain(varied).collect()
    }
}

const FAULTS: [&str; 5] = [
    "RuntimeException",
    "NullPointerException",
    "ArrayIndexOutOfBoundsException",
    "ArithmeticException",
    "ClassCastException",
];

impl Generator {
    /// About `size` statements, counting those inside others.
    pub(super) fn statements(&mut self, size: usize) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut left = size.max(1);
        while left > 0 {
            let kind = self.kind();
            let inner = self.rng.usize(left / 2..left);
            let (written, used) = match self.simple(kind) {
                Some(simple) => (simple, 1),
                None if inner == 0 => continue,
                None => match self.scoped_compound(kind, inner) {
                    Some(compound) => (vec![compound], inner + 1),
                    None => continue,
                },
            };
            statements.extend(written);
            left -= used;
            self.scope.cost += self.scope.trips;
        }
        statements
    }

    fn kind(&mut self) -> Kind {
        let mut ticket =
            self.rng.u32(..self.style.statements.iter().map(|(weight, _)| weight).sum::<u32>());
        for &(weight, kind) in &self.style.statements {
            match ticket.checked_sub(weight) {
                Some(rest) => ticket = rest,
                None => return kind,
            }
        }
        unreachable!("the ticket is less than the total weight")
    }

    /// `None` for a compound statement, or if this one cannot be written here.
    fn simple(&mut self, kind: Kind) -> Option<Vec<Statement>> {
        let statement = match kind {
            Kind::Read => Self::accumulate(self.unknown_integer(1)),
            Kind::WriteNumber => self.assignment(Type::is_number)?,
            Kind::WriteOther if !self.scope.constructing => {
                self.assignment(|ty| !ty.is_number() && !matches!(ty, Type::Open(_)))?
            }
            Kind::Advance if !self.scope.constructing => return self.advance(),
            Kind::Increase => self.increase()?,
            Kind::Sandwich => return self.sandwich(),
            Kind::Neighbour if !self.scope.counters.is_empty() => return self.neighbour(),
            Kind::EitherClass if !self.scope.constructing => self.scoped(Self::either_class)?,
            Kind::Call => {
                let routine = self.routine(|_, _| true)?;
                self.call_statement(&routine)
            }
            Kind::Print => Statement::Print(self.unknown_integer(0)),
            Kind::Copy => self.copy()?,
            Kind::Jump => self.jump()?,
            Kind::Redirect => self.redirect()?,
            Kind::Garbage => self.garbage(),
            _ => return None,
        };
        Some(vec![statement])
    }

    fn scoped_compound(&mut self, kind: Kind, size: usize) -> Option<Statement> {
        // The lvalues that the arms of an `if` use stay in mind, which makes partial redundancy.
        if let Kind::If = kind {
            let condition = self.condition(1);
            let otherwise = self.rng.usize(..=size / 2);
            let then = self.statements(size - otherwise);
            let otherwise = if otherwise == 0 { Vec::new() } else { self.statements(otherwise) };
            return Some(Statement::If(condition, then, otherwise));
        }
        if matches!(kind, Kind::Downcast) && !self.scope.constructing {
            return self.downcast(size);
        }
        self.scoped(|generator| match kind {
            Kind::Loop => generator.any_loop(size),
            Kind::GuardedLoop if !generator.scope.constructing => generator.guarded_loop(size),
            Kind::Let if !generator.scope.constructing => Some(generator.local(size)),
            Kind::LetCounter => Some(generator.local_counter(size)),
            Kind::With => generator.with(size),
            Kind::NullGuard => generator.null_guard(size),
            Kind::BoundsGuard => generator.bounds_guard(size),
            Kind::TypeCase if !generator.scope.constructing => generator.type_case(size),
            Kind::DeadBranch => Some(generator.dead_branch(size)),
            Kind::ShortSlice => generator.short_slice(size),
            Kind::Try if !generator.scope.constructing => Some(generator.try_catch(size)),
            Kind::Finally => {
                Some(Statement::Finally(generator.statements(size), generator.statements(1)))
            }
            _ => None,
        })
    }

    pub(super) fn accumulate(value: Expression) -> Statement {
        Statement::Assign(
            sum().lvalue(),
            sum().read().with(Operator::Multiply, 31).with(Operator::Add, value),
        )
    }

    fn assignment(&mut self, wanted: fn(&Type) -> bool) -> Option<Statement> {
        let lvalue = self.lvalue(|_, lvalue| wanted(&lvalue.ty) && !lvalue.traits.read_only)?;
        let value = if lvalue.ty == Type::INT && self.chance(0.4) {
            // The sum changes all the time, so a store of it is seldom silent.
            sum().read().plus(self.rng.i64(0..9))
        } else {
            self.value_for(&lvalue, 1)
        };
        Some(Statement::Assign(lvalue, value))
    }

    fn advance(&mut self) -> Option<Vec<Statement>> {
        let pointer = self.lvalue(|_, lvalue| {
            let Traits { read_only, nullable } = lvalue.traits;
            matches!(lvalue.path, Path::Variable(_))
                && lvalue.ty.is_pointer()
                && !read_only
                && !nullable
        })?;
        self.draw_attention_to(pointer.clone());
        let mut statements = self.statements(1);
        let next = self.value(&pointer.ty, 1);
        statements.push(Statement::Assign(pointer, next));
        Some(statements)
    }

    fn increase(&mut self) -> Option<Statement> {
        let any_width = self.is_java();
        let lvalue = self.lvalue(|_, lvalue| {
            !lvalue.traits.read_only
                && (lvalue.ty == Type::INT || any_width && lvalue.ty.is_number())
        })?;
        Some(Statement::Increase(lvalue, self.integer(1)))
    }

    fn sandwich(&mut self) -> Option<Vec<Statement>> {
        let lvalue = self.readable(|_, ty| ty.is_number())?;
        let read = || Self::accumulate(Self::as_int(lvalue.clone()));
        let filling =
            [Kind::WriteNumber, Kind::WriteOther, Kind::Call, Kind::Call][self.rng.usize(..4)];
        let mut statements = self.simple(filling)?;
        statements.insert(0, read());
        statements.push(read());
        Some(statements)
    }

    fn neighbour(&mut self) -> Option<Vec<Statement>> {
        let array = self.lvalue(|_, lvalue| {
            lvalue.ty.element() == Some(&Type::INT) && !lvalue.traits.read_only
        })?;
        let written = self.some_element(array.clone());
        // A moving subscript is likelier to meet a small constant than another that moves.
        let read = if self.rng.bool() {
            array.element(self.rng.i64(0..4).into())
        } else {
            self.some_element(array)
        };
        let read = || Self::accumulate(read.clone().read());
        Some(vec![read(), Statement::Assign(written, sum().read()), read()])
    }

    fn either_class(&mut self) -> Option<Statement> {
        let subclass = self.rng.choice(1..self.classes.len())?;
        let parent = self.classes[subclass].parent?;
        let method = self.routine(|_, routine| matches!(routine.dispatch, Dispatch::Method(_)))?;
        let object = Variable::new(self.fresh_name("v"), Type::Object(parent));
        let first = self.new_object(object.ty.clone());
        let second = Statement::Assign(object.lvalue(), self.new_object(Type::Object(subclass)));
        let test = self.integer_variable().with(Operator::And, 3).with(Operator::NotEqual, 2);
        let call = Call { receiver: Some(object.lvalue()), ..self.call(&method)? };

        let fields = self.fields(&object.ty);
        let lvalues = fields
            .iter()
            .map(|field| object.lvalue().field(field))
            .chain([self.globals[0].lvalue()]);
        let numbers: Vec<_> = lvalues.filter(|lvalue| lvalue.ty.is_number()).collect();
        let reads = || numbers.iter().map(|lvalue| Self::accumulate(Self::as_int(lvalue.clone())));
        let mut body = vec![Statement::If(test, vec![second], Vec::new())];
        body.extend(reads().chain([self.use_result(&method, call)]).chain(reads()));
        Some(Statement::Let(object, first, body))
    }

    pub(super) fn call_statement(&mut self, routine: &Routine) -> Statement {
        match self.call(routine) {
            Some(call) => self.use_result(routine, call),
            None => Self::accumulate(self.unknown_integer(0)),
        }
    }

    fn use_result(&mut self, routine: &Routine, call: Call) -> Statement {
        let call = if self.chance(0.25) { self.without_dispatch(call) } else { call };
        match routine.signature.result.clone() {
            None => Statement::Call(call),
            Some(Type::INT) => Self::accumulate(Expression::Call(call)),
            Some(ty) => self.scoped(|generator| {
                let result = Variable::new(generator.fresh_name("r"), ty);
                generator.bind(result, Expression::Call(call), 1)
            }),
        }
    }

    /// The call by which the routine being written, if it is recursive, goes one level deeper.
    pub(super) fn recursive_call(&mut self) -> Option<Statement> {
        let routine = self.scope.recursion.take()?;
        let depth = routine.signature.parameters[0].1.read();
        let mut body = self.statements(1);
        let mut call = self.call(&routine)?;
        call.arguments[0] = depth.clone().plus(-1);
        body.push(self.use_result(&routine, call));
        body.extend(self.statements(1));
        Some(Statement::If(depth.with(Operator::GreaterOrEqual, 1), body, Vec::new()))
    }

    fn redirect(&mut self) -> Option<Statement> {
        let routine = self.routine(|_, routine| {
            matches!(routine.dispatch, Dispatch::Functions { variable: Some(_), .. })
        })?;
        let Dispatch::Functions { names, variable } = routine.dispatch else { return None };
        // Printing needs only the two names, so any type will do.
        let [variable, function] =
            [variable?, self.rng.choice(names)?].map(|name| Variable::new(name, Type::Any));
        Some(Statement::Assign(variable.lvalue(), function.read()))
    }

    pub(super) fn garbage(&mut self) -> Statement {
        let litter = Variable::new("litter", Type::array(Type::INT));
        if !self.private_globals.iter().any(|global| global.name == litter.name) {
            self.private_globals.push(litter.clone());
        }
        let length = [0, 1, self.style.span, self.style.span + SPARE, 600][self.rng.usize(..5)];
        Statement::Assign(litter.lvalue(), Expression::New(litter.ty, vec![length.into()]))
    }

    fn copy(&mut self) -> Option<Statement> {
        let to =
            self.lvalue(|_, lvalue| lvalue.ty.element().is_some() && !lvalue.traits.read_only)?;
        let from = self.readable(|_, ty| ty.element() == to.ty.element())?;
        let count = self.rng.i64(0..=self.style.span - 2);
        Some(Statement::Copy {
            to: (to, self.rng.i64(0..=2)),
            from: (from, self.rng.i64(0..=2)),
            count,
        })
    }

    pub(super) fn return_statement(&mut self) -> Statement {
        Statement::Return(match self.scope.result.clone().flatten() {
            None => None,
            Some(Type::INT) => Some(sum().read().with(Operator::Add, self.integer(0))),
            Some(ty) => Some(self.value(&ty, 1)),
        })
    }

    /// Always under a condition, so that Java finds what follows reachable.
    fn jump(&mut self) -> Option<Statement> {
        let may_raise = !self.scope.constructing && (self.style.handlers || self.takes_risk());
        let jump = match (self.rng.u8(..5), self.scope.innermost_loop) {
            (0, Some(LoopForm::For)) if self.is_java() => Statement::Continue,
            (0 | 1, Some(_)) => Statement::Break,
            (2, _) if self.scope.result.is_some() => self.return_statement(),
            (3 | 4, _) if may_raise => Statement::Raise(self.value(&Type::Object(0), 0)),
            _ => return None,
        };
        Some(Statement::If(self.rare_condition(), vec![jump], Vec::new()))
    }

    fn bind(&mut self, variable: Variable, value: Expression, size: usize) -> Statement {
        self.introduce(&variable);
        Statement::Let(variable, value, self.statements(size))
    }

    pub(super) fn introduce(&mut self, variable: &Variable) {
        self.scope.variables.push(variable.clone());
        if !variable.traits.nullable {
            self.draw_attention_to(variable.lvalue());
        }
    }

    fn local(&mut self, size: usize) -> Statement {
        let variable = self.random_variable("v");
        // A fresh object that goes no further can live in registers.
        let fresh = self.fresh_value(&variable.ty).filter(|_| self.rng.bool());
        let value = fresh.unwrap_or_else(|| self.value_for(&variable.lvalue(), 1));
        self.bind(variable, value, size)
    }

    fn local_counter(&mut self, size: usize) -> Statement {
        let variable = Variable::new(self.fresh_name("k"), Type::INT).read_only();
        let highest = if self.style.span > 4 { self.rng.i64(1..=3) } else { 1 };
        let value = self.unknown_integer(0).with(Operator::And, highest);
        self.scope.counters.push(Counter { value: variable.read(), lowest: 0, highest });
        Statement::Let(variable, value, self.statements(size))
    }

    fn with(&mut self, size: usize) -> Option<Statement> {
        let lvalue = if self.chance(0.25) {
            self.open_array(&Type::Open(Box::new(Type::INT)), Mode::Value)
        } else {
            self.lvalue(|_, _| true)?
        };
        let alias =
            Variable { name: self.fresh_name("w"), ty: lvalue.ty.clone(), traits: lvalue.traits };
        self.introduce(&alias);
        Some(Statement::With(alias, lvalue, self.statements(size)))
    }

    fn try_catch(&mut self, size: usize) -> Statement {
        let mut body = self.statements(size);
        let at = self.rng.usize(..=body.len());
        let raise = Statement::Raise(self.value(&Type::Object(0), 0));
        body.insert(at, Statement::If(self.rare_condition(), vec![raise], Vec::new()));
        let mut handlers = vec![self.scoped(|generator| {
            let carried = Variable::new(generator.fresh_name("e"), Type::Object(0));
            generator.introduce(&carried);
            (Handler::Raised(carried), generator.statements(1))
        })];
        if self.is_java() && self.rng.bool() {
            handlers
                .push((Handler::Fault(FAULTS[self.rng.usize(..FAULTS.len())]), self.statements(1)));
        }
        Statement::Try(body, handlers)
    }

    /// In a program with handlers, lets the main program go on whatever these statements raise.
    pub(super) fn survive(&mut self, body: Vec<Statement>) -> Vec<Statement> {
        if !self.style.handlers {
            return body;
        }
        let mut handlers =
            vec![Handler::Raised(Variable::new(self.fresh_name("e"), Type::Object(0)))];
        if self.is_java() {
            handlers
                .extend([FAULTS[self.rng.usize(1..FAULTS.len())], FAULTS[0]].map(Handler::Fault));
        }
        let report = |(handler, code): (_, i64)| (handler, vec![Statement::Print(code.into())]);
        vec![Statement::Try(body, handlers.into_iter().zip(1..).map(report).collect())]
    }
}
