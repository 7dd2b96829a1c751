//! The subtypes scenario: a recursive function reads one field through each of many subclasses, and
//! through their parent, while its caller's caller keeps overwriting that field.
//!
//! One load can serve all those reads, and then has the facts of every one of them.

use super::subject::new;
use super::{Scenario, by_value, read, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Call, Class, Expression, Lvalue, Operator, Statement, Type, Variable};

impl Generator {
    pub(super) fn subtypes_scenario(&mut self) -> Scenario {
        let field = self.variable("f", &Type::INT);
        let base =
            self.add_scenario_class(Class { fields: vec![field.clone()], ..Class::default() });
        let count = [2, 4, 4, 5, 6][self.rng.usize(..5)];
        let subclass =
            |_| self.add_scenario_class(Class { parent: Some(base), ..Class::default() });
        let subclasses = Vec::from_iter((0..count).map(subclass));
        let all = self.variable("all", &Type::array(Type::Object(base)));
        self.private_globals.push(all.clone());
        let member = |position: Expression| all.lvalue().target().element(position);

        let object = self.variable("p", &Type::Object(base));
        let reads = self.type_switch(object.lvalue(), &subclasses, &field);
        let reader = self.define_recursive(&object, reads);
        let position = self.variable("p", &Type::INT);
        let read_member =
            Call::function(reader, vec![member(position.read()).read(), depth().read()]);
        let visitor =
            self.define_recursive(&position, vec![Self::accumulate(Expression::Call(read_member))]);

        self.enter_scenario(&[zero()]);
        let plain = self.variable("v", &object.ty);
        let length = (subclasses.len() as i64 + 1).into();
        let mut body = vec![
            Statement::Assign(all.lvalue(), Expression::New(all.ty.clone(), vec![length])),
            Statement::Assign(member(0.into()), plain.read()),
        ];
        for (&class, position) in subclasses.iter().zip(1..) {
            let object = self.variable("v", &Type::Object(class));
            let set_up = vec![
                Statement::Assign(object.lvalue().field(&field), zero().read().plus(position)),
                Statement::Assign(member(position.into()), object.read()),
            ];
            body.push(Statement::Let(object, new(class), set_up));
        }
        let visit = |generator: &mut Self| {
            let position = zero().read().plus(i64::from(generator.chance(0.2)));
            let call = Call::function(
                &visitor,
                vec![position, zero().read().plus(generator.rng.i64(0..3))],
            );
            vec![
                generator.write(&plain.lvalue().field(&field)),
                Self::accumulate(Expression::Call(call)),
            ]
        };
        for _ in 0..self.rng.usize(2..=3) {
            body.extend(if self.chance(0.2) { vec![self.repeat(3, visit)] } else { visit(self) });
        }
        body.push(Statement::Print(sum().read()));
        let function = self.fresh_name("scenario");
        self.define(&function, vec![by_value(&zero())], vec![(plain, new(base))], body);
        Scenario { function, ends_in_fault: false }
    }

    /// Reads the field through whichever of the subclasses the object has, or else as it is.
    fn type_switch(
        &mut self,
        object: Lvalue,
        subclasses: &[usize],
        field: &Variable,
    ) -> Vec<Statement> {
        let (wide, name) = (object.clone().field(field), self.variable("w", &field.ty));
        let otherwise = match !self.is_java() && self.chance(0.7) {
            true => Statement::With(name.clone(), wide, vec![read(&name.lvalue())]),
            false => read(&wide),
        };
        subclasses.iter().zip(0..).fold(vec![otherwise], |otherwise, (&class, addend)| {
            let ty = Type::Object(class);
            let narrow =
                Self::accumulate(object.clone().cast(&ty).field(field).read().plus(addend));
            vec![Statement::If(object.clone().has_type(&ty), vec![narrow], otherwise)]
        })
    }

    /// Adds a function of this parameter and a depth, which runs `body` at each depth down to 0.
    fn define_recursive(&mut self, parameter: &Variable, mut body: Vec<Statement>) -> String {
        let name = self.fresh_name("use");
        let deeper = Call::function(&name, vec![parameter.read(), depth().read().plus(-1)]);
        let recursion = vec![Self::accumulate(Expression::Call(deeper))];
        body.insert(
            self.rng.usize(..=body.len()),
            when(depth().read().with(Operator::GreaterOrEqual, 1), recursion),
        );
        self.define(&name, vec![by_value(parameter), by_value(&depth())], Vec::new(), body);
        name
    }
}

fn depth() -> Variable {
    Variable::new("depth", Type::INT)
}
