//! `instanceof`, and where the variable of its pattern is in scope (JLS 6.3.1).

use super::exits::Exits;
use super::*;
use crate::syntax::ast::UnaryOp;

impl Checker<'_, '_> {
    pub(super) fn instance_test(
        &mut self,
        operand: ast::ExprId,
        pattern: &ast::Pattern,
        span: Span,
    ) -> ExprId {
        let (operand, ty) = (self.value(operand), self.resolve_type(&pattern.ty, 0));
        let from = self.ty(operand);
        let problem = if from.is_error() || ty.is_error() {
            None
        } else if !self.table.is_castable(from, ty) {
            Some("cannot be tested for being")
        } else if !self.table.is_checked_cast(from, ty) {
            Some("has no type arguments at run time to tell whether it is")
        } else if pattern.binding.is_some() && self.table.is_generic_subtype(from, ty) {
            Some("needs no pattern, since it is always")
        } else {
            None
        };
        if let Some(problem) = problem {
            let (from, to) = (self.table.spell(from), self.table.spell(ty));
            self.error(span, format!("`{from}` {problem} `{to}`"));
        }
        let variable = pattern.binding.map(|name| self.new_variable(name, ty, pattern.modifiers));
        if let Some(variable) = variable {
            self.frame.has_patterns = true;
            // Even one that is never in scope may not hide another.
            self.scoped(|this| this.bring_into_scope(variable));
        }
        self.node(
            ExprKind::InstanceOf(operand, self.table.erase(ty), variable),
            Type::BOOLEAN,
            span,
        )
    }

    /// The variables that a condition has assigned when it has this outcome.
    fn bindings(&self, condition: ExprId, outcome: bool) -> Vec<VarId> {
        let mut pending = Vec::from_iter(self.frame.has_patterns.then_some((condition, outcome)));
        let mut found = Vec::new();
        while let Some((condition, outcome)) = pending.pop() {
            match (self.kind(condition), outcome) {
                _ if self.frame.body.exprs[condition].is_cast => {}
                (&ExprKind::InstanceOf(.., variable), true) => found.extend(variable),
                (&ExprKind::Unary(UnaryOp::Not, operand), _) => pending.push((operand, !outcome)),
                (&ExprKind::AndAlso(left, right), true)
                | (&ExprKind::OrElse(left, right), false) => {
                    pending.extend([(right, outcome), (left, outcome)]);
                }
                _ => {}
            }
        }
        found
    }

    fn bind(&mut self, condition: ExprId, outcome: bool) {
        self.bindings(condition, outcome).into_iter().for_each(|it| self.bring_into_scope(it));
    }

    /// Checks code that runs only after `condition` has had this outcome.
    pub(super) fn assuming<T>(
        &mut self,
        condition: ExprId,
        outcome: bool,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(|this| {
            this.bind(condition, outcome);
            check(this)
        })
    }

    /// The operand of `&&` or `||` that runs if the first has this outcome.
    pub(super) fn second_condition(
        &mut self,
        first: ExprId,
        outcome: bool,
        second: ast::ExprId,
    ) -> ExprId {
        let second = self.assuming(first, outcome, |this| this.value(second));
        if !self.bindings(second, !outcome).is_empty() {
            // The two may not bind one name, although it would be in scope nowhere.
            self.assuming(first, !outcome, |this| this.bind(second, !outcome));
        }
        second
    }

    /// If only one branch of an `if` can complete, what is known there holds after it too.
    pub(super) fn bind_after_if(
        &mut self,
        test: ExprId,
        then: ast::StmtId,
        otherwise: Option<ast::StmtId>,
    ) {
        if [true, false].iter().any(|&outcome| !self.bindings(test, outcome).is_empty()) {
            let completes = |branch| Exits::of(self.ast, branch).completes;
            let (then, otherwise) = (completes(then), otherwise.is_none_or(completes));
            if then != otherwise {
                self.bind(test, then);
            }
        }
    }

    /// A loop that no `break` leaves ends only when its test fails.
    pub(super) fn bind_after_loop(&mut self, test: ExprId, body: ast::StmtId) {
        if !self.bindings(test, false).is_empty() && Exits::of(self.ast, body).breaks.is_empty() {
            self.bind(test, false);
        }
    }
}
