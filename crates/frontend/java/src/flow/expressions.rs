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
            ExprKind::AndAlso(..) | ExprKind::OrElse(..) | ExprKind::Conditional { .. } => {
                let when_false = self.condition(id);
                self.state.join(&when_false);
            }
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
            _ => {
                self.expression(id);
                self.state.clone()
            }
        }
    }

    /// The slot of a variable or a blank final that the analysis follows.
    fn slot(&self, place: ExprId) -> Option<usize> {
        let field = match self.body.exprs[place].kind {
            ExprKind::Local(variable) => {
                return self.body.variables[variable].name.map(|_| variable.index());
            }
            ExprKind::Static(field) => field,
            ExprKind::Field(object, field)
                if matches!(self.body.exprs[object].kind, ExprKind::This) =>
            {
                field
            }
            _ => return None,
        };
        self.finals.iter().position(|&one| one == field).map(|at| self.body.variables.len() + at)
    }

    fn slot_name(&self, slot: usize) -> &str {
        let name = match slot.checked_sub(self.body.variables.len()) {
            Some(at) => Some(self.table.fields[self.finals[at]].name),
            None => self.body.variables[VarId::new(slot)].name,
        };
        name.map_or("", |name| &self.table.names[name])
    }

    /// None for a blank final.
    pub(super) fn slot_variable(&self, slot: usize) -> Option<&Variable> {
        self.body.variables.get(VarId::new(slot))
    }

    fn read(&mut self, place: ExprId, span: Span) {
        if let Some(slot) = self.slot(place)
            && self.state.may_be_unassigned.contains(slot)
        {
            self.dialect_extension(
                span,
                format!("`{}` might not have been assigned", self.slot_name(slot)),
            );
            self.state.may_be_unassigned.remove(slot);
        }
    }

    fn assign(&mut self, place: ExprId) {
        let Some(slot) = self.slot(place) else { return };
        let span = self.body.exprs[place].span;
        let is_single =
            self.slot_variable(slot).is_none_or(|found| found.is_final || found.is_captured);
        if self.state.may_be_assigned.contains(slot) {
            self.report_reassignment(slot, span);
        } else if is_single {
            self.single_assignments.push((slot, span));
        }
        self.state.set(slot, false, is_single);
    }

    pub(super) fn report_reassignment(&mut self, slot: usize, span: Span) {
        let name = self.slot_name(slot);
        let message = match self.slot_variable(slot).is_none_or(|variable| variable.is_final) {
            true => format!("`{name}` is final, and might already have been assigned"),
            false => format!("a local class uses `{name}`, so it may be assigned only once"),
        };
        self.diagnostics.push(Diagnostic::error(span, message));
    }

    pub(super) fn declare(&mut self, id: VarId, is_assigned: bool) {
        let variable = &self.body.variables[id];
        let is_single = variable.is_final || variable.is_captured;
        self.state.set(id.index(), !is_assigned, is_assigned && is_single);
    }
}
