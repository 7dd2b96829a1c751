//! The variables and local classes that are in scope.
//!
//! A lambda's body may be checked after the block around it has ended, so declarations form a tree
//! that is never cut back, and the checker can return to any place in it.

use super::*;
use crate::syntax::ast::Name;

#[derive(Default)]
pub(super) struct Scopes {
    declarations: Vec<Declaration>,
    /// Those at `here`. Java lets no local hide another, so one map serves every block.
    pub variables: FxHashMap<Symbol, VarId>,
    pub here: Position,
}

struct Declaration {
    name: Symbol,
    variable: VarId,
    /// The index of the one that was innermost before it.
    previous: Option<usize>,
}

/// A place in a body, as far as names go.
#[derive(Clone, Default)]
pub(super) struct Position {
    innermost: Option<usize>,
    pub classes: Vec<ClassId>,
    /// How many lambdas are around it.
    pub depth: u32,
}

impl Scopes {
    fn go_to(&mut self, position: Position) {
        let (mut from, mut to, mut entered) = (self.here.innermost, position.innermost, Vec::new());
        while let Some(later) = from.max(to).filter(|_| from != to) {
            let Declaration { name, variable, previous } = self.declarations[later];
            if from > to {
                self.variables.remove(&name);
                from = previous;
            } else {
                entered.push((name, variable));
                to = previous;
            }
        }
        self.variables.extend(entered);
        self.here = position;
    }

    /// The variables in scope, in the order of their declarations.
    pub fn in_order(&self) -> Vec<VarId> {
        let chain =
            std::iter::successors(self.here.innermost, |&at| self.declarations[at].previous);
        let mut all: Vec<_> = chain.map(|at| self.declarations[at].variable).collect();
        all.reverse();
        all
    }
}

impl Checker<'_, '_> {
    /// Forgets the variables and classes that `check` declares.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.frame.scopes.here.clone();
        let checked = check(self);
        self.frame.scopes.go_to(before);
        checked
    }

    pub(super) fn at<T>(&mut self, position: &Position, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|this| {
            this.frame.scopes.go_to(position.clone());
            check(this)
        })
    }

    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> VarId {
        self.frame.variable_types.push(ty);
        self.frame.body.variables.push(Variable {
            depth: self.frame.scopes.here.depth,
            ..Variable::temporary(self.table.erase(ty), span)
        })
    }

    pub(super) fn local(&mut self, variable: VarId, span: Span) -> ExprId {
        self.node(ExprKind::Local(variable), self.frame.variable_types[variable], span)
    }

    /// A variable that is not in scope yet.
    pub(super) fn new_variable(&mut self, name: Name, ty: Type, modifiers: Modifiers) -> VarId {
        self.in_scope(|table, _| table.allow_modifiers(modifiers, Modifiers::FINAL, name.span));
        self.frame.has_errors |= ty.is_error();
        let variable = self.temporary(ty, name.span);
        let declared = &mut self.frame.body.variables[variable];
        (declared.name, declared.is_final) = (Some(name.symbol), modifiers.has(Modifiers::FINAL));
        variable
    }

    pub(super) fn declare(&mut self, name: Name, ty: Type, modifiers: Modifiers) -> VarId {
        let variable = self.new_variable(name, ty, modifiers);
        self.bring_into_scope(variable);
        variable
    }

    pub(super) fn bring_into_scope(&mut self, variable: VarId) {
        let Variable { name: Some(name), span, .. } = self.frame.body.variables[variable] else {
            return;
        };
        let scopes = &mut self.frame.scopes;
        if let Some(first) = scopes.variables.insert(name, variable) {
            let (name, first) =
                (Name { symbol: name, span }, self.frame.body.variables[first].span);
            return self.in_scope(|table, _| table.report_duplicate("variable", name, first));
        }
        let previous = scopes.here.innermost.replace(scopes.declarations.len());
        scopes.declarations.push(Declaration { name, variable, previous });
    }
}
