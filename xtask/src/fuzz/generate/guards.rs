//! Writes code that is safe, or runs at all, only behind a test.

use super::Generator;
use crate::fuzz::program::{Expression, Lvalue, Operator, Path, Statement, Type, Variable};

impl Generator {
    /// The loads in the body are safe only behind the test.
    pub(super) fn null_guard(&mut self, size: usize) -> Option<Statement> {
        let mut pointer = self.lvalue(|_, lvalue| lvalue.traits.nullable)?;
        let test = pointer.clone().read().with(Operator::NotEqual, Expression::Null);
        pointer.traits.nullable = false;
        pointer.traits.read_only = true;
        self.draw_attention_to(pointer);
        Some(Statement::If(test, self.guarded_body(size), Vec::new()))
    }

    pub(super) fn bounds_guard(&mut self, size: usize) -> Option<Statement> {
        let array = self.array()?;
        let index = self.lvalue(|_, lvalue| {
            lvalue.ty == Type::INT
                && lvalue.traits.read_only
                && matches!(lvalue.path, Path::Variable(_))
        })?;
        let index = index.read();
        let offset = self.rng.i64(0..=2);
        // `index + offset` may wrap, and so pass the first form of the test and fail the check.
        let below = if self.takes_risk() {
            index.clone().plus(offset).with(Operator::Less, Expression::Length(array.clone()))
        } else {
            index.clone().with(Operator::Less, Expression::Length(array.clone()).plus(-offset))
        };
        let test = index.clone().with(Operator::GreaterOrEqual, 0).with(Operator::AndAlso, below);
        self.draw_attention_to(array.element(index.plus(offset)));
        Some(Statement::If(test, self.guarded_body(size), Vec::new()))
    }

    /// Starts by reading the lvalue that was last drawn to attention.
    fn guarded_body(&mut self, size: usize) -> Vec<Statement> {
        let guarded = self.scope.recent.last().filter(|lvalue| lvalue.ty.is_number()).cloned();
        let mut body: Vec<_> =
            guarded.map(|lvalue| Self::accumulate(Self::as_int(lvalue))).into_iter().collect();
        if body.is_empty() || size > 1 {
            body.extend(self.statements(size - 1));
        }
        body
    }

    pub(super) fn type_case(&mut self, size: usize) -> Option<Statement> {
        let narrow = self.random_type();
        let subject: Lvalue =
            self.readable(|generator, ty| *ty != narrow && generator.is_assignable(&narrow, ty))?;
        let variable = Variable::new(self.fresh_name("t"), narrow);
        self.introduce(&variable);
        Some(Statement::TypeCase(subject, variable, self.statements(size)))
    }

    /// Uses a field through a cast behind a type test, and around that test without the cast.
    pub(super) fn downcast(&mut self, size: usize) -> Option<Statement> {
        let subclass = self.rng.choice(1..self.classes.len())?;
        let narrow = Type::Object(subclass);
        let subject = self.readable(|generator, ty| {
            matches!(ty, Type::Object(_)) && *ty != narrow && generator.is_assignable(&narrow, ty)
        })?;
        let field = self.rng.choice(self.fields(&subject.ty)).filter(|it| !it.traits.nullable)?;
        let test = subject.clone().has_type(&narrow);
        let body = self.scoped(|generator| {
            generator.draw_attention_to(subject.clone().cast(&narrow).field(&field));
            generator.guarded_body(size)
        });
        self.draw_attention_to(subject.field(&field));
        Some(Statement::If(test, body, Vec::new()))
    }

    /// In a profile, the accesses of a branch that never runs alias nothing.
    pub(super) fn dead_branch(&mut self, size: usize) -> Statement {
        Statement::If(self.impossible_condition(), self.guarded_body(size), Vec::new())
    }

    /// Names a part of an array that is often empty, and uses its first element if it has one.
    pub(super) fn short_slice(&mut self, size: usize) -> Option<Statement> {
        let array = self.array()?;
        let count = self.integer_variable().with(Operator::And, 1);
        let from = Expression::Length(array.clone()).with(Operator::Subtract, count.clone());
        let slice = array.slice(from, count);
        let alias =
            Variable { name: self.fresh_name("w"), ty: slice.ty.clone(), traits: slice.traits };
        let element = alias.lvalue().element(0.into());
        let first =
            Variable { name: self.fresh_name("w"), ty: element.ty.clone(), traits: element.traits };
        self.introduce(&first);
        let body = vec![Statement::With(first, element, self.guarded_body(size))];
        let test = Expression::Length(alias.lvalue()).with(Operator::NotEqual, 0);
        Some(Statement::With(alias, slice, vec![Statement::If(test, body, Vec::new())]))
    }
}
