//! The initialiser scenario (Java): classes whose static blocks use one another, let instances
//! escape, and fail. Each class is then used in every way that initialises a class, and in some
//! that do not.

use super::{Scenario, by_value, read, summing, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Call, Class, Expression, Handler, Operator, Statement, Type, Variable};

/// A class with a static block, and the names of its members.
struct Lazy {
    class: usize,
    /// A static field, named with its class.
    counter: Variable,
    static_method: String,
    method: String,
    /// A global, in which the static block may leave an instance.
    escaped: Variable,
}

impl Generator {
    pub(super) fn initialiser_scenario(&mut self) -> Scenario {
        self.enter_scenario(&[zero()]);
        let mut classes = Vec::new();
        for _ in 0..self.rng.usize(1..=3) {
            let lazy = self.lazy_class(&classes);
            classes.push(lazy);
        }
        for lazy in &classes {
            self.scenario_class(lazy.class).static_block = self.static_block(lazy, &classes);
        }
        let mut body = Vec::new();
        for _ in 0..self.rng.usize(3..=6) {
            let attempt = |generator: &mut Self| vec![generator.attempt(&classes)];
            match self.chance(0.25) {
                true => body.push(self.repeat(2, attempt)),
                false => body.extend(attempt(self)),
            }
        }
        let function = self.fresh_name("scenario");
        self.define(&function, vec![by_value(&zero())], Vec::new(), body);
        Scenario { function, ends_in_fault: false }
    }

    /// Its methods use only its own members and those of `earlier` classes, so they do not recurse.
    fn lazy_class(&mut self, earlier: &[Lazy]) -> Lazy {
        let parent = self.rng.choice(earlier).filter(|_| self.chance(0.6));
        let counter = self.variable("n", &Type::INT);
        let (static_method, method) = (self.fresh_name("s"), self.fresh_name("m"));
        let own_uses = [
            Statement::Increase(counter.lvalue(), 3.into()),
            read(&counter.lvalue()),
            Self::accumulate(Expression::Call(Call::function(&static_method, Vec::new()))),
        ];
        let [static_body, body] = [&own_uses[..2], &own_uses[..]].map(|uses| {
            let mut body =
                Vec::from_iter(self.rng.choice(uses).filter(|_| self.chance(0.8)).cloned());
            if !earlier.is_empty() && self.chance(0.4) {
                body.push(self.use_of_class(earlier));
            }
            body
        });
        let class = self.add_scenario_class(Class {
            parent: parent.map(|parent| parent.class),
            static_fields: vec![counter.clone()],
            static_methods: vec![summing(static_method.clone(), Vec::new(), static_body)],
            methods: vec![summing(method.clone(), Vec::new(), body)],
            ..Class::default()
        });
        let escaped = self.variable("escaped", &Type::Object(class));
        self.private_globals.push(escaped.clone());
        let counter = Variable::new(format!("C{class}.{}", counter.name), Type::INT);
        Lazy { class, counter, static_method, method, escaped }
    }

    fn static_block(&mut self, lazy: &Lazy, classes: &[Lazy]) -> Vec<Statement> {
        let global = self.globals[0].clone();
        let instance = Expression::New(lazy.escaped.ty.clone(), Vec::new());
        let mut steps = vec![
            Statement::Assign(lazy.counter.lvalue(), global.read().plus(self.rng.i64(1..9))),
            Statement::Increase(global.lvalue(), 1.into()),
            Statement::Print((lazy.class as i64).into()),
        ];
        steps.extend(self.chance(0.7).then(|| Statement::Assign(lazy.escaped.lvalue(), instance)));
        steps.extend(self.chance(0.5).then(|| self.use_of_class(classes)));
        steps.extend(self.chance(0.2).then(|| self.attempt(classes)));
        self.rng.shuffle(&mut steps);
        if self.chance(0.6) {
            let opaque_zero = Self::opaque_zero(global.read());
            let always = opaque_zero.clone().with(Operator::Equal, 0);
            let failure = match self.rng.u8(..3) {
                0 => Self::accumulate(sum().read().with(Operator::Divide, opaque_zero)),
                1 => when(always, vec![Statement::Throw("IllegalStateException")]),
                // An error leaves the static block as it is, and an exception is wrapped.
                _ => when(always, vec![Statement::Throw("InternalError")]),
            };
            steps.insert(self.rng.usize(steps.len() - 1..=steps.len()), failure);
        }
        vec![Statement::Let(sum(), 1.into(), steps)]
    }

    fn use_of_class(&mut self, classes: &[Lazy]) -> Statement {
        let lazy = &classes[self.rng.usize(..classes.len())];
        let call = |call| Self::accumulate(Expression::Call(call));
        let escaped = lazy.escaped.lvalue();
        match self.rng.u8(..7) {
            0 => read(&lazy.counter.lvalue()),
            1 => Statement::Assign(lazy.counter.lvalue(), sum().read()),
            2 => {
                call(Call::function(format!("C{}.{}", lazy.class, lazy.static_method), Vec::new()))
            }
            3 => Statement::Assign(escaped.clone(), Expression::New(escaped.ty, Vec::new())),
            _ => {
                let has_escaped = escaped.clone().read().with(Operator::NotEqual, Expression::Null);
                when(has_escaped, vec![call(Call::method(escaped, &lazy.method))])
            }
        }
    }

    /// Uses some classes, and prints how that went.
    fn attempt(&mut self, classes: &[Lazy]) -> Statement {
        let mut body =
            Vec::from_iter((0..self.rng.usize(1..=2)).map(|_| self.use_of_class(classes)));
        body.push(Statement::Print(sum().read()));
        let errors = ["ExceptionInInitializerError", "NoClassDefFoundError", "InternalError"];
        let report = |(class, code): (_, i64)| {
            (Handler::Fault(class), vec![Statement::Print((-code).into())])
        };
        Statement::Try(body, errors.into_iter().zip(1..).map(report).collect())
    }
}
