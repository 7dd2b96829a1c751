//! The far-index scenario: a loop that allocates while it uses an array whose subscripts are far from
//! zero.
//!
//! It pays to compute once where element 0 would be. That address is outside the array, so the
//! collector frees the array if no other pointer to it is left.

use super::{Form, Scenario, by_value, read, when, zero};
use crate::fuzz::generate::declarations::{blank, whole_range};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{
    Call, Expression, Function, Indices, Lvalue, Operator, Signature, Statement, Type, Variable,
};

impl Generator {
    pub(super) fn far_index_scenario(&mut self) -> Scenario {
        let (first, count) = (self.far_index(), self.style.span);
        let element =
            if self.chance(0.2) { Type::Number(self.style.other_number) } else { Type::INT };
        let ty = match self.is_java() || self.chance(0.25) {
            true => Type::array(element),
            false => Type::Ref(Box::new(Type::Fixed(Indices { first, count }, Box::new(element)))),
        };
        let factory = self.array_factory(&ty);
        let make = |seed: Expression| Expression::Call(Call::function(&factory, vec![seed]));

        let is_unchecked = !self.is_java() && self.chance(0.8);
        let index_type =
            if is_unchecked { Type::Index(Indices { first, count }) } else { Type::INT };
        let (array, index) = (self.variable("v", &ty), self.variable("k", &index_type));
        let kept = self.variable("kept", &ty);
        self.private_globals.push(kept.clone());
        let at_index = |array: &Variable, offset: i64| {
            let whole = array.lvalue().target();
            let shift = whole.first_index() - first + offset;
            whole.indexed(index.read().plus(shift))
        };
        // The index stays below the last, so that it has a neighbour.
        let start = self.variable("k", &Type::INT);
        let anywhere = |value: Expression| {
            start.read().with(Operator::Add, value.with(Operator::And, count / 2 - 1))
        };

        self.enter_scenario(&[zero()]);
        let trips = self.rng.u32(5..=12);
        let form = if self.chance(0.6) { Form::ExitInMiddle } else { Form::draw(&mut self.rng) };
        let sweep = self.repeat_as(form, trips, |generator| {
            let step = Statement::Assign(index.lvalue(), anywhere(index.read().plus(1)));
            let renew = Statement::Assign(kept.lvalue(), make(sum().read()));
            let mut steps = vec![
                vec![read(&at_index(&array, 0))],
                vec![if generator.chance(0.7) { renew } else { generator.garbage() }],
                vec![if generator.chance(0.75) {
                    when(generator.sometimes(), vec![step])
                } else {
                    step
                }],
            ];
            if generator.chance(0.3) {
                generator.rng.shuffle(&mut steps);
            }
            for _ in 0..generator.rng.usize(..=2) {
                let step = generator.far_index_step(&at_index(&array, 1), &at_index(&kept, 0));
                steps.insert(generator.rng.usize(1..steps.len()), step);
            }
            steps.concat()
        });
        let mut body = vec![Statement::Assign(kept.lvalue(), make(zero().read()))];
        body.extend(
            self.rng.bool().then(|| read(&array.lvalue().target().element((count - 1).into()))),
        );
        body.push(sweep);
        body.push(read(&at_index(if self.chance(0.15) { &array } else { &kept }, 0)));

        let locals = vec![
            (array, make(zero().read().plus(5))),
            (start.clone(), zero().read().plus(first)),
            (index, anywhere(zero().read().plus(1))),
        ];
        let function = self.fresh_name("scenario");
        self.define(&function, vec![by_value(&zero())], locals, body);
        Scenario { function, ends_in_fault: false }
    }

    fn far_index_step(&mut self, neighbour: &Lvalue, in_other_array: &Lvalue) -> Vec<Statement> {
        vec![match self.rng.u8(..10) {
            0 => read(neighbour),
            1 => self.write(neighbour),
            2 => when(self.sometimes(), vec![read(neighbour)]),
            3 => read(in_other_array),
            4..=7 => self.repeat(2, |it| vec![when(it.sometimes(), vec![read(in_other_array)])]),
            8 => self.garbage(),
            _ => return self.scoped(|generator| generator.statements(1)),
        }]
    }

    /// Adds a function that makes an array of different numbers, and returns its name.
    fn array_factory(&mut self, ty: &Type) -> String {
        let (name, seed) = (self.fresh_name("make"), Variable::new("seed", Type::INT));
        let (fresh, counter) = (Variable::new("fresh", ty.clone()), Variable::new("i", Type::INT));
        let whole = fresh.lvalue().target();
        let length = matches!(whole.ty, Type::Open(_)).then(|| self.style.span.into());
        let each = whole.clone().element(counter.read());
        let value = super::stored_as(&each.ty, seed.read().with(Operator::Add, counter.read()));
        let body = vec![
            Statement::For(
                whole_range(&counter.name, &whole),
                vec![Statement::Assign(each, value)],
            ),
            Statement::Return(Some(fresh.read())),
        ];
        let signature = Signature { parameters: vec![by_value(&seed)], result: Some(ty.clone()) };
        let locals = vec![(fresh, Expression::New(ty.clone(), Vec::from_iter(length)))];
        self.functions.push(Function { locals, body, ..blank(name.clone(), &signature) });
        name
    }
}
