//! What a guarded scenario is about: a location that may be used in some ways only behind a test.
//!
//! Behind the test more is known: the object is of a subclass, or the array is not empty, or the
//! code never runs. The analyses rightly use that. It is false wherever the test fails, so an access
//! that moves above its test, or stands in for another, must not take that knowledge along.

use super::{by_value, read, stored_as, summing, zero};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::{
    Call, Class, Expression, Function, Lvalue, Mode, Statement, Type, Variable,
};

pub(super) struct Subject {
    /// The parameters of the function that uses it, each with its argument.
    pub parameters: Vec<((Mode, Variable), Expression)>,
    /// That function's locals.
    pub locals: Vec<(Variable, Expression)>,
    pub guard: Expression,
    /// Whether the location does not even exist where the guard fails.
    pub may_be_absent: bool,
    /// The ways to use the location behind the guard.
    pub guarded: Vec<Access>,
    /// Names for it, or for a part of the same object, that need no guard.
    pub unguarded: Vec<Lvalue>,
    /// Another number in the object that holds the location. Reading it shows that there is one.
    pub neighbour: Option<Lvalue>,
    /// Another pointer's name for the location, in the round in which the guard fails.
    pub alias: Lvalue,
    /// Likewise, in the round in which the guard holds.
    pub guarded_alias: Option<Lvalue>,
    /// Makes all the names but the aliases denote another object.
    pub advance: Vec<Statement>,
    pub caller: Caller,
}

/// The part of the calling function that makes the arguments, which depend on [`round`].
#[derive(Default)]
pub(super) struct Caller {
    pub locals: Vec<(Variable, Expression)>,
    pub set_up: Vec<Statement>,
    /// The caller's own names for the location.
    pub names: Vec<Lvalue>,
    /// The numbers that a stray load would take for pointers. It reads them at the end, or their
    /// stores would be removed.
    pub decoys: Vec<Lvalue>,
}

/// The guard fails when this is 0, and may hold when it is 1.
pub(super) fn round() -> Variable {
    Variable::new("round", Type::INT)
}

#[derive(Clone)]
pub(super) enum Access {
    Direct(Lvalue),
    /// `WITH` gives the first lvalue a name, in terms of which the second is the location.
    Named(Variable, Lvalue, Lvalue),
    /// The same, with a type case.
    Narrowed(Variable, Lvalue, Lvalue),
    /// The setter takes the new value as one more argument.
    Calls {
        getter: Call,
        setter: Call,
    },
}

impl Caller {
    pub(super) fn declare(&mut self, variable: Variable, value: Expression) -> Lvalue {
        self.locals.push((variable.clone(), value));
        variable.lvalue()
    }

    pub(super) fn assign(&mut self, lvalue: Lvalue, value: Expression) {
        self.set_up.push(Statement::Assign(lvalue, value));
    }
}

pub(super) fn new(class: usize) -> Expression {
    Expression::New(Type::Object(class), Vec::new())
}

impl Generator {
    pub(super) fn subject(&mut self) -> Subject {
        if self.chance(if self.is_java() { 0.07 } else { 0.2 }) {
            self.first_element()
        } else {
            self.object_of_either_class()
        }
    }

    pub(super) fn subject_number(&mut self) -> Type {
        if self.chance(0.15) { Type::Number(self.style.other_number) } else { Type::INT }
    }

    pub(super) fn cell_class(&mut self, field: &Variable) -> usize {
        let mut fields = vec![field.clone(), self.variable("f", &Type::INT)];
        self.rng.shuffle(&mut fields);
        self.add_scenario_class(Class { fields, ..Class::default() })
    }

    pub(super) fn set_up_decoy(&mut self, object: Lvalue, field: &Variable, caller: &mut Caller) {
        self.set_up_number(object.clone().field(field), caller);
        let disguised = self
            .array_of(&object.ty.clone(), &[object.clone(), object], caller)
            .target()
            .element(zero().read());
        caller.decoys.push(disguised.field(field));
    }

    /// It is never zero, so that it would make a wild pointer.
    pub(super) fn set_up_number(&mut self, number: Lvalue, caller: &mut Caller) {
        let value = stored_as(&number.ty, zero().read().plus(self.rng.i64(1..100)));
        caller.assign(number, value);
    }

    pub(super) fn array_of(
        &mut self,
        element: &Type,
        values: &[Lvalue],
        caller: &mut Caller,
    ) -> Lvalue {
        let ty = Type::array(element.clone());
        let fresh = Expression::New(ty.clone(), vec![(values.len() as i64).into()]);
        let array = caller.declare(self.variable("v", &ty), fresh);
        for (value, position) in values.iter().zip(0..) {
            caller.assign(array.clone().target().element(position.into()), value.clone().read());
        }
        array
    }

    /// The pointer, most often by a way that keeps the optimiser from seeing which one it is.
    pub(super) fn disguised(
        &mut self,
        pointer: Lvalue,
        ty: &Type,
        caller: &mut Caller,
    ) -> Expression {
        if self.chance(0.3) {
            return pointer.read();
        }
        self.array_of(ty, &[pointer.clone(), pointer], caller)
            .target()
            .element(zero().read())
            .read()
    }
}

/// A getter and a setter of a number.
pub(super) fn accessors(
    [getter, setter]: &[String; 2],
    parameters: &[(Mode, Variable)],
    number: &Lvalue,
) -> [Function; 2] {
    let value = Variable::new("value", Type::INT);
    let set = Statement::Assign(number.clone(), stored_as(&number.ty, value.read()));
    [
        summing(getter.clone(), parameters.to_vec(), vec![read(number)]),
        summing(setter.clone(), [parameters, &[by_value(&value)]].concat(), vec![set]),
    ]
}
