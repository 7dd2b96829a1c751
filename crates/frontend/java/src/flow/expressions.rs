//! Definite assignment through expressions.

use super::*;
use crate::syntax::ast::UnaryOp;

impl Flow<'_> {
    pub(super) fn expression(&mut self, id: ExprId) {
        let Expr { kind, span, .. } = &self.body.exprs[id];
        match *kind {
            ExprKind::Assign { place, value } => {
                self.body.exprs[place].kind.for_each_child(|part| self.expression(part));
                self.expression(value);
                self.assign(place);
            }
            ExprKind::Update { place, value, .. } => {
                self.expression(place);
                self.expression(value);
                self.assign(place);
            }
            ExprKind::AndAlso(..)
            | ExprKind::OrElse(..)
            | ExprKind::Conditional { .. }
            | ExprKind::Switch(..) => {
                let when_false = self.condition(id);
                self.state.join(&when_false);
            }
            // Its scope is only where the test is known to hold.
            ExprKind::InstanceOf(operand, _, Some(binding)) => {
                self.expression(operand);
                self.initialise(binding);
            }
            ExprKind::Lambda(ref lambda) => self.lambda(lambda),
            _ => {
                kind.for_each_child(|child| self.expression(child));
                self.read(id, *span);
                self.note_call(kind, *span);
            }
        }
    }

    /// Leaves the state in which the condition is true, and returns that in which it is false.
    pub(super) fn condition(&mut self, id: ExprId) -> State {
        // A constant rules out a branch for assignment, but not for reachability.
        let impossible = State { reachable: self.state.reachable, ..State::nowhere() };
        let expr = &self.body.exprs[id];
        match expr.kind {
            ExprKind::Constant(_) if expr.ty == Ty::BOOLEAN => match self.body.truth(id) {
                Some(true) => impossible,
                _ => std::mem::replace(&mut self.state, impossible),
            },
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let when_false = self.condition(operand);
                std::mem::replace(&mut self.state, when_false)
            }
            ExprKind::AndAlso(left, right) => {
                let mut when_false = self.condition(left);
                when_false.join(&self.condition(right));
                when_false
            }
            ExprKind::OrElse(left, right) => {
                let left_false = self.condition(left);
                let left_true = std::mem::replace(&mut self.state, left_false);
                let when_false = self.condition(right);
                self.state.join(&left_true);
                when_false
            }
            ExprKind::Conditional { test, then, otherwise } => {
                let test_false = self.condition(test);
                let mut when_false = self.condition(then);
                let then_true = std::mem::replace(&mut self.state, test_false);
                when_false.join(&self.condition(otherwise));
                self.state.join(&then_true);
                when_false
            }
            ExprKind::Switch(target, switch) => self.switch_expression(target, switch, expr.span),
            _ => {
                self.expression(id);
                self.state.clone()
            }
        }
    }

    /// As [`Self::condition`], whatever the type of the switch.
    fn switch_expression(&mut self, target: TargetId, switch: StmtId, span: Span) -> State {
        let first_jump = self.jumps.len();
        let reachable = std::mem::replace(&mut self.state.reachable, Reachable::Yes);
        self.statement(switch);
        if self.leave().reachable == Reachable::Yes {
            let error = Diagnostic::error(span, "this switch can end without a value");
            self.diagnostics.push(error.with_help("end each case with `yield` or `throw`"));
        }
        self.land(Jump::Yield(target, false), first_jump);
        let when_false = State { reachable, ..self.leave() };
        self.land(Jump::Yield(target, true), first_jump);
        self.state.reachable = reachable;
        when_false
    }

    /// Its body starts with what is assigned here, and changes nothing that follows it.
    fn lambda(&mut self, lambda: &Lambda) {
        let (outside, first_jump) = (self.state.clone(), self.jumps.len());
        let (first_thrown, first_assignment) = (self.thrown.len(), self.single_assignments.len());
        let depth = std::mem::replace(&mut self.depth, lambda.depth);
        self.state.reachable = Reachable::Yes;
        lambda.params.iter().for_each(|&param| self.initialise(param));
        self.statement(lambda.body);
        let is_void = self.table.methods[lambda.method].result == Ty::VOID;
        if self.state.reachable == Reachable::Yes && !is_void {
            self.report_missing_return(lambda.body);
        }
        self.report_uncovered(first_thrown, &[&lambda.throws]);
        self.jumps.truncate(first_jump);
        self.single_assignments.truncate(first_assignment);
        (self.state, self.depth) = (outside, depth);
    }
}
