//! Declaring, reading and assigning the variables that the analysis follows.

use super::*;

impl Flow<'_> {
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
    fn slot_variable(&self, slot: usize) -> Option<&Variable> {
        self.body.variables.get(VarId::new(slot))
    }

    pub(super) fn read(&mut self, place: ExprId, span: Span) {
        if let ExprKind::Local(variable) = self.body.exprs[place].kind
            && self.body.variables[variable].depth < self.depth
        {
            self.captured_at[variable].get_or_insert(span);
        }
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

    pub(super) fn assign(&mut self, place: ExprId) {
        let Some(slot) = self.slot(place) else { return };
        let (span, variable) = (self.body.exprs[place].span, self.slot_variable(slot));
        let is_single = variable.is_none_or(|found| found.is_final || found.is_captured);
        if variable.is_some_and(|found| found.is_final) && self.initialised.contains(slot) {
            let message = format!("`{}` is final, so it cannot be assigned", self.slot_name(slot));
            self.diagnostics.push(Diagnostic::error(span, message));
        } else if self.state.may_be_assigned.contains(slot) {
            self.report_reassignment(slot, span);
        } else if is_single && self.state.may_be_unassigned.contains(slot) {
            self.single_assignments.push((slot, span));
        }
        self.state.set(slot, false, is_single);
    }

    pub(super) fn report_reassignment(&mut self, slot: usize, span: Span) {
        if self.slot_variable(slot).is_some_and(|variable| !variable.is_final) {
            return self.reassigned_captures.push((VarId::new(slot), span));
        }
        let name = self.slot_name(slot);
        let message = format!("`{name}` is final, and might already have been assigned");
        self.diagnostics.push(Diagnostic::error(span, message));
    }

    /// This waits for the end of the body, since the lambda may come after the assignment.
    pub(super) fn report_reassigned_captures(&mut self) {
        let mut reassigned = std::mem::take(&mut self.reassigned_captures);
        reassigned.sort_by_key(|(variable, _)| variable.index());
        reassigned.dedup_by_key(|(variable, _)| *variable);
        for (variable, assignment) in reassigned {
            let name = self.slot_name(variable.index());
            self.diagnostics.push(match self.captured_at[variable] {
                Some(capture) => {
                    let message =
                        format!("a lambda uses `{name}`, so it may be assigned only once");
                    Diagnostic::error(capture, message)
                        .with_label(assignment, "assigned again here")
                }
                None => {
                    let message = format!(
                        "a local class or a `try` uses `{name}`, so it may be assigned only once"
                    );
                    Diagnostic::error(assignment, message)
                }
            });
        }
    }

    pub(super) fn declare(&mut self, variable: VarId) {
        self.state.set(variable.index(), true, false);
    }

    /// Gives a variable the value that it is declared with.
    pub(super) fn initialise(&mut self, id: VarId) {
        let variable = &self.body.variables[id];
        self.state.set(id.index(), false, variable.is_final || variable.is_captured);
        self.initialised.grow_and_insert(id.index());
    }
}
