//! The variables that are in scope at the statement which a probe asks about.

use aliasc_ir::source::Span;

use super::Checker;
use crate::tree::Statement;

impl Checker<'_> {
    /// Adds the probe for the statement at `span`, which is `checked[first..]`. A loop is probed in
    /// each iteration.
    pub fn add_probe(
        &mut self,
        span: Span,
        checked: &mut Vec<Statement>,
        first: usize,
        is_loop: bool,
    ) {
        let variables = self.variables_in_scope();
        let probe = || Statement::Probe(variables.clone(), span);
        match checked.last_mut().filter(|_| is_loop) {
            Some(Statement::Loop { while_true: Some(_), body, .. }) => {
                body.push(probe());
                checked.insert(first, probe());
            }
            Some(Statement::Loop { body, .. }) => body.insert(0, probe()),
            Some(Statement::For(counted)) => counted.body.insert(0, probe()),
            _ => checked.insert(first, probe()),
        }
    }
}
