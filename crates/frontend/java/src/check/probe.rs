//! The statement that a probe asks about, and the variables that are in scope there.

use aliasc_frontend_common::probe::Probe;

use super::*;

/// Where to read the variables. For a loop that is in each iteration, with its own variables.
pub fn probe_target(table: &ClassTable, probe: &mut Probe) -> Option<(Span, ProbePoint)> {
    let asts = table.units.values().map(|unit| &*unit.ast);
    let all = asts.flat_map(|ast| ast.stmts.iter().map(move |(id, it)| ((ast, id), it.span)));
    let (ast, mut id) = probe.choose(table.sources, all)?;
    while let ast::StmtKind::Labelled(_, body) = ast.stmts[id].kind {
        id = body;
    }
    use ast::StmtKind::{Do, For, ForEach, While};
    let (id, point) = match ast.stmts[id].kind {
        While { body, .. } | For { body, .. } => (body, ProbePoint::AtTest),
        Do { body, .. } | ForEach { body, .. } => (body, ProbePoint::Before),
        _ => (id, ProbePoint::Before),
    };
    Some((ast.stmts[id].span, point))
}

impl Checker<'_, '_> {
    /// If the statement at `span` is the probed one, the variables that are in scope before it.
    pub(super) fn probed_scope(&self, span: Span) -> Option<Vec<VarId>> {
        self.table.probed.filter(|&(probed, _)| probed == span)?;
        Some(self.frame.scopes.in_order())
    }

    /// Puts the probe at `statement`, given a result of [`Self::probed_scope`].
    pub(super) fn place_probe(&mut self, scope: Option<Vec<VarId>>, statement: Option<&StmtId>) {
        if let (Some(variables), Some(&statement), Some((_, point))) =
            (scope, statement, self.table.probed)
        {
            self.frame.body.probe = Some(ProbeSite { statement, point, variables });
        }
    }
}
