//! Java's four loops, which become one.

use super::statements::TargetKind;
use super::*;
use crate::classes::LANG;
use crate::syntax::ast::{Arithmetic, Comparison};

/// The parts that run a for-each loop over one kind of source.
struct Iteration {
    start: Vec<StmtId>,
    test: ExprId,
    element: ExprId,
    step: Vec<StmtId>,
}

impl Checker<'_, '_> {
    pub(super) fn simple_loop(
        &mut self,
        test: ast::ExprId,
        body: ast::StmtId,
        tests_first: bool,
    ) -> StmtKind {
        let (test, (target, checked)) = match tests_first {
            true => {
                let test = self.condition(test);
                (test, self.assuming(test, true, |this| this.loop_body(body)))
            }
            false => (self.condition(test), self.loop_body(body)),
        };
        self.bind_after_loop(test, body);
        StmtKind::Loop(Box::new(Loop {
            target,
            test,
            tests_first,
            body: checked,
            step: Vec::new(),
        }))
    }

    fn loop_body(&mut self, body: ast::StmtId) -> (TargetId, StmtId) {
        self.as_target(TargetKind::Loop, |this| this.statement(body))
    }

    pub(super) fn for_loop(
        &mut self,
        start: &[ast::StmtId],
        test: Option<ast::ExprId>,
        step: &[ast::StmtId],
        body: ast::StmtId,
        span: Span,
    ) -> StmtKind {
        let (start, looping) = self.scoped(|this| {
            let start = this.statements(start);
            let test = match test {
                Some(test) => this.condition(test),
                None => this.constant(Constant::Boolean(true), Type::BOOLEAN, span),
            };
            let (step, (target, body)) =
                this.assuming(test, true, |this| (this.statements(step), this.loop_body(body)));
            (start, Loop { target, test, tests_first: true, body, step })
        });
        self.bind_after_loop(looping.test, body);
        self.started_loop(start, looping, span)
    }

    fn started_loop(&mut self, mut start: Vec<StmtId>, looping: Loop, span: Span) -> StmtKind {
        start.push(self.statement_node(StmtKind::Loop(Box::new(looping)), span));
        StmtKind::Block(start)
    }

    pub(super) fn for_each(
        &mut self,
        declared: &ast::Parameter,
        source: ast::ExprId,
        body: ast::StmtId,
        span: Span,
    ) -> StmtKind {
        let source = self.value(source);
        let Iteration { start, test, element, step } = match self.element_type(source) {
            Some(element) => self.array_iteration(source, element),
            None => self.object_iteration(source),
        };
        let (element, ty) = (self.captured_type(element), self.declared_type(&declared.ty, 0));
        let ty = ty.unwrap_or_else(|| self.table.project_upward(self.ty(element)));
        let element = self.coerce(element, ty);
        let variable = self.declare(declared.name, ty, declared.modifiers);
        let fetch = self.statement_node(StmtKind::Declare(variable, Some(element)), span);
        let (target, body) = self.loop_body(body);
        let body = self.statement_node(StmtKind::Block(vec![fetch, body]), span);
        self.started_loop(start, Loop { target, test, tests_first: true, body, step }, span)
    }

    /// Adds a statement that keeps `value` in a new temporary.
    pub(super) fn keep(&mut self, value: ExprId, statements: &mut Vec<StmtId>) -> VarId {
        let (ty, span) = (self.ty(value), self.span(value));
        let (variable, value) = (self.temporary(ty, span), self.convert(value, ty));
        statements.push(self.statement_node(StmtKind::Declare(variable, Some(value)), span));
        variable
    }

    fn array_iteration(&mut self, source: ExprId, element_type: Type) -> Iteration {
        let (span, mut start) = (self.span(source), Vec::new());
        let source = self.convert(source, element_type.array());
        let array = self.keep(source, &mut start);
        let array = self.local(array, span);
        let (length, zero) =
            (self.node(ExprKind::Length(array), Type::INT, span), self.int(0, span));
        let [length, index] = [length, zero].map(|value| {
            let kept = self.keep(value, &mut start);
            self.local(kept, span)
        });
        let one = self.int(1, span);
        let value = self.node(ExprKind::Arithmetic(Arithmetic::Add, index, one), Type::INT, span);
        let advance = self.node(ExprKind::Assign { place: index, value }, Type::INT, span);
        Iteration {
            start,
            test: self.node(ExprKind::Compare(Comparison::Lt, index, length), Type::BOOLEAN, span),
            element: self.node(ExprKind::Element { array, index }, element_type, span),
            step: vec![self.statement_node(StmtKind::Expr(advance), span)],
        }
    }

    fn object_iteration(&mut self, source: ExprId) -> Iteration {
        let (ty, iterable) = (self.ty(source), self.table.library_class(LANG, "Iterable"));
        let source = match ty != Type::NULL && self.table.is_generic_subtype(ty, iterable.into()) {
            true => source,
            false => self.mismatch(source, "an array or an `Iterable`"),
        };
        let (iterator, mut start) = (self.call_on(source, "iterator", &[]), Vec::new());
        let iterator = self.keep(iterator, &mut start);
        let iterator = self.local(iterator, self.span(source));
        let [test, element] = ["hasNext", "next"].map(|name| self.call_on(iterator, name, &[]));
        // The argument of `Iterable` decides, even if the class's own `iterator` is raw.
        let arguments = self.table.as_supertype(ty, iterable).map(Type::arguments);
        let argument = self.table.types[arguments.unwrap_or_default()].first();
        let argument =
            argument.map_or(self.table.object.into(), |&it| self.table.wildcard_upper(it));
        let element =
            if self.ty(element).is_error() { element } else { self.retyped(element, argument) };
        Iteration { start, test, element, step: Vec::new() }
    }
}
