//! The recursion scenario: a function that counts down or follows a list, and calls itself last, or
//! combines the result of one or two such calls. Its caller may have no use for the result.
//!
//! Some of these can become loops or be dropped. Others only look as if they could: the operator is
//! not associative, the deeper calls change the other operand, a handler is waiting, the call goes
//! to an override, or there is an effect on a rare path.

use super::harness::Harness;
use super::subject::new;
use super::{Scenario, by_value, int, opaque, read, when, zero};
use crate::fuzz::generate::declarations::blank;
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{
    Call, Class, Expression, Function, Lvalue, Mode, Operator, Range, Signature, Statement, Type,
    Variable,
};

/// The nodes of the list. Each also points to the one after next, which makes it a tree.
const NODES: i64 = 7;

/// The recursive function that is being written.
struct Recursive {
    name: String,
    /// A parameter, or the receiver.
    node: Variable,
    is_method: bool,
    /// Otherwise it stays at one node, and ends when `count` does.
    follows_list: bool,
    value: Variable,
    links: [Variable; 2],
    count: Variable,
    /// Two integers. The second may be a `VAR` parameter.
    carried: [Variable; 2],
    is_by_reference: bool,
    /// A field that every level can reach.
    shared: Lvalue,
    head: Variable,
}

impl Recursive {
    fn call(&self, node: Lvalue, count: Expression, carried: [Expression; 2]) -> Expression {
        let mut arguments =
            [vec![count], carried.into(), vec![self.head.read(), zero().read()]].concat();
        if !self.is_method {
            arguments.insert(0, node.clone().read());
        }
        let receiver = self.is_method.then_some(node);
        Expression::Call(Call { receiver, name: self.name.clone(), arguments })
    }

    fn signature(&self) -> Signature {
        let [x, y] = &self.carried;
        let mode = if self.is_by_reference { Mode::Var } else { Mode::Value };
        let mut parameters = Vec::from_iter((!self.is_method).then(|| by_value(&self.node)));
        parameters.extend([by_value(&self.count), by_value(x), (mode, y.clone())]);
        parameters.extend([by_value(&self.head), by_value(&zero())]);
        Signature { parameters, result: Some(Type::INT) }
    }
}

impl Generator {
    pub(super) fn recursion_scenario(&mut self) -> Scenario {
        let class = self.add_scenario_class(Class::default());
        let ty = Type::Object(class);
        let (value, links) =
            (self.variable("f", &Type::INT), [(); 2].map(|()| self.variable("f", &ty)));
        self.scenario_class(class).fields =
            [&value, &links[0], &links[1]].map(Variable::clone).into();
        let is_method = self.chance(0.35);
        let subclass = (is_method && self.chance(0.3))
            .then(|| self.add_scenario_class(Class { parent: Some(class), ..Class::default() }));

        let mut harness = Harness::default();
        let head = harness.parameter("head", &ty, new(class));
        let build = self.list(&head, &value, &links, subclass.unwrap_or(class));
        harness.set_up.push(build);
        let count = harness.integer("count", 6, &[-1, 0, 1, 2, 7]);
        let x = harness.integer("x", 3, &[self.largest_int(), -8]);
        let y = harness.integer("y", 5, &[1]);
        harness.faults.extend([vec![x.set(opaque(0))], vec![y.set(opaque(0))]]);
        harness.faults.push(vec![head.field(&links[0]).field(&links[1]).set(Expression::Null)]);
        harness.digest.extend([read(&head.field(&value)), read(&self.globals[0].lvalue())]);
        let function = Recursive {
            name: self.fresh_name("recur"),
            node: Variable::new(if is_method { "this" } else { "node" }, ty),
            is_method,
            follows_list: self.rng.bool(),
            shared: head.field(&value),
            is_by_reference: !self.is_java() && self.chance(0.2),
            carried: [x.clone(), y.clone()],
            value,
            links,
            count,
            head,
        };

        let is_unused = self.chance(0.15);
        for owner in [class].into_iter().chain(subclass) {
            let body = self.recursive_body(&function, is_unused);
            let written = Function { body, ..blank(function.name.clone(), &function.signature()) };
            match is_method {
                true => self.scenario_class(owner).methods.push(written),
                false => self.functions.push(written),
            }
        }
        let start =
            function.call(function.head.lvalue(), function.count.read(), [x.read(), y.read()]);
        let start = match is_unused {
            true => Statement::Let(int("unused"), start, Vec::new()),
            false => Self::accumulate(start),
        };
        self.drive(harness, Vec::new(), vec![start, read(&y.lvalue())])
    }

    /// Puts more nodes in front of `head`, one of which is of the class `odd`.
    fn list(
        &mut self,
        head: &Variable,
        value: &Variable,
        links: &[Variable; 2],
        odd: usize,
    ) -> Statement {
        let (i, fresh) = (int("i"), Variable::new("fresh", head.ty.clone()));
        let link = vec![
            when(i.read().equals(3), vec![fresh.set(new(odd))]),
            fresh.field(value).set(i.read() * 5 + 3),
            fresh.field(&links[0]).set(head),
            fresh.field(&links[1]).set(head.field(&links[0]).read()),
            head.set(&fresh),
        ];
        let link = Statement::Let(fresh, Expression::New(head.ty.clone(), Vec::new()), link);
        Statement::For(Range::upward(&i, 1, opaque(NODES)), vec![link])
    }

    fn recursive_body(&mut self, function: &Recursive, is_unused: bool) -> Vec<Statement> {
        let Recursive { node, count, carried: [x, y], shared, .. } = function;
        self.enter_scenario(&[zero()]);
        self.scope.trips = 40;
        let is_last = match function.follows_list {
            true => node.field(&function.links[1]).read().equals(Expression::Null),
            false => count.read().with(Operator::Less, 1),
        };
        let base = self.pick([x.read(), x.read() - y, 0.into(), 1.into(), shared.clone().read()]);
        let mut body = vec![when(is_last, vec![Statement::Return(Some(base))])];

        if self.chance(0.12) {
            // The operand is read after the deeper calls have changed it.
            let change = shared.set(shared.clone().read() + count + 1);
            let result = self.deeper(function, 0) + shared.clone().read();
            return [body, vec![change, Statement::Return(Some(result))]].concat();
        }
        let now = count.read().equals(self.pick([1, 2, 7]));
        let effect = match self.rng.u8(..if is_unused { 10 } else { 14 }) {
            0 => vec![shared.set(shared.clone().read() + count)],
            1 => vec![when(now.clone(), vec![self.globals[0].set(x)])],
            2 => vec![sum().set(count.read().with(Operator::Divide, x))],
            3 => vec![y.set(y.read() + 2)],
            4..=5 => self.interruption(now.clone()),
            _ => Vec::new(),
        };
        body.extend(effect);
        if self.chance(0.25) {
            let test = count.read().with(Operator::And, 1).equals(0);
            body.push(when(test, self.descent(function)));
        }
        body.extend(self.descent(function));
        body
    }

    /// Statements that go deeper, and return.
    fn descent(&mut self, function: &Recursive) -> Vec<Statement> {
        use Operator::*;
        let Recursive { node, count, carried: [x, y], shared, .. } = function;
        let own = node.field(&function.value).read();
        let operand = self.pick([own.clone(), own, count.read(), x.read(), shared.clone().read()]);
        let operator = self.pick([Add, Add, Add, Add, Multiply, Multiply, Xor, Or, And, Subtract]);
        let deeper = self.deeper(function, 0);
        let result = match self.rng.u8(..12) {
            0..=3 => deeper,
            4..=5 => operand.with(operator, deeper),
            6 => deeper.with(operator, operand),
            7 => deeper * self.pick([2.into(), y.read()]) + operand,
            8..=9 => deeper.with(operator, self.deeper(function, 1)),
            10 => operand + deeper + self.deeper(function, 1),
            _ => {
                let first = self.variable("v", &Type::INT);
                let second = self.deeper(function, 1).with(operator, &first);
                let rest = vec![shared.set(&first), Statement::Return(Some(second))];
                return vec![Statement::Let(first, deeper, rest)];
            }
        };
        let exit = vec![Statement::Return(Some(result))];
        match self.rng.u8(..10) {
            0 if self.style.handlers => vec![Statement::Finally(exit, vec![shared.set(count)])],
            1 if self.style.handlers => {
                [self.survive(exit), vec![Statement::Return(Some(count.read()))]].concat()
            }
            _ => exit,
        }
    }

    /// A call for the next node, or for the one after it.
    fn deeper(&mut self, function: &Recursive, link: usize) -> Expression {
        let Recursive { node, count, carried: [x, y], .. } = function;
        let next =
            if function.follows_list { node.field(&function.links[link]) } else { node.lvalue() };
        let first =
            self.pick([y.read(), x.read(), x.read() * 3 + node.field(&function.value).read()]);
        // A variable of this frame must outlive the call.
        let second = match function.is_by_reference {
            true => self.pick([y.read(), x.read(), sum().read()]),
            false => self.pick([y.read(), x.read(), x.read() + y]),
        };
        function.call(next, count.read() - (link as i64 + 1), [first, second])
    }
}
