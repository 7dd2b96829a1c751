//! Statements.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;
use rustc_hash::FxHashSet;

use super::Checker;
use super::builtins::Builtin;
use super::exprs::Operand;
use super::scopes::Meaning;
use crate::syntax::ast::{self, Mode, Name, StatementKind as Written};
use crate::tree::{Arm, Arms, ExceptionId, ExprId, ExprKind, For, Statement, Storage, VariableId};
use crate::types::{Range, Type};

/// What encloses the statement that is being checked.
#[derive(Clone, Copy, Default)]
pub struct Context {
    result: Option<Type>,
    exit: Jump,
    returning: Jump,
}

/// What would become of an `EXIT` or a `RETURN`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Jump {
    #[default]
    Misplaced,
    Arrives,
    /// They are exceptions, so `EXCEPT ELSE` handles them.
    Caught,
}

impl Context {
    pub fn of_procedure(result: Option<Type>) -> Self {
        Self { result, exit: Jump::Misplaced, returning: Jump::Arrives }
    }
}

impl<'a> Checker<'a> {
    pub fn add_statements(
        &mut self,
        written: &'a [ast::StatementId],
        checked: &mut Vec<Statement>,
    ) {
        for &id in written {
            let first = checked.len();
            match self.syntax.statements[id] {
                ast::Statement { kind: Written::Block(ref block), .. } => {
                    checked.extend(self.in_new_scope(|this| this.block(block)));
                }
                ast::Statement { kind: Written::With(ref bindings, ref body), .. } => {
                    self.in_new_scope(|this| {
                        checked.extend(
                            bindings
                                .iter()
                                .filter_map(|&(name, value)| this.with_binding(name, value)),
                        );
                        this.add_statements(body, checked);
                    });
                }
                ast::Statement { kind: Written::Lock(mutex, ref body), .. } => {
                    checked.push(Statement::Lock(self.value_as(mutex, Type::MUTEX)));
                    self.add_statements(body, checked);
                }
                ast::Statement { ref kind, span } => checked.extend(self.statement(kind, span)),
            }
            let ast::Statement { ref kind, span } = self.syntax.statements[id];
            if self.probed == Some(span) {
                use Written::{For, Loop, Repeat, While};
                let is_loop = matches!(kind, For { .. } | Loop(_) | Repeat(..) | While(..));
                self.add_probe(span, checked, first, is_loop);
            }
        }
    }

    fn statements(&mut self, written: &'a [ast::StatementId]) -> Vec<Statement> {
        let mut checked = Vec::with_capacity(written.len());
        self.add_statements(written, &mut checked);
        checked
    }

    fn statements_in(
        &mut self,
        context: Context,
        written: &'a [ast::StatementId],
    ) -> Vec<Statement> {
        let outer = std::mem::replace(&mut self.context, context);
        let checked = self.statements(written);
        self.context = outer;
        checked
    }

    fn statement(&mut self, written: &'a Written, span: Span) -> Option<Statement> {
        Some(match *written {
            Written::Assign(target, value) => {
                let target = self.value(target);
                if let ExprKind::Loophole { operand, bits } = self.program.exprs[target].kind {
                    let value = self.value_as(value, self.type_of(target));
                    return Some(self.assign_through_loophole(operand, bits, value, span));
                }
                let target = self.require_writable(target);
                Statement::Assign { target, value: self.value_as(value, self.type_of(target)) }
            }
            Written::Call(call) => return self.call_statement(call),
            Written::Eval(value) => Statement::Evaluate(self.value(value)),
            Written::Assert(condition) => Statement::Assert(self.condition(condition)),
            Written::If(ref arms, ref otherwise) => {
                let arms = arms
                    .iter()
                    .map(|(test, body)| (self.condition(*test), self.statements(body)))
                    .collect();
                Statement::If(arms, self.statements(otherwise))
            }
            Written::Case(selector, ref arms) => self.case(selector, arms),
            Written::Typecase(selector, ref arms) => self.typecase(selector, arms),
            Written::Loop(ref body) => self.repetition(None, body, None),
            Written::While(test, ref body) => self.repetition(Some(test), body, None),
            Written::Repeat(ref body, test) => self.repetition(None, body, Some(test)),
            Written::For { variable, first, last, step, ref body } => {
                self.count(variable, [first, last], step, body)
            }
            Written::Exit => {
                self.jump(self.context.exit, span, "EXIT", "a loop");
                Statement::Exit(span)
            }
            Written::Return(value) => Statement::Return(self.result(value, span), span),
            Written::Raise(exception, argument) => return self.raise(exception, argument, span),
            Written::TryExcept(ref body, ref handlers) => self.try_except(body, handlers, span),
            Written::TryFinally(ref body, ref cleanup) => {
                Statement::TryFinally(self.statements(body), self.statements(cleanup))
            }
            Written::Block(_) | Written::With(..) | Written::Lock(..) => {
                unreachable!("these are flattened")
            }
        })
    }

    fn condition(&mut self, written: ast::ExprId) -> ExprId {
        self.value_as(written, Type::BOOLEAN)
    }

    fn call_statement(&mut self, written: ast::ExprId) -> Option<Statement> {
        let span = self.span(written);
        let ast::ExprKind::Call(callee, ref actuals) = self.syntax.exprs[written].kind else {
            self.error(
                span,
                "expected a statement, such as a call with `()` or an assignment with `:=`",
            );
            return None;
        };
        let (call, has_result) = match self.operand(callee) {
            Operand::Builtin(Builtin::Step(operator)) => return self.step(operator, actuals, span),
            Operand::Builtin(Builtin::Dispose) => return self.dispose(actuals, span),
            Operand::Builtin(builtin) => (self.builtin(builtin, actuals, span), true),
            operand => self.call(operand, callee, actuals, span),
        };
        if has_result && self.type_of(call) != Type::ERROR {
            let error = Diagnostic::error(span, "the result of this call is not used");
            self.diagnostics.push(error.with_help("write EVAL before it"));
        }
        Some(Statement::Evaluate(call))
    }

    /// A binding may reuse an earlier one's name.
    fn with_binding(&mut self, name: Name, written: ast::ExprId) -> Option<Statement> {
        let value = self.value(written);
        self.scopes[self.scope].names.remove(&name.symbol);
        let ExprKind::Loophole { operand, bits } = self.program.exprs[value].kind else {
            return self.rename(name, value).1;
        };
        let (variable, binding) = self.rename(name, operand);
        self.scopes[self.scope].names.remove(&name.symbol);
        self.define(name, Meaning::Loophole { variable, bits, ty: self.declared_type_of(value) });
        binding
    }

    /// Declares `name` for `value`, and gives its variable and the statement that binds that.
    fn rename(&mut self, name: Name, value: ExprId) -> (VariableId, Option<Statement>) {
        match self.program.exprs[value].kind {
            // Another name for a local variable needs no address.
            ExprKind::Variable(same)
                if !matches!(self.program.variables[same].storage, Storage::Global { .. }) =>
            {
                self.define(name, Meaning::Variable(same));
                (same, None)
            }
            _ => {
                let variable = self.name_for(name, value);
                (variable, Some(Statement::Bind(variable, value)))
            }
        }
    }

    fn name_for(&mut self, name: Name, value: ExprId) -> VariableId {
        let ty = self.declared_type_of(value);
        match self.program.designator(value) {
            Some(is_writable) => {
                self.bind_variable(name, ty, if is_writable { Mode::Var } else { Mode::Readonly })
            }
            None => {
                let variable = self.bind_variable(name, ty, Mode::Value);
                self.program.variables[variable].is_readonly = true;
                self.give_environment(variable);
                variable
            }
        }
    }

    fn loop_body(&mut self, body: &'a [ast::StatementId]) -> Vec<Statement> {
        self.statements_in(Context { exit: Jump::Arrives, ..self.context }, body)
    }

    fn repetition(
        &mut self,
        before: Option<ast::ExprId>,
        body: &'a [ast::StatementId],
        after: Option<ast::ExprId>,
    ) -> Statement {
        let while_true = before.map(|test| self.condition(test));
        Statement::Loop {
            while_true,
            body: self.loop_body(body),
            until: after.map(|test| self.condition(test)),
        }
    }

    fn count(
        &mut self,
        name: Name,
        [first, last]: [ast::ExprId; 2],
        step: Option<ast::ExprId>,
        body: &'a [ast::StatementId],
    ) -> Statement {
        let first = self.ordinal(first);
        let ty = self.types().base(self.type_of(first));
        let last = self.value_as(last, ty);
        let step = match step {
            Some(step) => self.integer_value(step),
            None => self.integer(1, Type::INTEGER, name.span),
        };
        self.in_new_scope(|this| {
            let variable = this.bind_variable(name, ty, Mode::Value);
            this.program.variables[variable].is_readonly = true;
            Statement::For(Box::new(For {
                variable,
                first,
                last,
                step,
                body: this.loop_body(body),
            }))
        })
    }

    fn jump(&mut self, jump: Jump, span: Span, keyword: &str, home: &str) {
        match jump {
            Jump::Arrives => {}
            Jump::Misplaced => self.error(span, format!("{keyword} is outside {home}")),
            Jump::Caught => {
                let warning = Diagnostic::warning(
                    span,
                    format!("an enclosing EXCEPT ELSE catches this {keyword}"),
                );
                self.diagnostics
                    .push(warning.with_help("the language defines EXIT and RETURN as exceptions"));
            }
        }
    }

    fn result(&mut self, value: Option<ast::ExprId>, span: Span) -> Option<ExprId> {
        let Context { result, returning, .. } = self.context;
        self.jump(returning, span, "RETURN", "a procedure");
        match (value, result) {
            (Some(value), Some(ty)) => return Some(self.value_as(value, ty)),
            (Some(value), None) if returning != Jump::Misplaced => {
                self.error(self.span(value), "this procedure has no result to return");
            }
            (None, Some(_)) => self.error(span, "this RETURN needs a value"),
            _ => {}
        }
        None
    }

    fn raise(
        &mut self,
        name: ast::ExprId,
        argument: Option<ast::ExprId>,
        span: Span,
    ) -> Option<Statement> {
        let id = self.exception(name)?;
        let exception = &mut self.program.exceptions[id];
        exception.is_raised = true;
        exception.is_raised_by_library |= self.sources.is_library(span);
        let argument = match (argument, exception.argument) {
            (Some(value), Some(ty)) => Some(self.value_as(value, ty)),
            (Some(value), None) => {
                Some(self.refuse(self.span(value), "this exception takes no argument"))
            }
            (None, Some(_)) => Some(self.refuse(span, "this exception needs an argument")),
            (None, None) => None,
        };
        Some(Statement::Raise(id, argument, span))
    }

    /// `label` checks one label, and gives the type of the variable that may follow it.
    fn arms<WrittenLabel: Copy, Label>(
        &mut self,
        written: &'a ast::Arms<WrittenLabel>,
        span: Span,
        mut label: impl FnMut(&mut Self, WrittenLabel) -> Option<(Label, Option<Type>)>,
    ) -> Arms<Label> {
        let mut arm = |this: &mut Self, arm: &'a ast::Arm<WrittenLabel>| {
            let (labels, types): (Vec<_>, Vec<_>) =
                arm.labels.iter().filter_map(|&each| label(this, each)).unzip();
            let variable = arm.variable.map(|name| {
                let ty = types
                    .first()
                    .copied()
                    .unwrap_or(Some(Type::ERROR))
                    .filter(|_| arm.labels.len() == 1);
                if ty.is_none() {
                    this.error(
                        name.span,
                        "a variable can follow only one type, or one exception with an argument",
                    );
                }
                let variable = this.add_variable(name, ty.unwrap_or(Type::ERROR), Storage::Local);
                this.define(name, Meaning::Variable(variable));
                variable
            });
            Arm { labels, variable, body: this.statements(&arm.body) }
        };
        let arms =
            written.arms.iter().map(|each| self.in_new_scope(|this| arm(this, each))).collect();
        Arms { arms, otherwise: written.otherwise.as_ref().map(|body| self.statements(body)), span }
    }

    fn case(
        &mut self,
        written: ast::ExprId,
        arms: &'a ast::Arms<(ast::ExprId, Option<ast::ExprId>)>,
    ) -> Statement {
        let selector = self.ordinal(written);
        let ty = self.type_of(selector);
        let mut ranges = Vec::new();
        let arms = self.arms(arms, self.span(written), |this, (first, last)| {
            let mut bound = |written| this.constant(written, Some(ty)).0?.as_ordinal();
            let (low, high) = (bound(first), last.map(&mut bound));
            let range = Range { first: low?, last: high.unwrap_or(low)? };
            ranges.push((range, this.span(first)));
            Some((range, None))
        });
        ranges.retain(|(range, _)| !range.is_empty());
        ranges.sort_by_key(|(range, _)| range.first);
        for pair in ranges.windows(2).filter(|pair| pair[0].0.last >= pair[1].0.first) {
            let (earlier, later) = (pair[0].1.min(pair[1].1), pair[0].1.max(pair[1].1));
            let error = Diagnostic::error(later, "this label overlaps another");
            self.diagnostics.push(error.with_label(earlier, "the other label"));
        }
        Statement::Case(selector, arms)
    }

    fn typecase(&mut self, written: ast::ExprId, arms: &'a ast::Arms<ast::ExprId>) -> Statement {
        let mut selector = self.value(written);
        if !self.types().is_reference(self.type_of(selector)) {
            selector = self.mismatch(selector, "a reference");
        }
        let general = self.type_of(selector);
        let arms = self.arms(arms, self.span(written), |this, label| {
            let ty = this.reference_type(label);
            if !this.types().is_subtype(ty, general, this.visibility()) {
                this.wrong_type(
                    this.span(label),
                    ty,
                    &format!("a subtype of {}", this.describe(general)),
                );
            }
            Some((ty, Some(ty)))
        });
        Statement::Typecase(selector, arms)
    }

    fn try_except(
        &mut self,
        body: &'a [ast::StatementId],
        handlers: &'a ast::Arms<ast::ExprId>,
        span: Span,
    ) -> Statement {
        let mut context = self.context;
        if handlers.otherwise.is_some() {
            self.program.catches_everything = true;
            for jump in [&mut context.exit, &mut context.returning]
                .into_iter()
                .filter(|jump| **jump == Jump::Arrives)
            {
                *jump = Jump::Caught;
            }
        }
        let body = self.statements_in(context, body);
        let mut handled = FxHashSet::<ExceptionId>::default();
        let handlers = self.arms(handlers, span, |this, label| {
            let id = this.exception(label)?;
            if !handled.insert(id) {
                this.error(this.span(label), "this exception is handled twice");
            }
            let exception = &mut this.program.exceptions[id];
            exception.is_handled = true;
            Some((id, exception.argument))
        });
        Statement::TryExcept(body, handlers)
    }
}
