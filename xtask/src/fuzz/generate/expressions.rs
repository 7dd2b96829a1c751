//! Writes expressions of a wanted type.

use super::{Dispatch, Generator, Routine, SPARE, pick_late};
use crate::fuzz::program::{
    Call, Expression, Lvalue, Mode, Number, Operator, Path, Traits, Type, Variable,
};

/// No call is written where it would add more than this to the statements that its caller executes.
const DEAREST_CALL: u32 = 1500;

impl Generator {
    pub(super) fn as_int(lvalue: Lvalue) -> Expression {
        match lvalue.ty {
            Type::Number(number) if number != Number::Int => {
                Expression::ToInt(number, Box::new(lvalue.read()))
            }
            _ => lvalue.read(),
        }
    }

    pub(super) fn integer(&mut self, depth: u32) -> Expression {
        if self.chance(0.25) { self.literal().into() } else { self.unknown_integer(depth) }
    }

    fn literal(&mut self) -> i64 {
        let largest = self.largest_int();
        match self.rng.u8(..12) {
            0 => {
                [largest, largest - 1, -largest, -largest - 1, largest / 2 + 1][self.rng.usize(..5)]
            }
            1 => [127, 128, 255, 256, 2047, 2048, 32768, 65535, -129, -1][self.rng.usize(..10)],
            2..=6 => self.rng.i64(0..4),
            _ => self.rng.i64(-9..100),
        }
    }

    /// Never a constant expression, which a compiler may refuse if it overflows.
    pub(super) fn unknown_integer(&mut self, depth: u32) -> Expression {
        let special = match if depth == 0 { u8::MAX } else { self.rng.u8(..24) } {
            0..=7 => Some(self.arithmetic(depth - 1)),
            8..=9 => self.call_returning(&Type::INT),
            10 => self.array().map(Expression::Length),
            11 if self.is_java() => {
                let parts =
                    [self.condition(0), self.integer(depth - 1), self.unknown_integer(depth - 1)];
                Some(self.choice(parts))
            }
            12 if self.is_java() => self
                .lvalue(|_, lvalue| lvalue.ty == Type::INT && !lvalue.traits.read_only)
                .map(Expression::Increment),
            _ => None,
        };
        special
            .or_else(|| self.readable(|_, ty| ty.is_number()).map(Self::as_int))
            .unwrap_or_else(|| self.integer_variable())
    }

    fn choice(&mut self, parts: [Expression; 3]) -> Expression {
        let is_switch = self.style.is_modern && self.rng.bool();
        if is_switch { Expression::Switch(parts.into()) } else { Expression::Choice(parts.into()) }
    }

    fn arithmetic(&mut self, depth: u32) -> Expression {
        use Operator::*;
        let operators = [
            Add, Add, Add, Add, Subtract, Subtract, Multiply, Xor, And, Or, Divide, Remainder,
            ShiftLeft, ShiftRight,
        ];
        let operator = operators[self.rng.usize(..operators.len())];
        let left = self.unknown_integer(depth);
        let right = match operator {
            Divide | Remainder if self.takes_risk() => self.unknown_integer(0).with(And, 3),
            Divide | Remainder if self.chance(0.3) => self.unknown_integer(0).with(Or, 1),
            Divide | Remainder => [1, 2, 3, 4, 7, 8, 10, -1, -4][self.rng.usize(..9)].into(),
            ShiftLeft | ShiftRight => [0, 1, 2, 3, 16, 30, 31][self.rng.usize(..7)].into(),
            _ => self.integer(depth),
        };
        left.with(operator, right)
    }

    pub(super) fn condition(&mut self, depth: u32) -> Expression {
        use Operator::*;
        let equality = if self.rng.bool() { Equal } else { NotEqual };
        match self.rng.u8(..10) {
            0 if depth > 0 => {
                let operator = if self.rng.bool() { AndAlso } else { OrElse };
                self.condition(depth - 1).with(operator, self.condition(depth - 1))
            }
            1 => self.pointer_comparison(equality).unwrap_or_else(|| self.rare_condition()),
            2..=3 => self.range_test(),
            4..=6 => self.unknown_integer(depth).with(And, self.rng.i64(1..4)).with(equality, 0),
            _ => {
                let operator = [Less, LessOrEqual, GreaterOrEqual][self.rng.usize(..3)];
                self.unknown_integer(depth).with(operator, self.integer(0))
            }
        }
    }

    /// A comparison that what is known of ranges decides, or would if nothing overflowed.
    fn range_test(&mut self) -> Expression {
        let [left, right] = [(); 2].map(|()| {
            let counter =
                pick_late(&mut self.rng, &self.scope.counters).map(|counter| counter.value);
            let bounded = match self.rng.u8(..8) {
                0 => self.array().map(Expression::Length),
                1 => Some(self.arithmetic(0)),
                2 | 3 => None,
                _ => counter,
            };
            let offset = if self.chance(0.2) { self.literal() } else { self.rng.i64(-1..=1) };
            bounded.unwrap_or_else(|| self.integer_variable()).plus(offset)
        });
        let right = if self.chance(0.4) { self.rng.i64(-1..=4).into() } else { right };
        left.with(
            [Operator::Less, Operator::LessOrEqual, Operator::NotEqual][self.rng.usize(..3)],
            right,
        )
    }

    fn pointer_comparison(&mut self, equality: Operator) -> Option<Expression> {
        let left = self.lvalue(|_, lvalue| lvalue.ty.is_pointer())?;
        let right = self.lvalue(|_, lvalue| lvalue.ty == left.ty)?;
        Some(left.read().with(equality, right.read()))
    }

    /// A condition that never holds, though no analysis of ranges shows that: a square is 0 or 1
    /// modulo 4.
    pub(super) fn impossible_condition(&mut self) -> Expression {
        Self::opaque_zero(self.integer_variable()).with(Operator::NotEqual, 0)
    }

    pub(super) fn opaque_zero(any: Expression) -> Expression {
        any.clone().with(Operator::Multiply, any).with(Operator::And, 2)
    }

    /// One that holds now and then, such as in one iteration of a loop.
    pub(super) fn rare_condition(&mut self) -> Expression {
        match pick_late(&mut self.rng, &self.scope.counters).filter(|_| self.chance(0.6)) {
            Some(counter) => {
                counter.value.with(Operator::Equal, self.rng.i64(counter.lowest..=counter.highest))
            }
            None => self
                .unknown_integer(1)
                .with(Operator::And, 3)
                .with(Operator::Equal, self.rng.i64(0..4)),
        }
    }

    pub(super) fn value_for(&mut self, lvalue: &Lvalue, depth: u32) -> Expression {
        if lvalue.traits.nullable && self.chance(0.5) {
            let other = self.lvalue(|generator, other| {
                other.traits.nullable && generator.is_assignable(&other.ty, &lvalue.ty)
            });
            return other.filter(|_| self.rng.bool()).map_or(Expression::Null, Lvalue::read);
        }
        self.value(&lvalue.ty, depth)
    }

    pub(super) fn value(&mut self, ty: &Type, depth: u32) -> Expression {
        match *ty {
            Type::Number(number) if *ty == Type::INT || self.chance(0.8) => {
                return self.number(number, depth);
            }
            Type::Open(_) => return self.open_array(ty, Mode::Value).read(),
            _ => {}
        }
        let special = match if depth == 0 { u8::MAX } else { self.rng.u8(..16) } {
            0..=3 => self.fresh_value(ty),
            4..=5 => self.call_returning(ty),
            6 if ty.is_pointer() => Some(self.cast(ty, depth - 1)),
            7 if self.is_java() && matches!(ty, Type::Object(_)) => {
                let parts = [self.condition(0), self.value(ty, 0), self.value(ty, depth - 1)];
                Some(self.choice(parts))
            }
            7 if self.is_java() && matches!(ty, Type::Ref(_)) => {
                self.readable(|_, other| other == ty).map(Expression::Clone)
            }
            _ => None,
        };
        special
            .or_else(|| {
                self.readable(|generator, other| generator.is_assignable(other, ty))
                    .map(Lvalue::read)
            })
            .or_else(|| self.fresh_value(ty))
            .unwrap_or_else(|| self.object_under_construction())
    }

    fn object_under_construction(&self) -> Expression {
        let is_object = |variable: &&Variable| matches!(variable.ty, Type::Object(_));
        self.scope.variables.iter().find(is_object).expect("any other code can allocate").read()
    }

    pub(super) fn number(&mut self, number: Number, depth: u32) -> Expression {
        if number == Number::Int {
            return self.integer(depth);
        }
        // Java has no range checks.
        if !self.is_java() && number != Number::Real && self.takes_risk() {
            return self.unknown_integer(depth);
        }
        Expression::FromInt(number, Box::new(self.integer(depth)))
    }

    /// Passes a pointer through the widest type. With a risk, it may come out as the wrong one.
    fn cast(&mut self, ty: &Type, depth: u32) -> Expression {
        let wider = self.readable(|generator, other| generator.is_assignable(ty, other));
        let pointer = match wider.filter(|_| self.takes_risk()) {
            Some(wider) => wider.read(),
            None => Expression::Cast(Type::Any, Box::new(self.value(ty, depth))),
        };
        match self.style.is_modern && self.rng.bool() {
            true => Expression::UncheckedCast(ty.clone(), Box::new(pointer)),
            false => Expression::Cast(ty.clone(), Box::new(pointer)),
        }
    }

    /// `None` only for a class whose constructor is being written.
    pub(super) fn fresh_value(&mut self, ty: &Type) -> Option<Expression> {
        Some(match ty {
            &Type::Number(number) => self.number(number, 0),
            Type::Object(_) | Type::Any | Type::Interface => {
                let classes: Vec<_> = (0..self.scope.class_limit)
                    .map(Type::Object)
                    .filter(|class| self.is_assignable(class, ty))
                    .collect();
                let class = self.rng.choice(classes)?;
                self.new_object(class)
            }
            Type::Ref(target) => self.new_target(ty, target),
            Type::Record => {
                let fields = self.record.clone();
                Expression::Aggregate(
                    Type::Record,
                    fields.iter().map(|field| self.value(&field.ty, 0)).collect(),
                )
            }
            Type::Fixed(_, element) => Expression::Aggregate(
                ty.clone(),
                vec![self.value(element, 0), self.value(element, 0)],
            ),
            Type::Index(indices) => indices.first.into(),
            Type::Java(_) => unreachable!("only scenarios use such types"),
            Type::Open(_) => unreachable!("an open array is always part of something else"),
        })
    }

    pub(super) fn new_object(&mut self, class: Type) -> Expression {
        if !self.style.constructors
            && self.rng.bool()
            && let Some(object) = self.new_object_without_call(&class)
        {
            return object;
        }
        let mut arguments = vec![self.integer(0), self.value(&Type::array(Type::INT), 0)];
        if self.style.constructors {
            return Expression::New(class, arguments);
        }
        let name = self.initialiser_name(&class);
        arguments.insert(0, Expression::New(class, Vec::new()));
        Expression::Call(Call::function(name, arguments))
    }

    fn new_object_without_call(&mut self, class: &Type) -> Option<Expression> {
        let mut bindings = Vec::new();
        for field in self.fields(class) {
            let needed = self.holds_pointers(&field.ty) && !field.traits.nullable;
            if needed && self.is_java() {
                return None;
            }
            if needed || !self.is_java() && self.rng.bool() {
                let value =
                    self.readable(|generator, other| generator.is_assignable(other, &field.ty))?;
                bindings.push((field.name, value.read()));
            }
        }
        Some(if bindings.is_empty() {
            Expression::New(class.clone(), Vec::new())
        } else {
            Expression::NewWith(class.clone(), bindings)
        })
    }

    fn new_target(&mut self, ty: &Type, target: &Type) -> Expression {
        let shortest = self.style.span + SPARE;
        let length = matches!(target, Type::Open(_)).then(|| match self.rng.u8(..6) {
            0 if self.takes_risk() => self.integer_variable().with(Operator::And, 3).plus(-1),
            0 => self.integer_variable().with(Operator::And, 1).plus(shortest),
            1 => (shortest + 1).into(),
            _ => shortest.into(),
        });
        let fresh = Expression::New(ty.clone(), length.into_iter().collect());
        if !self.holds_pointers(target) {
            return fresh;
        }
        let content = target.element().unwrap_or(target);
        let arguments = vec![fresh, self.value(content, 0), self.value(content, 1)];
        Expression::Call(Call::function(self.initialiser_name(ty), arguments))
    }

    /// An argument for an open array: a whole array of either kind, or a slice of one on the heap.
    pub(super) fn open_array(&mut self, ty: &Type, mode: Mode) -> Lvalue {
        if self.chance(0.6) {
            let found = self.lvalue(|_, lvalue| {
                lvalue.ty.element() == ty.element()
                    && (mode != Mode::Var || !lvalue.traits.read_only)
            });
            if let Some(array) = found {
                return array;
            }
        }
        let whole = self.target_of_some_pointer(ty);
        let from = match self.rng.u8(..3) {
            _ if self.takes_risk() => self.integer_variable().with(Operator::And, 7),
            0 => self.integer_variable().with(Operator::And, SPARE),
            _ => self.rng.i64(0..=SPARE).into(),
        };
        whole.slice(from, self.style.span.into())
    }

    fn target_of_some_pointer(&mut self, ty: &Type) -> Lvalue {
        let pointer = self.value(&Type::Ref(Box::new(ty.clone())), 0);
        Lvalue { path: Path::Target(Box::new(pointer)), ty: ty.clone(), traits: Traits::default() }
    }

    /// One of the routines that `wanted` accepts and this point can afford.
    pub(super) fn routine(&mut self, wanted: impl Fn(&Self, &Routine) -> bool) -> Option<Routine> {
        let affordable = |routine: &&Routine| routine.cost * self.scope.trips <= DEAREST_CALL;
        let routines: Vec<_> = self
            .scope
            .callable
            .iter()
            .filter(affordable)
            .filter(|routine| wanted(self, routine))
            .collect();
        self.rng.choice(routines).cloned()
    }

    fn call_returning(&mut self, ty: &Type) -> Option<Expression> {
        let routine = self.routine(|generator, routine| {
            routine
                .signature
                .result
                .as_ref()
                .is_some_and(|result| generator.is_assignable(result, ty))
        })?;
        self.call(&routine).map(Expression::Call)
    }

    /// `None` if there is nothing at hand to be the receiver or a `VAR` argument.
    pub(super) fn call(&mut self, routine: &Routine) -> Option<Call> {
        self.scope.cost += routine.cost * self.scope.trips;
        let (receiver, name) = match &routine.dispatch {
            Dispatch::Method(name) => (
                Some(self.readable(|_, ty| matches!(ty, Type::Object(_) | Type::Interface))?),
                name,
            ),
            Dispatch::Functions { variable: Some(variable), .. } if self.rng.bool() => {
                (None, variable)
            }
            Dispatch::Functions { names, .. } => (None, self.rng.choice(names)?),
        };
        let mut arguments: Vec<Expression> = Vec::new();
        let parameters = &routine.signature.parameters;
        for (index, (mode, parameter)) in parameters.iter().enumerate() {
            let twin = index > 0 && parameters[index - 1].0 == *mode && {
                let previous = &parameters[index - 1].1;
                previous.ty == parameter.ty && previous.traits.nullable == parameter.traits.nullable
            };
            arguments.push(match arguments.last() {
                None if routine.recursive => self.rng.i64(0..=2).into(),
                Some(same @ Expression::Read(_)) if twin && self.chance(0.3) => same.clone(),
                _ => self.argument(*mode, parameter)?,
            });
        }
        Some(Call { receiver, name: name.clone(), arguments })
    }

    /// Where it can, makes a method call name the class whose method runs: `T.m(x)` or `super.m()`.
    pub(super) fn without_dispatch(&mut self, mut call: Call) -> Call {
        let Some(receiver @ Lvalue { ty: Type::Object(class), .. }) = call.receiver.clone() else {
            return call;
        };
        if !self.is_java() {
            let mut classes = Vec::from_iter(self.ancestry(class));
            if self.takes_risk() {
                classes.extend(
                    (0..self.classes.len()).filter(|&it| self.classes[it].parent == Some(class)),
                );
            }
            let class = classes[self.rng.usize(..classes.len())];
            call.arguments.insert(0, receiver.read());
            return Call::function(format!("C{class}.{}", call.name), call.arguments);
        }
        let is_this = matches!(&receiver.path, Path::Variable(name) if name == "this");
        if is_this && self.classes[class].parent.is_some() {
            return Call::function(format!("super.{}", call.name), call.arguments);
        }
        call
    }

    fn argument(&mut self, mode: Mode, parameter: &Variable) -> Option<Expression> {
        if let Type::Open(_) = parameter.ty {
            return Some(self.open_array(&parameter.ty, mode).read());
        }
        if mode != Mode::Var {
            let depth = u32::from(self.chance(0.3));
            return Some(self.value_for(&parameter.lvalue(), depth));
        }
        let lvalue = self.lvalue(|_, lvalue| {
            lvalue.ty == parameter.ty && !lvalue.traits.read_only && !lvalue.traits.nullable
        });
        lvalue.map(Lvalue::read)
    }
}
