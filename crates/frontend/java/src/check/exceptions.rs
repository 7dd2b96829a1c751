//! `throw`, `assert`, and `try` with its resources and its clauses.

use super::*;
use crate::syntax::ast::{Comparison, path_span};

impl Checker<'_, '_> {
    pub(super) fn throw(&mut self, exception: ast::ExprId) -> StmtKind {
        let (exception, throwable) = (self.value(exception), self.table.throwable());
        let (ty, exception) = (self.ty(exception), self.settle(exception));
        let thrown = self.table.types.intern(&[ty]);
        self.note_thrown(thrown);
        StmtKind::Throw(self.coerce(exception, throwable.into()), self.table.thrown(ty))
    }

    pub(super) fn assertion(
        &mut self,
        test: ast::ExprId,
        message: Option<ast::ExprId>,
        span: Span,
    ) -> StmtKind {
        let test = self.condition(test);
        let message = message.map(|message| self.assuming(test, false, |this| this.value(message)));
        let class = self.table.lang_class("AssertionError");
        // Even a `String` is taken as an object, since that constructor is the public one.
        let message = message.map(|it| self.convert(it, self.table.object.into()));
        let failure = self.implied_new(class, message.as_slice(), span);
        let throwable = self.table.throwable();
        StmtKind::Assert { test, failure: self.convert(failure, throwable.into()) }
    }

    pub(super) fn try_statement(
        &mut self,
        resources: &[ast::StmtId],
        body: ast::StmtId,
        catches: &[ast::Catch],
        finally: Option<ast::StmtId>,
    ) -> StmtKind {
        let first = self.frame.thrown.len();
        let body = self.scoped(|this| this.with_resources(resources, body));
        let mut thrown = self.frame.thrown.split_off(first);
        let catches: Vec<_> =
            catches.iter().map(|one| self.scoped(|this| this.catch(one))).collect();
        let caught = || catches.iter().flat_map(|catch| &catch.classes);
        thrown.retain(|&ty| {
            !caught().any(|&(it, _)| self.table.is_subtype(self.table.erase(ty), it.into()))
        });
        self.frame.thrown.extend(thrown);
        match (catches.is_empty(), finally.map(|finally| self.statement(finally))) {
            (true, None) => StmtKind::Block(vec![body]),
            (_, finally) => StmtKind::Try(Box::new(Try { body, catches, finally })),
        }
    }

    fn catch(&mut self, catch: &ast::Catch) -> Catch {
        let mut classes = Vec::<(ClassId, Span)>::new();
        for name in &catch.classes {
            let (ty, span) = (
                self.in_scope(|table, scope| table.resolve_throwable(scope, name)),
                path_span(&name.path),
            );
            let is_related = |class| {
                classes
                    .iter()
                    .any(|&(other, _)| self.table.may_overlap(Ty::from(class), other.into()))
            };
            let class = ty.and_then(Type::class);
            if class.is_some_and(is_related) {
                self.error(span, "one of these alternatives includes another");
            } else if ty.is_some() && class.is_none() {
                self.error(span, "a type variable cannot be caught");
            }
            classes.extend(class.map(|class| (class, span)));
        }
        let types: Types = classes.iter().map(|&(class, _)| class.into()).collect();
        let ty = if types.is_empty() { Type::ERROR } else { self.table.lub(&types) };
        let implied = if classes.len() > 1 { Modifiers::FINAL } else { Modifiers::NONE };
        let variable = self.declare(catch.name, ty, catch.modifiers | implied);
        Catch { classes, variable, body: self.statement(catch.body) }
    }

    /// Runs `body` inside a `try` for each resource, which closes it (JLS 14.20.3.1).
    fn with_resources(&mut self, resources: &[ast::StmtId], body: ast::StmtId) -> StmtId {
        let Some((&first, rest)) = resources.split_first() else { return self.statement(body) };
        let (span, mut statements) = (self.ast.stmts[first].span, Vec::new());
        let resource = self.resource(first, &mut statements);
        let throwable = self.table.throwable();
        let null = self.node(ExprKind::Null, Type::NULL, span);
        let nothing = self.convert(null, throwable.into());
        let primary = self.keep(nothing, &mut statements);
        let primary = self.local(primary, span);
        let Some(body) = self.deeper(span, |this| this.with_resources(rest, body)) else {
            return self.statement_node(StmtKind::Block(statements), span);
        };
        let remember = self.catch_all(span, |this, thrown| {
            let note = this.node(
                ExprKind::Assign { place: primary, value: thrown },
                throwable.into(),
                span,
            );
            let both = [StmtKind::Expr(note), StmtKind::Throw(thrown, Some(throwable.into()))];
            StmtKind::Block(both.map(|kind| this.statement_node(kind, span)).to_vec())
        });
        let finally = Some(self.closing(resource, primary, span));
        let attempt = StmtKind::Try(Box::new(Try { body, catches: vec![remember], finally }));
        statements.push(self.statement_node(attempt, span));
        self.statement_node(StmtKind::Block(statements), span)
    }

    /// Adds the statement that keeps a resource in a variable, and returns a read of that.
    fn resource(&mut self, id: ast::StmtId, statements: &mut Vec<StmtId>) -> ExprId {
        let ast::Stmt { kind, span } = &self.ast.stmts[id];
        let variable = if let &ast::StmtKind::Expr(name) = kind {
            let value = self.value(name);
            match *self.kind(value) {
                ExprKind::Local(variable) => self.frame.body.variables[variable].is_captured = true,
                ExprKind::Static(it) | ExprKind::Field(_, it)
                    if self.table.fields[it].is_final() || self.table.fields[it].is_hidden => {}
                ExprKind::This | ExprKind::Stream(_) | ExprKind::Error => {}
                _ => {
                    _ = self
                        .error(*span, "a resource must be declared here, or be a final variable")
                }
            }
            self.keep(value, statements)
        } else {
            statements.extend(self.statements(&[id]));
            let declared = statements.last().map(|&last| &self.frame.body.stmts[last].kind);
            let Some(&StmtKind::Declare(variable, _)) = declared else {
                return self.invalid(*span);
            };
            self.frame.body.variables[variable].is_final = true;
            variable
        };
        let (resource, closeable) =
            (self.local(variable, *span), self.table.lang_class("AutoCloseable"));
        match self.table.is_generic_subtype(self.ty(resource), closeable.into()) {
            true => self.captured_type(resource),
            false => self.mismatch(resource, "an `AutoCloseable`"),
        }
    }

    /// While the exception `primary` is on its way, a failure to close is only added to it.
    fn closing(&mut self, resource: ExprId, primary: ExprId, span: Span) -> StmtId {
        let [guarded, plain] = [(); 2].map(|()| {
            let close = self.call_on(resource, "close", &[]);
            self.statement_node(StmtKind::Expr(close), span)
        });
        let suppress = self.catch_all(span, |this, thrown| {
            StmtKind::Expr(this.call_on(primary, "addSuppressed", &[thrown]))
        });
        let guarded = Try { body: guarded, catches: vec![suppress], finally: None };
        let guarded = self.statement_node(StmtKind::Try(Box::new(guarded)), span);
        let close = self.unless_null(primary, guarded, Some(plain));
        self.unless_null(resource, close, None)
    }

    fn unless_null(&mut self, value: ExprId, then: StmtId, otherwise: Option<StmtId>) -> StmtId {
        let span = self.span(value);
        let null = self.node(ExprKind::Null, Type::NULL, span);
        let test = self.node(ExprKind::Compare(Comparison::Ne, value, null), Type::BOOLEAN, span);
        self.statement_node(StmtKind::If { test, then, otherwise }, span)
    }

    fn catch_all(
        &mut self,
        span: Span,
        handle: impl FnOnce(&mut Self, ExprId) -> StmtKind,
    ) -> Catch {
        let throwable = self.table.throwable();
        let variable = self.temporary(throwable.into(), span);
        let thrown = self.local(variable, span);
        let body = handle(self, thrown);
        Catch { classes: vec![(throwable, span)], variable, body: self.statement_node(body, span) }
    }
}
