//! The subject that lies behind an element of an array, which may be too short to have it.

use super::by_value;
use super::subject::{Access, Caller, Subject, accessors, new, round};
use crate::fuzz::generate::Generator;
use crate::fuzz::program::{Call, Class, Expression, Indices, Lvalue, Mode, Operator, Type};

impl Generator {
    /// A field of an element of an array, which is too short in the first round.
    pub(super) fn first_element(&mut self) -> Subject {
        let number = self.subject_number();
        let field = self.variable("f", &number);
        let class = self.cell_class(&field);
        let element = Type::Object(class);
        let mut caller = Caller::default();
        let cell = caller.declare(self.variable("v", &element), new(class));
        self.set_up_number(cell.clone().field(&field), &mut caller);
        caller.names.push(cell.clone().field(&field));

        let position = i64::from(self.chance(0.2));
        let (parameter, argument) = if self.is_java() || self.chance(0.2) {
            let arrays = [0, 1].map(|round| {
                self.array_of(
                    &element,
                    &vec![cell.clone(); (position + round) as usize],
                    &mut caller,
                )
            });
            let choices = self.array_of(&arrays[0].ty.clone(), &arrays, &mut caller);
            (by_value(&self.variable("p", &arrays[0].ty)), choices.target().element(round().read()))
        } else {
            let slice = self.end_of_array(&cell, round().read().plus(position), &mut caller);
            let mode = if self.rng.bool() { Mode::Var } else { Mode::ReadOnly };
            ((mode, self.variable("p", &slice.ty)), slice)
        };
        let array = parameter.1.lvalue();
        let array = if array.ty.is_pointer() { array.target() } else { array };
        let guard = Expression::Length(array.clone()).with(Operator::GreaterOrEqual, position + 1);
        let first = array.element(position.into());

        let name = self.variable("w", &element);
        let access = match self.rng.u8(..4) {
            0..=1 if !self.is_java() => {
                Access::Named(name.clone(), first, name.lvalue().field(&field))
            }
            2 => {
                let mode = if self.is_java() { Mode::Value } else { Mode::ReadOnly };
                let names = [self.fresh_name("get"), self.fresh_name("set")];
                self.functions.extend(accessors(
                    &names,
                    &[(mode, name.clone())],
                    &name.lvalue().field(&field),
                ));
                let [getter, setter] =
                    names.map(|it| Call::function(it, vec![first.clone().read()]));
                Access::Calls { getter, setter }
            }
            _ => Access::Direct(first.field(&field)),
        };
        let alias = self.variable("p", &element);
        let disguised = self.disguised(cell, &element, &mut caller);
        Subject {
            parameters: vec![(parameter, argument.read()), (by_value(&alias), disguised)],
            locals: Vec::new(),
            guard,
            may_be_absent: true,
            guarded: vec![access],
            unguarded: Vec::new(),
            neighbour: None,
            alias: alias.lvalue().field(&field),
            guarded_alias: None,
            advance: Vec::new(),
            caller,
        }
    }

    /// The last `count` elements of a fixed array of pointers, which a number follows (Modula-3).
    fn end_of_array(&mut self, value: &Lvalue, count: Expression, caller: &mut Caller) -> Lvalue {
        let indices = Indices { first: self.rng.i64(0..2), count: self.rng.i64(2..5) };
        let ty = Type::Fixed(indices, Box::new(value.ty.clone()));
        let fields = vec![self.variable("f", &ty), self.variable("f", &Type::INT)];
        let class = self.add_scenario_class(Class { fields: fields.clone(), ..Class::default() });
        let owner = caller.declare(self.variable("v", &Type::Object(class)), new(class));
        let array = owner.clone().field(&fields[0]);
        caller.assign(array.clone(), Expression::Aggregate(ty, vec![value.clone().read()]));
        self.set_up_decoy(owner, &fields[1], caller);
        array.slice(Expression::from(indices.count).with(Operator::Subtract, count.clone()), count)
    }
}
