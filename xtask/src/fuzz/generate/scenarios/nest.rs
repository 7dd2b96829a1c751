//! The nest scenario: two loops over a few fields and arrays, where what one analysis lets the
//! optimiser do first may take away a greater gain later.

use super::subject::new;
use super::{Form, Scenario, by_value, read, when, zero};
use crate::fuzz::generate::{Generator, SPARE, sum};
use crate::fuzz::program::{Call, Class, Expression, Lvalue, Operator, Statement, Type};

/// The locations that a nest uses.
struct Data {
    /// The fields that it reads.
    fields: Vec<Lvalue>,
    /// A field that it writes, and that most analyses can tell from the others.
    written: Lvalue,
    arrays: Vec<Lvalue>,
}

impl Generator {
    pub(super) fn nest_scenario(&mut self) -> Scenario {
        let fields = [(); 3].map(|()| self.variable("f", &Type::INT));
        let class = self.add_scenario_class(Class { fields: fields.to_vec(), ..Class::default() });
        let [p, q] = [(); 2].map(|()| self.variable("p", &Type::Object(class)));
        let count = self.rng.usize(1..=3);
        let arrays =
            Vec::from_iter((0..count).map(|_| self.variable("p", &Type::array(Type::INT))));
        let data = Data {
            fields: fields[1..].iter().map(|field| p.lvalue().field(field)).collect(),
            written: q.lvalue().field(&fields[0]),
            arrays: arrays.iter().map(|array| array.lvalue().target()).collect(),
        };

        self.enter_scenario(&[zero()]);
        let lengths = data.arrays.iter().map(|it| Self::accumulate(Expression::Length(it.clone())));
        let mut body = Vec::from_iter(data.fields.iter().map(read).chain(lengths));
        body.retain(|_| self.chance(0.85));
        body.push(self.write(&data.written));
        body.push(self.repeat(8, |generator| {
            let form =
                if generator.chance(0.7) { Form::DoWhile } else { Form::draw(&mut generator.rng) };
            let mut body = vec![generator.repeat_as(form, 2, |generator| generator.sweep(&data))];
            if generator.chance(0.4) {
                body.extend(generator.unused_supplier(&data));
            }
            body
        }));
        let nest = self.fresh_name("use");
        let parameters =
            Vec::from_iter([p, q].iter().chain(&arrays).chain([&zero()]).map(by_value));
        self.define(&nest, parameters, Vec::new(), body);

        let object = self.variable("v", &Type::Object(class));
        let mut arguments =
            vec![object.read(), if self.rng.bool() { object.read() } else { new(class) }];
        let length = self.style.span + SPARE;
        arguments
            .extend(arrays.iter().map(|it| Expression::New(it.ty.clone(), vec![length.into()])));
        arguments.push(zero().read());
        let body = vec![Self::accumulate(Expression::Call(Call::function(nest, arguments)))];
        let function = self.fresh_name("scenario");
        self.define(&function, vec![by_value(&zero())], vec![(object, new(class))], body);
        Scenario { function, ends_in_fault: false }
    }

    /// In a peeled first iteration the subscripts are constants, and so invariant in the outer loop.
    fn sweep(&mut self, data: &Data) -> Vec<Statement> {
        let counter = self.scope.counters.last().expect("this is a loop's body").value.clone();
        let elements =
            data.arrays.iter().map(|array| read(&array.clone().element(counter.clone())));
        let mut body = Vec::from_iter(elements.chain([read(&data.fields[0])]));
        if self.chance(0.2) {
            body.push(self.write(&data.written));
            self.rng.shuffle(&mut body);
        }
        body
    }

    /// A load that is dead once a zero has been forwarded, unless it supplies a later, rare one.
    fn unused_supplier(&mut self, data: &Data) -> Vec<Statement> {
        let counter = self.scope.counters.last().expect("this is a loop's body").value.clone();
        let (scale, index) =
            (self.variable("g", &Type::INT), counter.clone().with(Operator::And, 3));
        self.private_globals.push(scale.clone());
        let element = data.arrays[0].clone().element(index);
        let product = element.clone().read().with(Operator::Multiply, scale.read());
        vec![
            Statement::Assign(scale.lvalue(), 0.into()),
            Self::accumulate(product),
            Statement::Assign(data.written.clone(), sum().read()),
            when(counter.with(Operator::Equal, self.rng.i64(1..6)), vec![read(&element)]),
        ]
    }
}
