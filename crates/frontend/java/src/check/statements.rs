//! Statements, blocks and local declarations.

use super::*;
use crate::classes::MethodKind;
use crate::syntax::ast::{BaseName, Name};

/// A statement around the current place that a jump may name.
pub(super) struct Target {
    id: TargetId,
    pub kind: TargetKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TargetKind {
    Loop,
    Switch,
    SwitchExpression,
    Label { name: Symbol, is_on_loop: bool },
}

impl Checker<'_, '_> {
    /// The statements of one block, in the current scope.
    pub(super) fn statements(&mut self, statements: &[ast::StmtId]) -> Vec<StmtId> {
        let mut checked = Vec::with_capacity(statements.len());
        for &id in statements {
            let ast::Stmt { kind, span } = &self.ast.stmts[id];
            let (scope, first) = (self.probed_scope(*span), checked.len());
            match kind {
                ast::StmtKind::Locals(locals) => self.locals(locals, &mut checked),
                ast::StmtKind::Class(decl) => checked.push(self.local_class(*decl, *span)),
                _ => checked.push(self.block_statement(id)),
            }
            self.place_probe(scope, checked.get(first));
        }
        checked
    }

    /// A statement that is part of another, and so declares nothing for those after it.
    pub(super) fn statement(&mut self, id: ast::StmtId) -> StmtId {
        self.scoped(|this| this.block_statement(id))
    }

    fn block_statement(&mut self, id: ast::StmtId) -> StmtId {
        let span = self.ast.stmts[id].span;
        let scope = self.probed_scope(span);
        let kind = self.deeper(span, |this| this.statement_kind(id, span)).flatten();
        let checked = self.statement_node(kind.unwrap_or(StmtKind::Block(Vec::new())), span);
        self.place_probe(scope, Some(&checked));
        checked
    }

    /// None if there is nothing to run.
    fn statement_kind(&mut self, id: ast::StmtId, span: Span) -> Option<StmtKind> {
        use ast::StmtKind::*;
        Some(match self.ast.stmts[id].kind {
            Empty | Deferred => return None,
            Error => {
                self.frame.is_muted = true;
                return None;
            }
            Locals(_) | Class(_) => {
                self.error(span, "a declaration must be directly inside a block");
                StmtKind::Block(self.statements(&[id]))
            }
            Expr(effect) => StmtKind::Expr(self.effect(effect)),
            Block(ref statements) => {
                StmtKind::Block(self.scoped(|this| this.statements(statements)))
            }
            If { test, then, otherwise } => self.if_statement(test, then, otherwise),
            While { test, body } => self.simple_loop(test, body, true),
            Do { body, test } => self.simple_loop(test, body, false),
            For { ref start, test, ref step, body } => self.for_loop(start, test, step, body, span),
            ForEach { ref variable, source, body } => {
                self.scoped(|this| this.for_each(variable, source, body, span))
            }
            Switch(ref switch) => self.switch_statement(switch, span),
            Labelled(label, body) => self.labelled(label, body),
            Break(label) => StmtKind::Break(self.break_target(label, span)?),
            Continue(label) => StmtKind::Continue(self.continue_target(label, span)?),
            Return(value) => self.returned(value, span)?,
            Yield(value) => self.yielded(value, span),
            Throw(exception) => self.throw(exception),
            Try { ref resources, body, ref catches, finally } => {
                self.try_statement(resources, body, catches, finally)
            }
            Synchronized { lock, body } => self.synchronized(lock, body),
            Assert { test, message } => self.assertion(test, message, span),
        })
    }

    fn if_statement(
        &mut self,
        test: ast::ExprId,
        then: ast::StmtId,
        otherwise: Option<ast::StmtId>,
    ) -> StmtKind {
        let test = self.condition(test);
        let mut branch = |id, outcome| self.assuming(test, outcome, |this| this.statement(id));
        let checked = StmtKind::If {
            test,
            then: branch(then, true),
            otherwise: otherwise.map(|it| branch(it, false)),
        };
        self.bind_after_if(test, then, otherwise);
        checked
    }

    fn effect(&mut self, id: ast::ExprId) -> ExprId {
        let (ast::Expr { kind, span }, checked) = (&self.ast.exprs[id], self.expression(id));
        if !kind.is_statement() && !self.ty(checked).is_error() {
            self.report(self.table.dialect_extension(*span, "this expression is not a statement"));
        }
        checked
    }

    /// None for `var`.
    pub(super) fn declared_type(
        &mut self,
        name: &ast::TypeName,
        extra_rank: usize,
    ) -> Option<Type> {
        let is_var = match &name.base {
            BaseName::Class(ast::ClassName { path, arguments }) => {
                path.len() == 1 && arguments.is_empty() && self.spelling(path[0].symbol) == "var"
            }
            _ => false,
        };
        (!is_var || name.rank + extra_rank > 0).then(|| self.resolve_type(name, extra_rank))
    }

    fn locals(&mut self, locals: &ast::Variables, checked: &mut Vec<StmtId>) {
        let base = self.declared_type(&locals.ty, 0);
        for &ast::Declarator { name, rank, value } in &locals.declarators {
            let (variable, value) = match base {
                Some(base) => {
                    let ty = (0..rank).fold(base, |ty, _| ty.array());
                    let variable = self.declare(name, ty, locals.modifiers);
                    (variable, value.map(|value| self.initial_value(value, ty)))
                }
                None => {
                    let is_plain = rank == 0 && locals.declarators.len() == 1;
                    let value = value.filter(|_| is_plain).map(|value| self.value(value));
                    let value =
                        value.filter(|&value| self.ty(value) != Type::NULL).unwrap_or_else(|| {
                            self.error(
                                name.span,
                                "`var` needs one variable and a value with a type",
                            )
                        });
                    let ty = self.table.project_upward(self.ty(value));
                    (self.declare(name, ty, locals.modifiers), Some(self.convert(value, ty)))
                }
            };
            if locals.modifiers.has(Modifiers::FINAL) {
                let constant = value.and_then(|value| self.constant_of(value)).cloned();
                self.frame.body.variables[variable].constant = constant;
            }
            checked.push(self.statement_node(StmtKind::Declare(variable, value), name.span));
        }
    }

    /// The declaration reads what the class captures, since that must be assigned by then.
    fn local_class(&mut self, decl: ast::DeclId, span: Span) -> StmtId {
        let name = self.ast.classes[decl].name;
        let mut earlier =
            self.frame.scopes.here.classes.iter().map(|&class| &self.table.classes[class]);
        if let Some(first) =
            earlier.find(|class| class.name == Some(name.symbol)).map(|class| class.span)
        {
            self.in_scope(|table, _| table.report_duplicate("class", name, first));
        }
        let class = self.enter_local_class(decl, false);
        self.frame.scopes.here.classes.push(class);
        self.check_local_class(class);
        let captures = self.captures(class).to_vec();
        let reads = captures.into_iter().map(|(variable, _)| {
            let read = self.local(variable, name.span);
            self.statement_node(StmtKind::Expr(read), span)
        });
        let reads = StmtKind::Block(reads.collect());
        self.statement_node(reads, span)
    }

    /// Checks the parts of a statement that jumps inside it may name.
    pub(super) fn as_target<T>(
        &mut self,
        kind: TargetKind,
        check: impl FnOnce(&mut Self) -> T,
    ) -> (TargetId, T) {
        let id = self.frame.body.targets.push(());
        self.frame.targets.push(Target { id, kind });
        let checked = check(self);
        self.frame.targets.pop();
        (id, checked)
    }

    fn labelled(&mut self, label: Name, body: ast::StmtId) -> StmtKind {
        use ast::StmtKind::{Do, For, ForEach, While};
        if self.label_index(label).is_some() {
            let name = self.spelling(label.symbol);
            self.error(label.span, format!("the label `{name}` is already in use"));
        }
        let is_on_loop = matches!(
            self.ast.stmts[body].kind,
            While { .. } | Do { .. } | For { .. } | ForEach { .. }
        );
        let kind = TargetKind::Label { name: label.symbol, is_on_loop };
        let (target, body) = self.as_target(kind, |this| this.block_statement(body));
        StmtKind::Labelled(target, body)
    }

    fn label_index(&self, label: Name) -> Option<usize> {
        self.frame.targets.iter().rposition(|target| match target.kind {
            TargetKind::Label { name, .. } => name == label.symbol,
            _ => false,
        })
    }

    fn break_target(&mut self, label: Option<Name>, span: Span) -> Option<TargetId> {
        let is_breakable =
            |target: &Target| matches!(target.kind, TargetKind::Loop | TargetKind::Switch);
        let found = match label {
            Some(label) => self.label_index(label),
            None => self.frame.targets.iter().rposition(is_breakable),
        };
        self.jump_target(found, label, "statement", "`break` is outside any loop or switch", span)
    }

    fn continue_target(&mut self, label: Option<Name>, span: Span) -> Option<TargetId> {
        let targets = &self.frame.targets;
        let is_on_loop =
            |&at: &usize| matches!(targets[at].kind, TargetKind::Label { is_on_loop: true, .. });
        let found = match label {
            Some(label) => self.label_index(label).filter(is_on_loop).map(|at| at + 1),
            None => targets.iter().rposition(|target| target.kind == TargetKind::Loop),
        };
        self.jump_target(found, label, "loop", "`continue` is outside any loop", span)
    }

    fn jump_target(
        &mut self,
        found: Option<usize>,
        label: Option<Name>,
        wanted: &str,
        unlabelled: &str,
        span: Span,
    ) -> Option<TargetId> {
        let leaves_expression = |at: usize| {
            self.frame.targets[at..].iter().any(|it| it.kind == TargetKind::SwitchExpression)
        };
        match (found, label) {
            (Some(at), _) if leaves_expression(at) => {
                self.error(span, "a jump may not leave a switch expression")
            }
            (Some(at), _) => return Some(self.frame.targets[at].id),
            (None, None) => self.error(span, unlabelled),
            (None, Some(Name { symbol, span })) => {
                let name = self.spelling(symbol);
                self.error(span, format!("no {wanted} around this is labelled `{name}`"))
            }
        };
        None
    }

    fn returned(&mut self, value: Option<ast::ExprId>, span: Span) -> Option<StmtKind> {
        if self.frame.targets.iter().any(|target| target.kind == TargetKind::SwitchExpression) {
            self.error(span, "`return` may not leave a switch expression");
            return None;
        } else if self.frame.scopes.here.depth > 0 {
            let Some(value) = value.map(|value| self.operand(value)) else {
                return Some(StmtKind::Return(None));
            };
            return Some(StmtKind::Block(vec![self.return_later(value, span)]));
        }
        let method = &self.table.methods[self.frame.method?];
        let is_compact = method.kind == MethodKind::Constructor
            && self.table.decl(method.owner).method(method.member).is_some_and(|it| it.is_compact);
        Some(StmtKind::Return(Some(match (value, method.signature.result) {
            _ if method.kind == MethodKind::Initialiser => {
                self.error(span, "an initialiser cannot return")
            }
            _ if is_compact => self.error(span, "a compact constructor cannot return"),
            (None, Type::VOID) => return Some(StmtKind::Return(None)),
            (Some(_), Type::VOID) => self.error(span, "this method returns no value"),
            (None, _) => self.error(span, "this method must return a value"),
            (Some(value), result) => self.value_for(value, result),
        })))
    }

    /// With one thread, all that is left of locking is the null check.
    fn synchronized(&mut self, lock: ast::ExprId, body: ast::StmtId) -> StmtKind {
        let lock = self.value(lock);
        let lock = match self.ty(lock).is_reference() && self.ty(lock) != Type::NULL {
            true => self.non_null(lock),
            false => self.mismatch(lock, "an object"),
        };
        let check = self.statement_node(StmtKind::Expr(lock), self.span(lock));
        StmtKind::Block(vec![check, self.statement(body)])
    }
}
